"""The gravitational search algorithm in A. Dik's version, whose objects wrap round the box."""

import itertools
import math
from dataclasses import dataclass

import numpy as np
from numpy.random import Generator

from arena.algorithms.operators import pop_size_param, rescale
from arena.core import Algorithm, Search, Space, param
from arena.kernels import Array, compiled, new_seed, open_stream, reduction, uniform_between


@dataclass(frozen=True)
class WrappingGravitation(Algorithm):
    """Objects attract each other, fitter ones more strongly, and every move is kept.

    Distances are in the parameters' own units, so the search depends on the size of the box. Gravity is meant to decay,
    but an integer division in the author's code holds it level until the last epoch. A coordinate that leaves the box
    is put at the opposite end. The paper's own form is GSA-2009.
    """

    name = "GSA"
    title = "gravitational search algorithm"
    origin = "E. Rashedi, H. Nezamabadi-pour and S. Saryazdi, 2009; in the version of A. Dik (MQL5 article 12072)"

    pop_size: int = pop_size_param(10, low=2, help="objects")
    distance_power: float = param(2.0, low=0.0, high=10.0, help="power of the distance that divides a pull")
    min_factor: float = param(0.2, low=0.0, high=1.0, help="one end of the random factor on velocity and pull")
    max_factor: float = param(0.6, low=0.0, high=1.0, help="the other end of that factor")
    gravity: float = param(2.0, low=0.0, high=1e6, help="the gravitational constant")
    decay: float = param(20.0, low=0.0, high=100.0, help="exponent by which gravity falls, in the last epoch alone")
    softening: float = param(0.01, low=1e-16, high=1e6, help="added to the divisor, to bound the pull of a close pair")

    def search(self, space: Space, budget: int, rng: Generator) -> Search:
        epochs, factors = self.epochs(budget), (self.min_factor, self.max_factor)
        points = space.sample(rng, self.pop_size)
        velocities = np.zeros(points.shape)
        for epoch in itertools.count(2):
            fitness = yield points
            worst, best = fitness.min(), fitness.max()
            masses = rescale(fitness, worst, best, 0.1, 1.0) if worst < best else np.ones(self.pop_size)
            gravity = self.gravity * math.exp(-self.decay * (epoch // epochs))
            pulls = _attract(points, masses, gravity, self.distance_power, self.softening)
            _drift(points, velocities, pulls, *factors, space.low, space.high, new_seed(rng))
            points = space.snap(points)


@reduction
def _attract(points: Array, masses: Array, gravity: float, exponent: float, softening: float) -> Array:
    pulls = np.zeros(points.shape)
    for i in range(masses.size):
        for j in range(i):
            squared = 0.0
            for c in range(points.shape[1]):
                squared += (points[j, c] - points[i, c]) ** 2
            strength = gravity / (squared ** (exponent / 2) + softening)
            on_first, on_second = strength * masses[j], strength * masses[i]
            for c in range(points.shape[1]):
                pulls[i, c] += on_first * (points[j, c] - points[i, c])
            for c in range(points.shape[1]):
                pulls[j, c] += on_second * (points[i, c] - points[j, c])
    return pulls


@compiled
def _drift(
    points: Array, velocities: Array, pulls: Array, least: float, most: float, low: Array, high: Array, seed: int
) -> None:
    stream = open_stream(seed)
    for i in range(len(points)):
        for c in range(low.size):
            inertia, response = uniform_between(stream, least, most), uniform_between(stream, least, most)
            velocities[i, c] = inertia * velocities[i, c] + response * pulls[i, c]
            moved = points[i, c] + velocities[i, c]
            points[i, c] = low[c] if moved > high[c] else high[c] if moved < low[c] else moved
