"""One sample that serves every small group at once.

Where the groups' effects add up, a point that varies them all is a trial for each, with the others as its noise. A
narrow peak that one group could not afford to look for stands out when neighbouring trials are averaged.
"""

from collections.abc import Iterator

import numpy as np
from numpy.typing import NDArray

from arena.algorithms.hybrid.state import SearchState, Stage
from arena.kernels import Array, Indices, compiled

_LARGEST_GROUP = 6
_FEWEST_GROUPS = 6
_SHARE = 0.45  # of the budget that is left
_MOST_POINTS = 5000
_MOST_COORDINATES = 2_000_000
_POINTS_A_CELL = 6
_GRIDS = 6
_LEAD_POINTS = 6
_LEVELS = 256  # a byte for each coordinate of the sample


def pool_sample(state: SearchState, groups: list[Indices]) -> Stage[dict[int, Iterator[Array]]]:
    """For the number of each group that took part, its leads: a few trials from each promising spot, best first."""
    small = {number: group for number, group in enumerate(groups) if 1 < group.size <= _LARGEST_GROUP}
    if len(small) < _FEWEST_GROUPS:
        return {}
    coordinates = np.concatenate(list(small.values()))
    affordable = int(_SHARE * state.left * coordinates.size / state.free.size)
    count = min(affordable, _MOST_POINTS, _MOST_COORDINATES // state.best.size)
    if count < 100 * _POINTS_A_CELL:
        return {}
    levels = state.rng.integers(_LEVELS, size=(count, coordinates.size), dtype=np.uint8)
    fitness = yield from state.vary_in_parts(coordinates, count, lambda part: _places(levels[part]))
    surprise = _standardised(fitness)
    parts = np.split(levels, np.cumsum([group.size for group in small.values()])[:-1], axis=1)
    return {number: _leads(part.copy(), surprise, state.rng) for number, part in zip(small, parts, strict=True)}


def _places(levels: NDArray[np.uint8]) -> Array:
    return (levels + 0.5) / _LEVELS


def _standardised(fitness: Array) -> Array:
    """Centred and scaled, with the far tails cut off. Ranks would hide the rare high values that matter here."""
    low, middle, high = np.quantile(fitness, (0.1, 0.5, 0.9))
    scale = high - low or np.ptp(fitness) or 1.0
    scores = np.clip(fitness - middle, -scale, 3 * scale) / scale
    return scores - scores.mean()


def _leads(levels: NDArray[np.uint8], surprise: Array, rng: np.random.Generator) -> Iterator[Array]:
    cells = (len(levels) / _POINTS_A_CELL) ** (1 / levels.shape[1])  # along each axis
    promise = _promise(levels, surprise, cells, rng.random((_GRIDS, levels.shape[1])))
    while promise.max() > 0:
        distance = _distances(levels, int(promise.argmax())) * cells
        near = np.flatnonzero(distance < 0.7)
        near = near[np.argsort(-promise[near] / _GRIDS - surprise[near])[:_LEAD_POINTS]]
        promise[distance < 1] = 0
        del distance  # every group's generator is alive at once
        yield _places(levels[near])


@compiled
def _promise(levels: NDArray[np.uint8], surprise: Array, cells: float, shifts: Array) -> NDArray[np.float32]:
    """How far the trials around each one stand out, added up over grids with these shifts."""
    count, size = levels.shape
    side = int(cells) + 2
    promise, cell = np.zeros(count, np.float32), np.empty(count, np.int64)
    for grid in range(len(shifts)):
        totals, members = np.zeros(side**size), np.ones(side**size)
        for i in range(count):
            cell[i] = 0
            for c in range(size):
                cell[i] = cell[i] * side + int((levels[i, c] + 0.5) / _LEVELS * cells + shifts[grid, c])
            totals[cell[i]] += surprise[i]
            members[cell[i]] += 1
        for i in range(count):
            promise[i] += totals[cell[i]] / np.sqrt(members[cell[i]])
    return promise


@compiled
def _distances(levels: NDArray[np.uint8], centre: int) -> Array:
    """From one trial to each, along the axis on which they are furthest apart."""
    distances = np.zeros(len(levels))
    for i in range(len(levels)):
        for c in range(levels.shape[1]):
            distances[i] = max(distances[i], abs(np.int64(levels[i, c]) - np.int64(levels[centre, c])) / _LEVELS)
    return distances
