"""Simulated isotropic annealing."""

import math
from dataclasses import dataclass
from itertools import count

import numpy as np
from numpy.random import Generator

from arena.algorithms.operators import PersonalBests, pop_size_param
from arena.core import Algorithm, Search, Space, param
from arena.kernels import Array, compiled, integer, new_seed, open_stream, uniform_between


@dataclass(frozen=True)
class IsotropicAnnealing(Algorithm):
    """For each coordinate, a member takes a short uniform step from itself or a random other, whichever is fitter.

    The step never shrinks. A worse point is accepted with a chance of at most `T`, which falls as the run goes on and
    as the loss grows; at the default this hardly matters. The chance is taken as 0 where its formula is undefined: in
    the last 3% of the run, and when no member's value changed.
    """

    name = "SIA"
    title = "simulated isotropic annealing"
    origin = "A. Dik, 2023 (MQL5 article 13870)"

    pop_size: int = pop_size_param(100)
    temperature: float = param(0.01, low=0.0, high=1.0, name="T", help="highest chance to accept a worse point")
    diffusion: float = param(0.1, low=0.0, high=10.0, name="d", help="longest step, in tenths of the range")

    def search(self, space: Space, budget: int, rng: Generator) -> Search:
        reach = 0.1 * self.diffusion * space.span
        points = space.sample(rng, self.pop_size)
        accepted = PersonalBests(points, (yield points))
        for elapsed in count(1):
            points = space.snap(_diffuse(accepted.points, accepted.fitness, reach, new_seed(rng)))
            fitness = yield points
            changes = np.abs(fitness - accepted.fitness)
            if largest := changes.max():
                heat = self.temperature * _cooling(elapsed / max(1, self.epochs(budget) - 1))
                # A member that forgets its value takes whatever it is offered.
                accepted.fitness[rng.random(self.pop_size) < heat * (1 - changes / largest)] = -np.inf
            accepted.update(points, fitness)


def _cooling(progress: float) -> float:
    """Falls from about 1 at the start of the run to 0 at 97% of it."""
    return math.acosh(max(1.0, 3 - (1.3 * progress) ** 3)) / 1.765


@compiled
def _diffuse(accepted: Array, fitness: Array, reach: Array, seed: int) -> Array:
    stream = open_stream(seed)
    points = np.empty(accepted.shape)
    for i in range(fitness.size):
        for c in range(reach.size):
            other = integer(stream, fitness.size)
            donor = other if fitness[other] > fitness[i] else i
            points[i, c] = accepted[donor, c] + uniform_between(stream, -1.0, 1.0) * reach[c]
    return points
