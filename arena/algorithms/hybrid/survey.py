"""A first look at a problem: is it noisy, is it rugged, and do most coordinates interact?"""

from dataclasses import dataclass

import numpy as np

from arena.algorithms.hybrid.grouping import interact
from arena.algorithms.hybrid.state import SearchState, Stage, reflect
from arena.kernels import Array

_REPEATS = 5
_MOST_LINES = 12
_POINTS_A_LINE = 12
_BUDGET_A_LINE = 120


@dataclass(frozen=True)
class Traits:
    noisy: bool
    drowned: bool  # the noise hides the effect of a single coordinate
    rugged: bool  # lines along the axes cross valleys or plateaus
    coupled: bool  # most pairs of coordinates interact


def survey(state: SearchState, sample: Array) -> Stage[Traits]:
    """Takes at most 217 evaluations. Without the budget for a line, it tests only noise."""
    free, rng = state.free, state.rng
    count = min(_MOST_LINES, state.left // _BUDGET_A_LINE)
    noise = yield from _measure_noise(state, _REPEATS if count else 2)
    lines = []
    for axis in np.resize(rng.permutation(free), (count, 1)):
        lines.append((yield from state.vary(axis, state.spread(_POINTS_A_LINE)[:, np.newaxis])))
    relief = float(np.median(np.ptp(lines or [sample], axis=1)))

    links = 0
    for _ in range(count if free.size > 1 else 0):
        pair = rng.choice(free, 2, replace=False)
        corners = np.where([[0, 0], [0, 1], [1, 0], [1, 1]], rng.random(2), state.best[pair])
        before, after = (yield from state.vary(pair, corners)).reshape(2, 2)
        links += int(interact(before, after, 3 * noise))
    return Traits(
        noisy=noise > 1e-7 * relief,
        # A few draws of noise can lie close together by chance, so the margin is wide.
        drowned=noise > relief / (10 if count else 100),
        rugged=sum(_is_rugged(line, noise) for line in lines) > count / 3,
        coupled=links > count / 2 or not count,
    )


def _measure_noise(state: SearchState, repeats: int) -> Stage[float]:
    """The range of fitness over points a hair apart, so that a repeatable jitter counts as noise too."""
    moving, space = state.continuous, state.space
    # Enough that rounding to the box's own numbers does not undo it.
    hair = 2e-15 * np.maximum(1, np.abs(space.low[moving]) / space.span[moving] / 4)
    nearby = reflect(state.best[moving] + hair * state.rng.standard_normal((repeats, moving.size)))
    fitness = yield from state.vary(moving, nearby)
    noise = float(np.ptp(fitness))
    return noise if noise > 1e-9 * np.abs(fitness).max() else 0.0


def _is_rugged(line: Array, noise: float) -> bool:
    rim = np.minimum(np.maximum.accumulate(line), np.maximum.accumulate(line[::-1])[::-1])
    has_valley = (rim - line).max() > 0.05 * np.ptp(line) + noise
    return bool(has_valley or np.median(np.abs(np.diff(line))) <= noise)
