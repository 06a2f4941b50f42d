"""The monkey algorithm, in A. Dik's version."""

from dataclasses import dataclass

import numpy as np
from numpy.random import Generator

from arena.algorithms.operators import PersonalBests, pop_size_param
from arena.algorithms.operators.box_steps import uniform_steps
from arena.core import Algorithm, Search, Space, param


@dataclass(frozen=True)
class Monkeys(Algorithm):
    """Each monkey climbs by short hops, and when they keep failing it jumps to a new home near the troop's centre.

    As in the author's code, a jump only goes upwards in every coordinate, and one that passes the top of the range
    comes round from below. The monkey stays where it lands, however poor that is.
    """

    name = "MA"
    title = "monkey algorithm"
    origin = "R. Zhao and W. Tang, 2008; in the version of A. Dik (MQL5 article 12212)"

    pop_size: int = pop_size_param(50, help="monkeys")
    local_radius: float = param(0.01, low=0.0, high=1.0, help="longest hop, as a share of the range")
    jump_size: float = param(0.9, low=0.0, high=1.0, help="longest jump from the centre, as a share of the range")
    patience: int = param(50, low=0, high=1_000_000, help="failed hops in a row before a jump")

    def search(self, space: Space, budget: int, rng: Generator) -> Search:
        points = space.sample(rng, self.pop_size)
        homes = PersonalBests(points, (yield points))
        failures = np.zeros(self.pop_size, np.int64)
        while True:
            points = uniform_steps(homes.points, self.local_radius, space, rng)
            jumpers = np.flatnonzero(failures >= self.patience)
            if jumpers.size:
                tails = 1 / rng.uniform(1, 20, (jumpers.size, space.dimension)) ** 2
                landings = homes.points.mean(axis=0) + self.jump_size * space.span * tails
                points[jumpers] = space.snap(np.where(landings > space.high, landings - space.span, landings))
                homes.fitness[jumpers] = -np.inf
            fitness = yield points
            failures = np.where(fitness > homes.fitness, 0, failures + 1)
            homes.update(points, fitness)
