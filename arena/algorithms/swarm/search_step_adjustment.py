"""The search step adjustment based algorithm."""

from dataclasses import dataclass

import numpy as np
from numpy.random import Generator

from arena.algorithms.operators import PersonalBests, pop_size_param
from arena.algorithms.operators.schedule import progress
from arena.core import Algorithm, Search, Space
from arena.kernels import Array, compiled, integer, new_seed, open_stream, uniform


@dataclass(frozen=True)
class SearchStepAdjustment(Algorithm):
    """Every member steps towards the best one, by a factor that falls from 2 to 1 over the run.

    The step is `S U (best - I x)`, and is kept unless it loses, so members drift across plateaus. I is 1 or 2, once for
    the member; with 2, a converged population shrinks towards the origin.
    """

    name = "SSABA"
    title = "search step adjustment based algorithm"
    origin = (
        "F. A. Zeidabadi, A. Dehghani, M. Dehghani, Z. Montazeri, Š. Hubálovský, P. Trojovský and G. Dhiman, 2022"
        " (Computers, Materials & Continua 71(3))"
    )

    pop_size: int = pop_size_param(50, help="members")

    def search(self, space: Space, budget: int, rng: Generator) -> Search:
        points = space.sample(rng, self.pop_size)
        members = PersonalBests(points, (yield points))
        for elapsed in progress(self.iterations(budget)):
            best = members.points[members.fitness.argmax()]
            points = space.snap(_step(members.points, best, 2 - elapsed, new_seed(rng)))
            members.update(points, (yield points), ties_move=True)


@compiled
def _step(points: Array, best: Array, step_index: float, seed: int) -> Array:
    stream = open_stream(seed)
    moved = np.empty(points.shape)
    for i in range(len(points)):
        intensity = 1 + integer(stream, 2)
        for c in range(best.size):
            moved[i, c] = points[i, c] + step_index * uniform(stream) * (best[c] - intensity * points[i, c])
    return moved
