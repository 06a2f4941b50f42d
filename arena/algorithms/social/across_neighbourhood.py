"""Across neighbourhood search."""

from dataclasses import dataclass

import numpy as np
from numpy.random import Generator

from arena.algorithms.operators import ElitePool, PersonalBests, pop_size_param
from arena.core import Algorithm, Search, Space, param
from arena.kernels import Array, compiled, integer, near, new_seed, open_stream, uniform

_MUTATION_CHANCE = 0.005


@dataclass(frozen=True)
class AcrossNeighbourhoodSearch(Algorithm):
    """Each coordinate is drawn around that of a good point, the more widely the further the member is from it.

    The good point comes from a collection of the best, or is the member's own best. One coordinate in 200 is drawn
    around the member's own best over the whole range instead. Personal bests are offered to the collection in every
    epoch, even if unchanged, so copies of the best ones crowd out the rest. `collChoiceProbab` takes effect here,
    whereas the author's program always uses 0.6.
    """

    name = "ANS"
    title = "across neighbourhood search"
    origin = "G. Wu, 2016; this variant by A. Dik, 2024 (MQL5 article 15049)"

    pop_size: int = pop_size_param(50)
    collection_size: int = param(100, low=1, high=1000, help="good points that are kept")
    sigma: float = param(8.0, low=0.1, high=8.5, help="deviations that fit in a draw's reach; more is narrower")
    reach: float = param(1.0, low=0.0, high=100.0, name="range", help="reach, in distances to the good point")
    coll_choice_probab: float = param(0.6, low=0.0, high=1.0, help="chance that the good point is from the collection")

    def search(self, space: Space, budget: int, rng: Generator) -> Search:
        size, rule = self.collection_size, (self.coll_choice_probab, self.reach, self.sigma, space.low, space.high)
        points = space.sample(rng, self.pop_size)
        own = PersonalBests(points, (yield points))
        collection = ElitePool(size, own.points[:size], own.fitness[:size])
        while True:
            points = space.snap(_search_across(points, own.points, collection.points, *rule, new_seed(rng)))
            own.update(points, (yield points))
            collection.offer(own.points[:size], own.fitness[:size])


@compiled
def _search_across(
    points: Array,
    own_bests: Array,
    collection: Array,
    collection_chance: float,
    reach: float,
    sigmas: float,
    low: Array,
    high: Array,
    seed: int,
) -> Array:
    stream = open_stream(seed)
    moved = np.empty(points.shape)
    for i in range(len(points)):
        for c in range(low.size):
            mutates, borrows = uniform(stream) < _MUTATION_CHANCE, uniform(stream) < collection_chance
            own, collected = own_bests[i, c], collection[integer(stream, len(collection)), c]
            anchor = collected if borrows & (not mutates) else own
            width = np.inf if mutates else reach * abs(points[i, c] - anchor)
            moved[i, c] = near(stream, anchor, width, low[c], high[c], sigmas)
    return moved
