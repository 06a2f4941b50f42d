"""The salp swarm algorithm."""

from dataclasses import dataclass

import numpy as np
from numpy.random import Generator

from arena.algorithms.operators import Best, pop_size_param
from arena.algorithms.operators.schedule import progress
from arena.core import Algorithm, Search, Space
from arena.kernels import Array, compiled, new_seed, open_stream, sign, uniform_between


@dataclass(frozen=True)
class SalpSwarm(Algorithm):
    """Half of a chain scatters around the best point, ever more closely; the rest each move halfway to the salp ahead.

    The scatter is a position in the box used as a step, so it is wide on a box that lies far from the origin. A new
    point always replaces the salp.
    """

    name = "SSA"
    title = "salp swarm algorithm"
    origin = "S. Mirjalili et al., 2017"

    pop_size: int = pop_size_param(30, low=2, help="salps")

    def search(self, space: Space, budget: int, rng: Generator) -> Search:
        points = space.sample(rng, self.pop_size)
        best = Best(points, (yield points))
        for elapsed in progress(self.iterations(budget)):
            _advance(points, best.point, 2 * np.exp(-16 * elapsed**2), space.low, space.high, new_seed(rng))
            points = space.snap(points)
            best.update(points, (yield points))


@compiled
def _advance(chain: Array, best: Array, reach: float, low: Array, high: Array, seed: int) -> None:
    stream = open_stream(seed)
    leaders = len(chain) // 2
    for i in range(leaders):
        for c in range(best.size):
            chain[i, c] = best[c] + sign(stream) * reach * uniform_between(stream, low[c], high[c])
    for i in range(leaders, len(chain)):
        for c in range(best.size):
            chain[i, c] = (chain[i, c] + chain[i - 1, c]) / 2
