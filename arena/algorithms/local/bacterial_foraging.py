"""Bacterial foraging optimisation, in A. Dik's version."""

from dataclasses import dataclass

import numpy as np
from numpy.random import Generator

from arena.algorithms.operators import pop_size_param, ranking
from arena.core import Algorithm, Search, Space, param
from arena.kernels import fill_uniform, new_seed


@dataclass(frozen=True)
class BacterialForaging(Algorithm):
    """A bacterium swims straight on until its value falls, then tumbles; at times the better half replaces the worse.

    A copy swims on in its parent's direction, while the parent tumbles. No move is undone. Old age also forces a
    tumble, and as in the author's code a move adds the number of parameters to the age, so in large problems a
    direction lasts two moves at most. In an odd colony the worst bacterium sits a reproduction out.
    """

    name = "BFO"
    title = "bacterial foraging optimisation"
    origin = "K. M. Passino, 2002; in the version of A. Dik (MQL5 article 12031, with the defaults of article 14352)"

    pop_size: int = pop_size_param(50, low=2, help="bacteria")
    step_size: float = param(0.01, low=0.0, high=1.0, help="longest move in a coordinate, as a share of the range")
    reproduction: float = param(0.3, low=0.0, high=1.0, help="chance that the colony reproduces in an epoch")
    age_limit: int = param(100, low=1, high=1_000_000, help="age that forces a tumble; a move adds 1 per parameter")

    def search(self, space: Space, budget: int, rng: Generator) -> Search:
        half, reach = self.pop_size // 2, self.step_size * space.span
        points = space.sample(rng, self.pop_size)
        directions = fill_uniform(self.pop_size, -reach, reach, new_seed(rng))
        previous, ages = np.full(self.pop_size, -np.inf), np.zeros(self.pop_size, np.int64)
        while True:
            fitness = yield points
            order = ranking(fitness)
            previous, ages = previous[order], ages[order]
            if rng.random() < self.reproduction:
                moving = 2 * half
                order[half:moving] = order[:half]
                renewed = tumbling = np.arange(self.pop_size) < half
            else:
                moving = self.pop_size
                renewed = ages >= self.age_limit
                tumbling = renewed | (fitness[order] < previous)
            points, directions = points[order], directions[order]
            directions[tumbling] = fill_uniform(int(tumbling.sum()), -reach, reach, new_seed(rng))
            ages[:moving] += space.dimension
            ages[renewed] = 0
            previous[:moving] = fitness[order[:moving]]
            points[:moving] += directions[:moving]
            points = space.snap(points)
