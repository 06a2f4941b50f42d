"""Particle swarm optimisation in A. Dik's version, whose particles are all launched upwards."""

from dataclasses import dataclass

import numpy as np
from numpy.random import Generator

from arena.algorithms.operators import Best, PersonalBests, pop_size_param
from arena.core import Algorithm, Search, Space, param
from arena.kernels import Array, compiled, fill_uniform, new_seed, open_stream, uniform


@dataclass(frozen=True)
class LaunchedParticles(Algorithm):
    """Particles keep some of their velocity, and are pulled towards their own best point and the swarm's.

    Velocities start positive in every coordinate, have no limit, and are not changed at a bound. The author's code is
    known only through other people's translations. This scores clearly above his published row, and the gap is
    unexplained. The textbook form is PSO-inertia.
    """

    name = "PSO"
    title = "particle swarm optimisation"
    origin = "J. Kennedy and R. Eberhart, 1995; in the version of A. Dik (with the defaults of MQL5 article 14212)"

    pop_size: int = pop_size_param(50, help="particles")
    inertia: float = param(0.8, low=0.0, high=1.0, help="share of its velocity that a particle keeps")
    own_pull: float = param(0.4, low=0.0, high=10.0, help="strongest pull towards a particle's own best point")
    swarm_pull: float = param(0.4, low=0.0, high=10.0, help="strongest pull towards the swarm's best point")

    def search(self, space: Space, budget: int, rng: Generator) -> Search:
        weights = self.inertia, self.own_pull, self.swarm_pull
        points = space.sample(rng, self.pop_size)
        velocities = fill_uniform(self.pop_size, np.zeros(space.dimension), space.span / 2, new_seed(rng))
        fitness = yield points
        own, best = PersonalBests(points, fitness), Best(points, fitness)
        while True:
            _fly(points, velocities, own.points, best.point, *weights, new_seed(rng))
            points = space.snap(points)
            fitness = yield points
            own.update(points, fitness)
            best.update(points, fitness)


@compiled
def _fly(
    points: Array,
    velocities: Array,
    own_bests: Array,
    best: Array,
    inertia: float,
    own_pull: float,
    swarm_pull: float,
    seed: int,
) -> None:
    stream = open_stream(seed)
    for i in range(len(points)):
        for c in range(best.size):
            to_own = own_pull * uniform(stream) * (own_bests[i, c] - points[i, c])
            to_best = swarm_pull * uniform(stream) * (best[c] - points[i, c])
            velocities[i, c] = inertia * velocities[i, c] + to_own + to_best
            points[i, c] += velocities[i, c]
