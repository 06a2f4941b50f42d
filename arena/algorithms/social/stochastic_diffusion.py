"""Stochastic diffusion search, as A. Dik modified it."""

from dataclasses import dataclass

import numpy as np
from numpy.random import Generator

from arena.algorithms.operators import PersonalBests, pop_size_param
from arena.core import Algorithm, Search, Space, param
from arena.kernels import Array, clip, compiled, integer, new_seed, open_stream, uniform, uniform_between

_SHORT_JOG = 0.25


@dataclass(frozen=True)
class StochasticDiffusion(Algorithm):
    """For each coordinate, a member asks a random other, and searches the cell of the range where the fitter one is.

    A member that learns nothing may try a random cell (a "restaurant"), near the value that a record point last had
    there, or at its lower edge if there is none. No step leaves its cell. The first epoch is not uniform: members
    start on the edges of random cells, mostly those nearer to 0. Every run starts afresh, whereas the author's program
    carries its best points over to the next run, which lifts its score.
    """

    name = "SDSm"
    title = "stochastic diffusion search M"
    origin = "J. M. Bishop, 1989; modified by A. Dik, 2023 (MQL5 article 13540)"

    pop_size: int = pop_size_param(100)
    rest_numb: int = param(100, low=1, high=1000, help="cells (restaurants) into which each range is split")
    probab_rest: float = param(0.05, low=0.0, high=1.0, help="chance to try a random cell, if the other is no fitter")

    def search(self, space: Space, budget: int, rng: Generator) -> Search:
        shape, unset = (self.pop_size, space.dimension), np.full(self.pop_size, -np.inf)
        own = PersonalBests(np.zeros(shape), unset)
        own_cells = PersonalBests(np.floor(self.rest_numb * rng.random(shape)), unset)
        remembered, columns = np.full((self.rest_numb, space.dimension), -np.inf), np.arange(space.dimension)
        rule = remembered, self.probab_rest, space.low, space.span / self.rest_numb
        while True:
            points, cells = _diffuse(own.points, own_cells.points, own.fitness, *rule, new_seed(rng))
            points = space.snap(points)
            fitness = yield points
            records = np.maximum.accumulate(np.append(own.fitness.max(), fitness))
            for i in np.flatnonzero(fitness > records[:-1]):
                remembered[cells[i].astype(np.int64), columns] = points[i]
            own.update(points, fitness)
            own_cells.update(cells, fitness)


@compiled
def _diffuse(
    own_bests: Array,
    own_cells: Array,
    fitness: Array,
    remembered: Array,
    exploring_chance: float,
    low: Array,
    width: Array,
    seed: int,
) -> tuple[Array, Array]:
    stream = open_stream(seed)
    points, cells = np.empty(own_bests.shape), np.empty(own_bests.shape)
    for i in range(fitness.size):
        for c in range(low.size):
            asked, random_cell = integer(stream, fitness.size), integer(stream, len(remembered))
            learns = fitness[asked] > fitness[i]
            explores = (uniform(stream) < exploring_chance) & (not learns)
            donor, jog = asked if learns else i, uniform_between(stream, -1.0, 1.0)
            if explores:
                cell, start, reach = float(random_cell), remembered[random_cell, c], width[c]
            else:
                cell, start, reach = own_cells[donor, c], own_bests[donor, c], _SHORT_JOG * width[c]
            edge = low[c] + cell * width[c]
            points[i, c], cells[i, c] = clip(start + reach * jog * abs(jog), edge, edge + width[c]), cell
    return points, cells
