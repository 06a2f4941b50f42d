"""What Scout's searches share: the free coordinates as a unit cube, the best point in it, and the budget."""

import math
from collections.abc import Callable, Generator
from typing import TypeVar

import numpy as np

from arena.algorithms.hybrid.memory import MOST_AT_ONCE, Memory
from arena.core import Hints, Space
from arena.kernels import Array, Indices, clip, compiled

Outcome = TypeVar("Outcome")
# A part of a search, to be run with `yield from`. It yields the new points of each set of trials, which may be none,
# and goes on once their fitness is in the memory.
Stage = Generator[Array, None, Outcome]

# The most coordinates for which a search keeps a square matrix.
LARGEST_MATRIX = 200
_COORDINATES_A_PART = 100_000


class SearchState:
    """Every trial is the best point with some coordinates changed, and takes its place if it is no worse.

    So a wrong guess about the problem wastes evaluations but loses nothing, and the best point drifts over plateaus.
    """

    def __init__(self, space: Space, budget: int, rng: np.random.Generator, hints: Hints, batch: int = 1) -> None:
        self.space, self.rng, self.hints, self.batch = space, rng, hints, batch
        self.free = np.flatnonzero(space.span > 0)
        # Stages keep to their allowances by this count. It includes known points, so every stage comes to an end.
        self.trials = 0

        # Each value of a stepped coordinate gets an equal share of the unit range, its grain.
        stepped = space.step > 0
        levels = np.floor(space.span / np.where(stepped, space.step, 1.0) + 1e-9) + 1
        self.grain = np.where(stepped, 1 / levels, 0.0)
        self.continuous = self.free[~stepped[self.free]]
        self.grid_size = math.inf if self.continuous.size else math.prod(levels[self.free].tolist())
        origin, width = space.low - space.step / 2, np.where(stepped, levels * space.step, space.span)
        self._frame = np.stack([origin, width, space.low, space.high])

        self.memory = Memory(budget + len(hints.start_points), space.stepped)
        self.best, self.fitness = rng.random(space.dimension), -math.inf
        self._point = space.snap(origin + width * self.best)
        self.starts = np.clip((hints.start_points - origin) / np.where(width > 0, width, 1.0), 0, 1)
        if len(self.starts):
            numbers, _ = self.memory.number(hints.start_points)
            self.memory.store(hints.start_fitness[np.unique(numbers, return_index=True)[1]])
            leader = hints.start_fitness.argmax()
            self.best, self._point = self.starts[leader].copy(), hints.start_points[leader]
            self.fitness = hints.start_fitness.item(leader)
        self._limit = budget + self.memory.asked

    @property
    def left(self) -> int:
        return self._limit - self.memory.asked

    @property
    def can_follow_constraints(self) -> bool:
        """Whether it is told the values of constraints, and has coordinates along which to find their slopes."""
        return self.hints.constraints is not None and 0 < self.continuous.size <= LARGEST_MATRIX

    def points(self, coordinates: Indices, trials: Array) -> Array:
        """The best point with each row of `trials` put in these coordinates, in the box's own units."""
        self.trials += len(trials)
        points = _place(self._point, self.best, self._frame, coordinates, trials)
        return self.space.snap(points) if self.space.stepped else points

    def vary(self, coordinates: Indices, trials: Array) -> Stage[Array]:
        """The fitness of those points."""
        points = self.points(coordinates, trials)
        numbers, new_points = self.memory.number(points)
        yield new_points
        fitness = self.memory.fitness(numbers)
        leader = fitness.argmax()
        if fitness.item(leader) >= self.fitness:
            self.fitness, self._point = fitness.item(leader), points[leader].copy()
            self.best[coordinates] = trials[leader]
        return fitness

    def visit(self, coordinates: Indices, trial: Array) -> Stage[float]:
        """`vary` for one trial."""
        fitness = yield from self.vary(coordinates, trial[np.newaxis])
        return fitness.item(0)

    def vary_in_parts(self, coordinates: Indices, count: int, trials: Callable[[slice], Array]) -> Stage[Array]:
        """`vary` for many trials, of which only a part is made at a time, to save memory."""
        size = self.in_batches(min(1 + _COORDINATES_A_PART // self.best.size, MOST_AT_ONCE // 2))
        fitness = np.empty(count)
        for first in range(0, count, size):
            part = slice(first, first + size)
            fitness[part] = yield from self.vary(coordinates, trials(part))
        return fitness

    def spread(self, count: int) -> Array:
        """Rising, evenly spaced places on the unit range, at a random offset."""
        return (np.arange(count) + self.rng.random()) / count

    def latin_sample(self, count: int) -> Array:
        """Trials for the free coordinates that cover each one's range evenly (M. D. McKay et al., 1979)."""
        strata = self.rng.permuted(np.tile(np.arange(count), (self.free.size, 1)), axis=1)
        return np.ascontiguousarray((strata + self.rng.random(strata.shape)).T / count)

    def in_batches(self, count: int) -> int:
        """The count, rounded up to whole batches."""
        return -(-count // self.batch) * self.batch


def reflect(places: Array) -> Array:
    """Fold back what has left the unit range. Unlike cutting, this does not pile points up on the walls."""
    return np.abs(places - 2 * np.rint(places / 2))


@compiled
def _place(point: Array, base: Array, frame: Array, coordinates: Indices, trials: Array) -> Array:
    """`base` is `point` in the unit cube. The rows of `frame` are the cube's origin and width, then low and high."""
    points = np.empty((len(trials), point.size))
    for i in range(len(trials)):
        if coordinates.size < point.size:
            for c in range(point.size):
                points[i, c] = point[c]
        for k in range(coordinates.size):
            at = np.uint32(coordinates[k])
            value = clip(frame[0, at] + frame[1, at] * trials[i, k], frame[2, at], frame[3, at])
            points[i, at] = point[at] if trials[i, k] == base[at] else value  # a start point keeps its last bits
    return points
