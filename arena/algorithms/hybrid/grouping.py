"""Finding the groups of coordinates that interact, where their effects add up.

The test is that of differential grouping (M. N. Omidvar et al., 2014): two sets interact if changing one alters the
effect of changing the other. Partners are found by halving, as in its recursive form (Y. Sun et al., 2018).
"""

import numpy as np
from numpy.typing import NDArray

from arena.algorithms.hybrid.state import SearchState, Stage
from arena.kernels import Array, Indices

ROUNDING = 1e-12
_MOST_PASSES = 8


def interact(before: Array, after: Array, noise: float = 0.0) -> NDArray[np.bool_]:
    """Whether a change has another effect after a second one. The rows are the fitness without it and with it."""
    rounding = ROUNDING * np.maximum(np.abs(before), np.abs(after)).max(axis=0)
    return np.abs((after[1] - after[0]) - (before[1] - before[0])) > rounding + noise


def find_groups(state: SearchState) -> Stage[list[Indices]]:
    """A pass finds one partner for each group at most, so passes are repeated until one finds none."""
    groups = list(state.free[:, np.newaxis])
    for _ in range(_MOST_PASSES):
        count = len(groups)
        groups = yield from _merge(state, [groups[k] for k in state.rng.permutation(count)])
        if len(groups) in (1, count):
            break
    return groups


def _merge(state: SearchState, groups: list[Indices]) -> Stage[list[Indices]]:
    """Walk from the best point to a random one, a group at a time, and find a step that alters each later one's effect.

    It costs two evaluations a group, and about log₂ of their number for each link. All groups halve side by side.
    """
    order, count = np.concatenate(groups), len(groups)
    owner = np.repeat(np.arange(count), [group.size for group in groups])
    start, end = state.best[order], state.rng.random(order.size)

    def after(steps: Indices, moved: Indices) -> Stage[Array]:
        def trials(part: slice) -> Array:
            return np.where((owner < steps[part, np.newaxis]) | (owner == moved[part, np.newaxis]), end, start)

        return state.vary_in_parts(order, len(steps), trials)

    labels, low, high = np.arange(count), np.zeros(count, np.int64), np.arange(count)
    at_start = state.fitness
    fitness = yield from after(np.append(high, low), np.append(labels, labels))
    walk = np.append(at_start, fitness[:count])
    at_low, at_high = np.stack([walk[low], fitness[count:]]), np.stack([walk[:-1], walk[1:]])
    linked = interact(at_low, at_high)
    while (wide := np.flatnonzero(linked & (high - low > 1))).size:
        middle = (low[wide] + high[wide]) // 2
        at_middle = np.stack([walk[middle], (yield from after(middle, wide))])
        early = interact(at_low[:, wide], at_middle)
        high[wide[early]], at_high[:, wide[early]] = middle[early], at_middle[:, early]
        low[wide[~early]], at_low[:, wide[~early]] = middle[~early], at_middle[:, ~early]
    for group in np.flatnonzero(linked & interact(at_low, at_high)):
        labels[group] = labels[low[group]]
    return [order[labels[owner] == label] for label in np.unique(labels)]
