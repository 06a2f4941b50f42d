"""The tunicate swarm algorithm."""

from dataclasses import dataclass

import numpy as np
from numpy.random import Generator

from arena.algorithms.operators import Best, pop_size_param
from arena.algorithms.operators.packed_draws import uniform_pair
from arena.core import Algorithm, InputError, Search, Space, param
from arena.kernels import Array, compiled, new_seed, open_stream


@dataclass(frozen=True)
class TunicateSwarm(Algorithm):
    """Tunicates jet to points around the best one, and each is then averaged with the one before it.

    The scatter is in proportion to `|best - U x|`, which vanishes only at the origin, and no schedule narrows it: the
    swarm settles nowhere else. A new point always replaces the tunicate. This is the form of the authors' code.
    """

    name = "TSA"
    title = "tunicate swarm algorithm"
    origin = "S. Kaur, L. K. Awasthi, A. L. Sangal and G. Dhiman, 2020"

    pop_size: int = pop_size_param(50, help="tunicates")
    p_min: int = param(1, low=1, high=1000, help="least divisor of the scatter, which is drawn each iteration")
    p_max: int = param(4, low=1, high=1000, help="the divisor is a whole number below this, unless this is pMin")

    def check(self) -> None:
        if self.p_max < self.p_min:
            raise InputError(f"pMax must be at least pMin, which is {self.p_min}")

    def search(self, space: Space, budget: int, rng: Generator) -> Search:
        points = space.sample(rng, self.pop_size)
        best = Best(points, (yield points))
        while True:
            reach = 1 / int(rng.uniform(self.p_min, self.p_max))
            points = space.snap(_jet(points, best.point, reach, new_seed(rng)))
            best.update(points, (yield points))


@compiled
def _jet(points: Array, best: Array, reach: float, seed: int) -> Array:
    stream = open_stream(seed)
    moved, previous = np.empty(points.shape), np.zeros(best.size)
    for i in range(len(points)):
        for c in range(best.size):
            (first, second), (flow, emphasis) = uniform_pair(stream), uniform_pair(stream)
            jet = best[c] + reach * (first + second - 2 * flow) * abs(best[c] - emphasis * points[i, c])
            moved[i, c] = previous[c] = (jet + previous[c]) / 2 if i else jet
    return moved
