"""The sine cosine algorithm."""

from dataclasses import dataclass

import numpy as np
from numpy.random import Generator

from arena.algorithms.operators import Best, pop_size_param
from arena.algorithms.operators.packed_draws import uniform_pair
from arena.algorithms.operators.schedule import progress
from arena.core import Algorithm, Search, Space, param
from arena.kernels import Array, compiled, new_seed, open_stream, sin


@dataclass(frozen=True)
class SineCosine(Algorithm):
    """Each coordinate swings by the sine or cosine of a random angle, with an amplitude that fades over the run.

    The amplitude is in proportion to `|2 U best - x|`, and a swing is as likely to go either way, so members gather
    only where that is small: at the origin. A new point always replaces the member.
    """

    name = "SCA"
    title = "sine cosine algorithm"
    origin = "S. Mirjalili, 2016"

    pop_size: int = pop_size_param(30, help="members")
    amplitude: float = param(2.0, low=0.0, high=100.0, name="a", help="amplitude at the start; it falls to 0")

    def search(self, space: Space, budget: int, rng: Generator) -> Search:
        points = space.sample(rng, self.pop_size)
        best = Best(points, (yield points))
        for elapsed in progress(self.iterations(budget)):
            points = space.snap(_swing(points, best.point, self.amplitude * (1 - elapsed), new_seed(rng)))
            best.update(points, (yield points))


@compiled
def _swing(points: Array, best: Array, amplitude: float, seed: int) -> Array:
    stream = open_stream(seed)
    moved = np.empty(points.shape)
    for i in range(len(points)):
        for c in range(best.size):
            x, (turn, emphasis) = points[i, c], uniform_pair(stream)
            # The sine and the cosine of a uniform angle have one distribution, so no coin has to choose.
            moved[i, c] = x + amplitude * sin(2 * np.pi * turn) * abs(2 * emphasis * best[c] - x)
    return moved
