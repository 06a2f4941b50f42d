"""The archery algorithm as its paper has it."""

from dataclasses import dataclass

import numpy as np
from numpy.random import Generator

from arena.algorithms.operators import PersonalBests, pop_size_param
from arena.core import Algorithm, Search, Space
from arena.kernels import Array, Indices, compiled, integer, make_wheel, new_seed, open_stream, snap, spin, uniform


@dataclass(frozen=True)
class PaperArchery(Algorithm):
    """For each coordinate, an archer picks a guide by roulette, and steps towards it if it is fitter or else away.

    The step is `U (guide - I x)` or `U (x - I guide)`, and is kept if it gains. I is 1 or 2, once for the archer; with
    2, a converged population shrinks towards the origin. Archers are evaluated in turn. The paper calls the factor
    normal, but only a uniform one gives its figures. If all are equally fit, the roulette is uniform.
    """

    name = "AA-paper"
    title = "archery algorithm, as in its paper"
    origin = (
        "F. A. Zeidabadi, M. Dehghani, P. Trojovský, Š. Hubálovský, V. Leiva and G. Dhiman, 2022"
        " (Computers, Materials & Continua 72(1))"
    )

    pop_size: int = pop_size_param(50, help="archers")

    def search(self, space: Space, budget: int, rng: Generator) -> Search:
        points = space.sample(rng, self.pop_size)
        archers = PersonalBests(points, (yield points))
        points, fitness = archers.points, archers.fitness
        box = np.stack([space.low, space.high, space.step])
        shot = np.empty((1, space.dimension))
        while True:
            wheel = make_wheel(fitness - fitness.min())
            for i in range(self.pop_size):
                _shoot(shot, points, fitness, i, wheel, box, new_seed(rng))
                hit = (yield shot)[0]
                if hit > fitness[i]:
                    points[i], fitness[i] = shot, hit


@compiled
def _shoot(shot: Array, points: Array, fitness: Array, i: int, wheel: Indices, box: Array, seed: int) -> None:
    stream = open_stream(seed)
    intensity = 1 + integer(stream, 2)
    for c in range(shot.size):
        k = spin(stream, wheel)
        own, guide = points[i, c], points[k, c]
        aim = guide - intensity * own if fitness[k] > fitness[i] else own - intensity * guide
        shot[0, c] = snap(own + uniform(stream) * aim, box[0, c], box[1, c], box[2, c])
