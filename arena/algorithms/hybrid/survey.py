"""A first look at a problem: is it noisy, is it rugged, and do most coordinates interact?"""

from dataclasses import dataclass

import numpy as np

from arena.algorithms.hybrid.expedition import Expedition, Stage, reflect
from arena.algorithms.hybrid.grouping import interact
from arena.kernels import Array

_MOST_SAMPLED = 20
_REPEATS = 5
_MOST_LINES = 12
_POINTS_A_LINE = 12
_BUDGET_A_LINE = 120


@dataclass(frozen=True)
class Terrain:
    noisy: bool
    drowned: bool  # the noise hides the effect of a single coordinate
    rugged: bool  # lines along the axes cross valleys or plateaus
    coupled: bool  # most pairs of coordinates interact


def survey(expedition: Expedition) -> Stage[Terrain]:
    """Takes at most 217 evaluations. Without the budget for a line, it tests only noise."""
    free, rng = expedition.free, expedition.rng
    count = min(_MOST_LINES, expedition.left // _BUDGET_A_LINE)
    sample = yield from expedition.vary(free, rng.random((min(2 + expedition.left // 12, _MOST_SAMPLED), free.size)))
    noise = yield from _measure_noise(expedition, _REPEATS if count else 2)
    lines = []
    for axis in np.resize(rng.permutation(free), (count, 1)):
        lines.append((yield from expedition.vary(axis, expedition.spread(_POINTS_A_LINE)[:, np.newaxis])))
    relief = float(np.median(np.ptp(lines or [sample], axis=1)))

    links = 0
    for _ in range(count if free.size > 1 else 0):
        pair = rng.choice(free, 2, replace=False)
        corners = np.where([[0, 0], [0, 1], [1, 0], [1, 1]], rng.random(2), expedition.best[pair])
        neither, first, second, both = yield from expedition.vary(pair, corners)
        links += interact(neither, first, second, both, 3 * noise)
    return Terrain(
        noisy=noise > 1e-7 * relief,
        # A few draws of noise can lie close together by chance, so the margin is wide.
        drowned=noise > relief / (10 if count else 100),
        rugged=sum(_is_rugged(line, noise) for line in lines) > count / 3,
        coupled=links > count / 2 or not count,
    )


def _measure_noise(expedition: Expedition, repeats: int) -> Stage[float]:
    """The range of fitness over points a hair apart, so that a repeatable jitter counts as noise too."""
    free = expedition.free
    nearby = reflect(expedition.best[free] + 2e-15 * expedition.rng.standard_normal((repeats, free.size)))
    fitness = yield from expedition.vary(free, nearby)
    noise = float(np.ptp(fitness))
    return noise if noise > 1e-9 * np.abs(fitness).max() else 0.0


def _is_rugged(line: Array, noise: float) -> bool:
    rim = np.minimum(np.maximum.accumulate(line), np.maximum.accumulate(line[::-1])[::-1])
    has_valley = (rim - line).max() > 0.05 * np.ptp(line) + noise
    return bool(has_valley or np.median(np.abs(np.diff(line))) <= noise)
