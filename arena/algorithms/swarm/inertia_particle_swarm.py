"""Particle swarm optimization with a falling inertia weight."""

from dataclasses import dataclass

import numpy as np
from numpy.random import Generator

from arena.algorithms.operators import Best, PersonalBests, pop_size_param
from arena.algorithms.operators.packed_draws import uniform_pair
from arena.algorithms.operators.schedule import progress
from arena.core import Algorithm, Search, Space, param
from arena.kernels import Array, clip, compiled, new_seed, open_stream


@dataclass(frozen=True)
class InertiaParticleSwarm(Algorithm):
    """Particles are pulled towards their own and the swarm's best points, with an inertia that falls over the run.

    They start at rest, their speed is limited, and a bound stops a particle without changing its velocity. The defaults
    are those of the ASBO paper. The IAOA paper has popSize=30, wEnd=0.2, vMax=6 and vMaxAbsolute=true.
    """

    name = "PSO-inertia"
    title = "particle swarm optimization with inertia"
    origin = "J. Kennedy and R. Eberhart, 1995; inertia by Y. Shi and R. Eberhart, 1998"

    pop_size: int = pop_size_param(50, help="particles")
    c1: float = param(2.0, low=0.0, high=10.0, help="pull towards a particle's own best point")
    c2: float = param(2.0, low=0.0, high=10.0, help="pull towards the swarm's best point")
    w_start: float = param(0.9, low=0.0, high=2.0, help="inertia at the start")
    w_end: float = param(0.1, low=0.0, high=2.0, help="inertia at the end")
    v_max: float = param(0.1, low=0.0, high=1e9, help="speed limit, as a share of the range unless vMaxAbsolute is set")
    v_max_absolute: bool = param(False, help="take vMax in the coordinates' own units, whatever their range")

    def search(self, space: Space, budget: int, rng: Generator) -> Search:
        points = space.sample(rng, self.pop_size)
        fitness = yield points
        own, best, velocities = PersonalBests(points, fitness), Best(points, fitness), np.zeros(points.shape)
        speed_limit = self.v_max * (np.ones(space.dimension) if self.v_max_absolute else space.span)
        limits = np.stack([space.low, space.high, speed_limit])
        for elapsed in progress(self.iterations(budget)):
            inertia = self.w_start + (self.w_end - self.w_start) * elapsed
            _fly(points, velocities, own.points, best.point, inertia, self.c1, self.c2, limits, new_seed(rng))
            if space.stepped:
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
    c1: float,
    c2: float,
    limits: Array,
    seed: int,
) -> None:
    stream = open_stream(seed)
    low, high, speed_limit = limits[0], limits[1], limits[2]
    for i in range(len(points)):
        for c in range(best.size):
            x, (own_share, swarm_share) = points[i, c], uniform_pair(stream)
            pull = c1 * own_share * (own_bests[i, c] - x) + c2 * swarm_share * (best[c] - x)
            velocity = clip(inertia * velocities[i, c] + pull, -speed_limit[c], speed_limit[c])
            points[i, c], velocities[i, c] = clip(x + velocity, low[c], high[c]), velocity
