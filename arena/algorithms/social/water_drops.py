"""Intelligent water drops, after H. Shah-Hosseini."""

from dataclasses import dataclass

import numpy as np
from numpy.random import Generator

from arena.algorithms.operators import pop_size_param
from arena.core import Algorithm, Search, Space, param
from arena.kernels import Array, Indices, compiled, new_seed, open_stream, uniform

_LEAST_SOIL = 1e-200  # as good as none, but not a subnormal number, which is slow


@dataclass(frozen=True)
class WaterDrops(Algorithm):
    """In each coordinate a drop picks a sector of the range, preferring those with less soil, and lands anywhere in it.

    Every drop erodes its sectors a little, and the epoch's best drop erodes its own much more. The search never gets
    finer than a sector.

    A stand-in: it follows the original publication, which is about paths in a graph, and is not the code behind the
    published row. The sectors, the two fixed shares of erosion and the numbers are ours.
    """

    name = "IWDm"
    title = "intelligent water drops"
    origin = "H. Shah-Hosseini, 2009 (The intelligent water drops algorithm, IJBIC 1)"
    stand_in = True

    pop_size: int = pop_size_param(50, help="drops")
    sectors: int = param(10, low=1, high=1000, help="equal parts of each coordinate's range")
    local_erosion: float = param(0.001, low=0.0, high=1.0, help="share of a sector's soil that each drop takes")
    global_erosion: float = param(0.1, low=0.0, high=1.0, help="further share that the epoch's best drop takes")
    base_soil: float = param(0.01, low=1e-12, high=100.0, help="soil that never erodes, and so bounds a sector's pull")

    def search(self, space: Space, budget: int, rng: Generator) -> Search:
        soil, coordinates = np.ones((self.sectors, space.dimension)), np.arange(space.dimension)
        width = space.span / self.sectors
        while True:
            edges = np.cumsum(1 / (self.base_soil + soil), axis=0)
            points, paths = _flow(soil, edges, self.pop_size, self.local_erosion, space.low, width, new_seed(rng))
            fitness = yield points
            soil[paths[fitness.argmax()], coordinates] *= 1 - self.global_erosion
            np.maximum(soil, _LEAST_SOIL, out=soil)


@compiled
def _flow(
    soil: Array, edges: Array, drops: int, erosion: float, low: Array, width: Array, seed: int
) -> tuple[Array, Indices]:
    """The drops' points and sectors. A column of `edges` is a coordinate's roulette: its weights, added up."""
    stream = open_stream(seed)
    points, paths, balls = np.empty((drops, low.size)), np.zeros((drops, low.size), np.int64), np.empty(low.size)
    for i in range(drops):
        for c in range(low.size):
            balls[c] = uniform(stream) * edges[-1, c]
        for sector in range(len(edges) - 1):
            for c in range(low.size):
                paths[i, c] += balls[c] >= edges[sector, c]
        for c in range(low.size):
            points[i, c] = low[c] + (paths[i, c] + uniform(stream)) * width[c]
        for c in range(low.size):
            soil[paths[i, c], c] *= 1 - erosion
    return points, paths
