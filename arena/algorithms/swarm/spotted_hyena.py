"""The spotted hyena optimizer."""

from dataclasses import dataclass

import numpy as np
from numpy.random import Generator

from arena.algorithms.operators import ElitePool, pop_size_param
from arena.algorithms.operators.encircling import encircle
from arena.algorithms.operators.schedule import progress
from arena.core import Algorithm, Search, Space
from arena.kernels import new_seed


@dataclass(frozen=True)
class SpottedHyena(Algorithm):
    """Hyenas scatter, ever more closely, around the mean of a cluster of the best points so far.

    The cluster is those of the N best points that are within `U(0.5, 1)` of the best value. That margin is in the
    objective's own units: where values differ by less, all N lead, and a coordinate costs N² draws an iteration. The
    centre is the true mean; a circulating form drops one term of it, which sends the pack to the origin.
    """

    name = "SHO"
    title = "spotted hyena optimizer"
    origin = "G. Dhiman and V. Kumar, 2017"

    pop_size: int = pop_size_param(50, help="hyenas")

    def search(self, space: Space, budget: int, rng: Generator) -> Search:
        points = space.sample(rng, self.pop_size)
        archive = ElitePool(self.pop_size, points, (yield points))
        for elapsed in progress(self.iterations(budget)):
            size = np.count_nonzero(archive.fitness >= archive.fitness[0] - rng.uniform(0.5, 1))
            points = space.snap(encircle(points, archive.points[:size], 5 * (1 - elapsed), new_seed(rng)))
            archive.offer(points, (yield points))
