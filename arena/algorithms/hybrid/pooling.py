"""One sample that serves every small group at once.

Where the groups' effects add up, a point that varies them all is a trial for each, with the others as its noise. A
narrow peak that one group could not afford to look for stands out when neighbouring trials are averaged.
"""

from collections.abc import Iterator

import numpy as np

from arena.algorithms.hybrid.expedition import Expedition, Stage
from arena.kernels import Array, Indices

_LARGEST_GROUP = 6
_FEWEST_GROUPS = 6
_SHARE = 0.45  # of the budget that is left
_MOST_POINTS = 5000
_MOST_COORDINATES = 2_000_000
_POINTS_A_CELL = 6
_GRIDS = 6
_LEAD_POINTS = 6


def pool_sample(expedition: Expedition, groups: list[Indices]) -> Stage[dict[int, Iterator[Array]]]:
    """For the number of each group that took part, its leads: a few trials from each promising spot, best first."""
    small = {number: group for number, group in enumerate(groups) if 1 < group.size <= _LARGEST_GROUP}
    if len(small) < _FEWEST_GROUPS:
        return {}
    coordinates = np.concatenate(list(small.values()))
    affordable = int(_SHARE * expedition.left * coordinates.size / expedition.free.size)
    count = min(affordable, _MOST_POINTS, _MOST_COORDINATES // expedition.best.size)
    if count < 100 * _POINTS_A_CELL:
        return {}
    trials = expedition.rng.random((count, coordinates.size))
    fitness = yield from expedition.vary(coordinates, trials)
    surprise = _standardised(fitness)
    parts = np.split(trials, np.cumsum([group.size for group in small.values()])[:-1], axis=1)
    return {number: _leads(part, surprise, expedition.rng) for number, part in zip(small, parts, strict=True)}


def _standardised(fitness: Array) -> Array:
    """Centred and scaled, with the far tails cut off. Ranks would hide the rare high values that matter here."""
    low, middle, high = np.quantile(fitness, (0.1, 0.5, 0.9))
    scale = high - low or np.ptp(fitness) or 1.0
    scores = np.clip(fitness - middle, -scale, 3 * scale) / scale
    return scores - scores.mean()


def _leads(trials: Array, surprise: Array, rng: np.random.Generator) -> Iterator[Array]:
    count, size = trials.shape
    cells = (count / _POINTS_A_CELL) ** (1 / size)  # along each axis
    place_values = (int(cells) + 2) ** np.arange(size)
    promise = np.zeros(count)
    for _ in range(_GRIDS):
        cell = (trials * cells + rng.random(size)).astype(np.int64) @ place_values
        promise += (np.bincount(cell, surprise) / np.sqrt(np.bincount(cell) + 1))[cell]
    while promise.max() > 0:
        distance = np.abs(trials - trials[promise.argmax()]).max(axis=1) * cells
        near = np.flatnonzero(distance < 0.7)
        yield trials[near[np.argsort(-promise[near] / _GRIDS - surprise[near])[:_LEAD_POINTS]]]
        promise[distance < 1] = 0
