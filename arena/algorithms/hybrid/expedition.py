"""What Scout's searches share: the free coordinates as a unit cube, the best point in it, and the budget."""

from collections.abc import Generator
from typing import TypeVar

import numpy as np

from arena.core import Space
from arena.kernels import Array, Indices, clip, compiled

Outcome = TypeVar("Outcome")
# A part of a search, to be run with `yield from`.
Stage = Generator[Array, Array, Outcome]

# The most coordinates for which a search keeps a square matrix.
LARGEST_MATRIX = 200


class Expedition:
    """Every trial is the best point with some coordinates changed, and takes its place if it is no worse.

    So a wrong guess about the problem wastes evaluations but loses nothing, and the best point drifts over plateaus.
    """

    def __init__(self, space: Space, budget: int, rng: np.random.Generator) -> None:
        self.rng = rng
        self.left = budget
        self.free = np.flatnonzero(space.span > 0)
        self.best = rng.random(space.dimension)
        self.fitness = -np.inf

        # Each value of a stepped coordinate gets an equal share of the unit range, its grain.
        stepped = space.step > 0
        levels = np.floor(space.span / np.where(stepped, space.step, 1.0) + 1e-9) + 1
        self.grain = np.where(stepped, 1 / levels, 0.0)
        width = np.where(stepped, levels * space.step, space.span)
        self._frame = np.stack([space.low - space.step / 2, width, space.low, space.high])
        self._point = space.snap(self._frame[0] + width * self.best)

    def vary(self, coordinates: Indices, trials: Array) -> Stage[Array]:
        """The fitness of the best point with each row of `trials` put in these coordinates."""
        points = _place(self._point, self._frame, coordinates, trials)
        fitness = yield points
        self.left -= len(points)
        leader = fitness.argmax()
        if fitness[leader] >= self.fitness:
            self.fitness, self._point = float(fitness[leader]), points[leader]
            self.best[coordinates] = trials[leader]
        return fitness

    def visit(self, coordinates: Indices, trial: Array) -> Stage[float]:
        """`vary` for one trial."""
        fitness = yield from self.vary(coordinates, trial[np.newaxis])
        return float(fitness[0])

    def spread(self, count: int) -> Array:
        """Rising, evenly spaced places on the unit range, at a random offset."""
        return (np.arange(count) + self.rng.random()) / count


def reflect(places: Array) -> Array:
    """Fold back what has left the unit range. Unlike cutting, this does not pile points up on the walls."""
    return np.abs(places - 2 * np.rint(places / 2))


@compiled
def _place(point: Array, frame: Array, coordinates: Indices, trials: Array) -> Array:
    """The rows of `frame` are the start and width of the unit range in the box, then low and high."""
    points = np.empty((len(trials), point.size))
    for i in range(len(trials)):
        if coordinates.size < point.size:
            for c in range(point.size):
                points[i, c] = point[c]
        for k in range(coordinates.size):
            place = np.uint32(coordinates[k])
            points[i, place] = clip(frame[0, place] + frame[1, place] * trials[i, k], frame[2, place], frame[3, place])
    return points
