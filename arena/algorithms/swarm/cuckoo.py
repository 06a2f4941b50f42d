"""The cuckoo optimisation algorithm, as A. Dik modified it."""

from dataclasses import dataclass

import numpy as np
from numpy.random import Generator

from arena.algorithms.operators import pop_size_param
from arena.core import Algorithm, Search, Space, param
from arena.kernels import Array, compiled, integer, new_seed, open_stream, sign, snap, uniform, uniform_between


@dataclass(frozen=True)
class Cuckoo(Algorithm):
    """Cuckoos take heavy-tailed steps, and each then visits a random nest, where the better point replaces the other.

    A cuckoo moves in all coordinates or in none, so over a third of the evaluations repeat known points. Only the nest
    that was visited last can be abandoned, and by default it always is, so `koef_pa` hardly matters.
    """

    name = "COAm"
    title = "cuckoo optimisation algorithm M"
    origin = "the cuckoo search of X.-S. Yang and S. Deb, 2009; modified by A. Dik (MQL5 article 11786)"

    pop_size: int = pop_size_param(100, help="cuckoos")
    nests_number: int = param(40, low=1, high=1000, help="nests")
    koef_pa: float = param(0.6, low=0.0, high=1.0, name="koef_pa", help="chance, once per nest, to empty the last one")
    koef_alpha: float = param(0.6, low=0.0, high=10.0, name="koef_alpha", help="longest step, as a share of the range")
    change_probab: float = param(0.63, low=0.0, high=1.0, help="chance that a cuckoo moves")

    def search(self, space: Space, budget: int, rng: Generator) -> Search:
        points = space.sample(rng, self.pop_size)
        nests, nest_fitness = np.zeros((self.nests_number, space.dimension)), np.full(self.nests_number, -np.inf)
        abandonment = 1 - (1 - self.koef_pa) ** self.nests_number
        while True:
            fitness = yield points
            _visit(points, fitness, nests, nest_fitness, abandonment, new_seed(rng))
            _fly(points, self.change_probab, self.koef_alpha, space.low, space.high, space.step, new_seed(rng))


@compiled
def _visit(points: Array, fitness: Array, nests: Array, nest_fitness: Array, abandonment: float, seed: int) -> None:
    stream = open_stream(seed)
    nest = 0
    for i in range(len(points)):
        nest = integer(stream, len(nests))
        if fitness[i] > nest_fitness[nest]:
            nest_fitness[nest] = fitness[i]
            for c in range(points.shape[1]):
                nests[nest, c] = points[i, c]
        else:
            for c in range(points.shape[1]):
                points[i, c] = nests[nest, c]
    if uniform(stream) < abandonment:
        nest_fitness[nest] = -np.inf


@compiled
def _fly(points: Array, chance: float, reach: float, low: Array, high: Array, step: Array, seed: int) -> None:
    stream = open_stream(seed)
    for i in range(len(points)):
        if uniform(stream) < chance:
            for c in range(low.size):
                flight = sign(stream) * reach * (high[c] - low[c]) / uniform_between(stream, 1.0, 20.0) ** 2
                points[i, c] = snap(points[i, c] + flight, low[c], high[c], step[c])
