"""Ant colony optimisation for continuous domains, after K. Socha and M. Dorigo."""

from dataclasses import dataclass

import numpy as np
from numpy.random import Generator

from arena.algorithms.operators import ElitePool, pop_size_param
from arena.core import Algorithm, InputError, Search, Space, param
from arena.kernels import Array, Indices, compiled, make_wheel, new_seed, normal, open_stream, spin


@dataclass(frozen=True)
class AntColony(Algorithm):
    """Each ant picks a guide from an archive of the best points, and takes a normal step from it.

    Better ranks are picked more often. In each coordinate, the step's deviation follows the guide's mean distance from
    the rest of the archive.

    A stand-in: it follows the original publication, less its optional rotation of the axes, and is not the code behind
    the published row.
    """

    name = "ACOm"
    title = "ant colony optimisation"
    origin = "K. Socha and M. Dorigo, 2008 (Ant colony optimization for continuous domains, EJOR 185)"
    stand_in = True

    pop_size: int = pop_size_param(50, low=2, help="ants")
    archive_size: int = param(50, low=2, high=10_000, help="best points kept, at most one for each ant")
    locality: float = param(0.1, low=1e-6, high=100.0, help="the smaller, the more the best ranks are preferred")
    spread: float = param(0.85, low=0.0, high=10.0, help="deviation of a step, in mean distances from the guide")

    def check(self) -> None:
        if self.pop_size < self.archive_size:
            raise InputError(f"popSize must be at least archiveSize, {self.archive_size}, not {self.pop_size}")

    def search(self, space: Space, budget: int, rng: Generator) -> Search:
        wheel = make_wheel(np.exp(-0.5 * (np.arange(self.archive_size) / (self.locality * self.archive_size)) ** 2))
        points = space.sample(rng, self.pop_size)
        archive = ElitePool(self.archive_size, points, (yield points))
        while True:
            points = space.snap(_forage(archive.points, wheel, self.pop_size, self.spread, new_seed(rng)))
            archive.offer(points, (yield points))


@compiled
def _forage(archive: Array, wheel: Indices, ants: int, spread: float, seed: int) -> Array:
    stream = open_stream(seed)
    size, dimension = archive.shape
    points = np.empty((ants, dimension))
    # Most ants share a few guides, so a guide's distances are summed only when it is first drawn.
    distances, summed = np.zeros(archive.shape), np.zeros(size)
    factor = spread / (size - 1)
    for i in range(ants):
        guide = spin(stream, wheel)
        if not summed[guide]:
            summed[guide] = True
            for other in range(size):
                for c in range(dimension):
                    distances[guide, c] += abs(archive[other, c] - archive[guide, c])
        for c in range(dimension):
            points[i, c] = archive[guide, c] + factor * distances[guide, c] * normal(stream)
    return points
