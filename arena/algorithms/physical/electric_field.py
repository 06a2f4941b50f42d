"""The artificial electric field algorithm."""

import math
from dataclasses import dataclass
from itertools import count

import numpy as np
from numpy.random import Generator

from arena.algorithms.operators import PersonalBests, pop_size_param, rescale, squared_distances_within
from arena.core import Algorithm, Search, Space, param
from arena.kernels import Array, compiled, new_seed, open_stream, uniform


@dataclass(frozen=True)
class ElectricField(Algorithm):
    """Particles are charged by their values, and each is pulled towards the best points of all the others.

    A pull falls with the squared distance between the present points, and the field fades over the run. There is no
    momentum. Steps are not scaled to the box, so results depend on the units of the coordinates. Guard: when all values
    are equal the particles get equal charges; the author's code divides 0 by 0 there and finds nothing more, which ends
    about a third of its runs on Megacity at 5 copies.
    """

    name = "AEFA"
    title = "artificial electric field algorithm"
    origin = "Anita and A. Yadav, 2019; as read by A. Dik, 2024 (MQL5 article 15162)"

    pop_size: int = pop_size_param(20, low=2, help="particles")
    k0: float = param(1000.0, low=0.0, high=1e9, name="K0", help="strength of the field at the start")
    alpha: float = param(10.0, low=0.0, high=100.0, help="rate at which the field fades")
    particle_mass: float = param(100.0, low=0.001, high=1e6, help="divides a particle's own charge in its step")

    def search(self, space: Space, budget: int, rng: Generator) -> Search:
        points = space.sample(rng, self.pop_size)
        fitness = yield points
        own = PersonalBests(points, fitness)
        for epoch in count(2):
            charges = np.exp(rescale(fitness, fitness.min(), fitness.max()))
            charges /= charges.sum()
            strength = self.k0 * math.exp(-self.alpha * epoch / self.epochs(budget))
            distances = squared_distances_within(points)
            moved = _attract(points, own.points, distances, charges, strength, self.particle_mass, new_seed(rng))
            points = space.snap(moved)
            fitness = yield points
            own.update(points, fitness)


@compiled
def _attract(
    points: Array, own_bests: Array, squared_gaps: Array, charges: Array, strength: float, mass: float, seed: int
) -> Array:
    stream = open_stream(seed)
    moved, field = np.empty(points.shape), np.zeros(points.shape[1])
    for i in range(len(points)):
        for j in range(len(points)):
            if j != i:
                pull = strength * charges[j] / (squared_gaps[i, j] + 1e-10)
                for c in range(field.size):
                    field[c] += uniform(stream) * pull * (own_bests[j, c] - points[i, c])
        for c in range(field.size):
            moved[i, c] = points[i, c] + (uniform(stream) + charges[i] / mass) * field[c]
            field[c] = 0.0
    return moved
