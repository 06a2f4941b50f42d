"""Finding the groups of coordinates that interact.

The test is that of differential grouping (M. N. Omidvar et al., 2014): two sets interact if changing one alters the
effect of changing the other. Partners are found by halving, as in its recursive form (Y. Sun et al., 2018).
"""

import numpy as np

from arena.algorithms.hybrid.expedition import Expedition, Stage
from arena.kernels import Indices

_ROUNDING = 1e-12
_MOST_PASSES = 3


def interact(neither: float, first: float, second: float, both: float, noise: float = 0.0) -> bool:
    """Whether two changes fail to add up, given the fitness with neither, each and both."""
    rounding = _ROUNDING * max(abs(neither), abs(first), abs(second), abs(both))
    return bool(abs((both - second) - (first - neither)) > rounding + noise)


def find_groups(expedition: Expedition) -> Stage[list[Indices]]:
    """Plateaus can hide a link from one pass, so passes are repeated until one finds none."""
    groups = list(expedition.rng.permutation(expedition.free)[:, np.newaxis])
    for _ in range(_MOST_PASSES):
        count = len(groups)
        groups = yield from _merge(expedition, groups)
        if len(groups) in (1, count):
            break
    return groups


def _merge(expedition: Expedition, groups: list[Indices]) -> Stage[list[Indices]]:
    """Walk from the best point to a random one, a group at a time, and find the steps that alter a later one's effect.

    It costs two evaluations a group, and about log₂ of their number for each link.
    """
    order = np.concatenate(groups)
    owner = np.repeat(np.arange(len(groups)), [group.size for group in groups])
    start, end = expedition.best[order], expedition.rng.random(order.size)
    labels = np.arange(len(groups))
    walk = [expedition.fitness]

    def after(steps: int, group: int) -> Stage[float]:
        return expedition.visit(order, np.where((owner < steps) | (owner == group), end, start))

    for group in range(len(groups)):
        walk.append((yield from after(group, group)))
        if not group:
            continue
        changed = {0: (yield from after(0, group)), group: walk[-1]}
        stretches = [(0, group)]
        while stretches:
            low, high = stretches.pop()
            known = (labels[low:high] == labels[group]).all()
            if known or not interact(walk[low], changed[low], walk[high], changed[high]):
                continue
            if high - low == 1:
                labels[labels == labels[group]] = labels[low]
                continue
            middle = (low + high) // 2
            changed[middle] = yield from after(middle, group)
            stretches += [(low, middle), (middle, high)]
    return [order[labels[owner] == label] for label in np.unique(labels)]
