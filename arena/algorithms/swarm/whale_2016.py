"""The whale optimization algorithm in its original form."""

from dataclasses import dataclass

import numpy as np
from numpy.random import Generator

from arena.algorithms.operators import Best, pop_size_param
from arena.algorithms.operators.schedule import progress
from arena.core import Algorithm, Search, Space, param
from arena.kernels import Array, compiled, cos, exp, integer, new_seed, open_stream, uniform, uniform_between


@dataclass(frozen=True)
class OriginalWhale(Algorithm):
    """A whale spirals around the best point, closes in on it, or early in the run moves about other whales.

    The factors of a move are drawn once for the whale and multiply distances without their sign, so all its
    coordinates shift the same way. That favours optima on the diagonal of the box, and at the origin. A new point
    always replaces the whale.
    """

    name = "WOA"
    title = "whale optimization algorithm"
    origin = "S. Mirjalili and A. Lewis, 2016"

    pop_size: int = pop_size_param(30, help="whales")
    l_min_end: float = param(
        -2.0,
        low=-10.0,
        high=1.0,
        help="the least l of the spiral goes from -1 to this: -2 in the IAOA paper, -1 in the ASBO paper",
    )

    def search(self, space: Space, budget: int, rng: Generator) -> Search:
        points = space.sample(rng, self.pop_size)
        best = Best(points, (yield points))
        for elapsed in progress(self.iterations(budget)):
            least_turn = -1 + (self.l_min_end + 1) * elapsed
            points = space.snap(_swim(points, best.point, 2 * (1 - elapsed), least_turn, new_seed(rng)))
            best.update(points, (yield points))


@compiled
def _swim(points: Array, best: Array, reach: float, least_turn: float, seed: int) -> Array:
    stream = open_stream(seed)
    moved = np.empty(points.shape)
    for i in range(len(points)):
        swing, emphasis = uniform_between(stream, -reach, reach), 2 * uniform(stream)
        if uniform(stream) < 0.5:
            turn = uniform_between(stream, least_turn, 1.0)
            spiral = exp(turn) * cos(2 * np.pi * turn)
            for c in range(best.size):
                moved[i, c] = best[c] + spiral * abs(best[c] - points[i, c])
        elif abs(swing) < 1:
            for c in range(best.size):
                moved[i, c] = best[c] - swing * abs(emphasis * best[c] - points[i, c])
        else:
            for c in range(best.size):
                other = points[integer(stream, len(points)), c]
                moved[i, c] = other - swing * abs(emphasis * other - points[i, c])
    return moved
