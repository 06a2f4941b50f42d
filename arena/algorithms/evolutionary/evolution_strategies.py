"""The two evolution strategies of A. Dik's table. They breed alike, and differ in who becomes a parent."""

from dataclasses import dataclass

import numpy as np
from numpy.random import Generator

from arena.algorithms.operators import ElitePool, pop_size_param, ranking
from arena.core import Algorithm, Search, Space, param
from arena.core.limits import MAX_BUDGET
from arena.kernels import Array, compiled, integer, near, new_seed, open_stream

_REACH_HELP = "reach of a mutation, as a share of the range"
_SIGMA_HELP = "deviations that fit in that reach; more is narrower"


@dataclass(frozen=True)
class PlusStrategy(Algorithm):
    """Each coordinate of a child is a slightly mutated copy from a random parent, one of the best points so far.

    The step never adapts, and is so short that most gains come from mixing the values of the first epoch. A parent
    dies `lifespan` epochs after its birth, which at the defaults is later than a run of 10,000 evaluations ends.
    """

    name = "(P+O)ES"
    title = "evolution strategy, parents compete with offspring"
    origin = "I. Rechenberg and H.-P. Schwefel, 1960s and 1970s; this variant by A. Dik (MQL5 article 13923)"

    pop_size: int = pop_size_param(100, help="children per epoch")
    parents_numb: int = param(150, low=1, high=1000, help="parents")
    mutation_power: float = param(0.02, low=0.0, high=1.0, help=_REACH_HELP)
    sigma_m: float = param(8.0, low=0.1, high=8.5, help=_SIGMA_HELP)
    lifespan: int = param(200, low=1, high=MAX_BUDGET, help="epochs for which a parent may breed")

    def search(self, space: Space, budget: int, rng: Generator) -> Search:
        mutation = self.mutation_power * space.span, self.sigma_m, space.low, space.high
        children = space.sample(rng, self.pop_size)
        parents = ElitePool(self.parents_numb, children, (yield children))
        ages, newborn = np.zeros(len(parents.points)), np.zeros(self.pop_size)
        while True:
            children = space.snap(_breed(parents.points, self.pop_size, *mutation, new_seed(rng)))
            fitness = yield children
            ages += 1
            alive = ages < self.lifespan
            if not alive.all():
                parents.points, parents.fitness, ages = parents.points[alive], parents.fitness[alive], ages[alive]
            ages = np.concatenate((ages, newborn))[parents.offer(children, fitness)]


@dataclass(frozen=True)
class CommaStrategy(Algorithm):
    """Each coordinate of a child is a slightly mutated copy from a random parent, one of the last epoch's best points.

    Nothing older survives, not even the best point found, and the step never adapts. The result is the best point
    evaluated; the author's program may report a slightly worse one when several break the record in one epoch.
    """

    name = "(PO)ES"
    title = "evolution strategy, offspring replace parents"
    origin = "H.-P. Schwefel, 1970s; this variant by A. Dik (MQL5 article 13923)"

    pop_size: int = pop_size_param(100, help="children per epoch")
    parents_numb: int = param(10, low=1, high=1000, help="parents; cut to popSize if larger")
    mutation_power: float = param(0.025, low=0.0, high=1.0, help=_REACH_HELP)
    sigma_m: float = param(8.0, low=0.1, high=8.5, help=_SIGMA_HELP)

    def search(self, space: Space, budget: int, rng: Generator) -> Search:
        mutation = self.mutation_power * space.span, self.sigma_m, space.low, space.high
        children = space.sample(rng, self.pop_size)
        while True:
            fitness = yield children
            parents = children[ranking(fitness)[: self.parents_numb]]
            children = space.snap(_breed(parents, self.pop_size, *mutation, new_seed(rng)))


@compiled
def _breed(parents: Array, count: int, reach: Array, sigmas: float, low: Array, high: Array, seed: int) -> Array:
    stream = open_stream(seed)
    children = np.empty((count, low.size))
    for i in range(count):
        for c in range(low.size):
            inherited = parents[integer(stream, len(parents)), c]
            children[i, c] = near(stream, inherited, reach[c], low[c], high[c], sigmas)
    return children
