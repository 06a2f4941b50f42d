"""Brain storm optimisation."""

import math
from dataclasses import dataclass
from itertools import count

import numpy as np
from numpy.random import Generator

from arena.algorithms.operators import ElitePool, other_than, pop_size_param
from arena.algorithms.operators.clustering import k_means
from arena.core import Algorithm, Search, Space, param
from arena.kernels import Array, Indices, compiled, integer, near, new_seed, open_stream, uniform, uniform_between


@dataclass(frozen=True)
class BrainStorm(Algorithm):
    """Clusters the best points so far, and mutates a point of one cluster or a blend of points from two.

    The clusters are found afresh in every epoch, by k-means on place and value, and the best member of each is its
    centre. Now and then a centre is thrown far off for the rest of the epoch. The mutation narrows along a sigmoid, to
    half at mid-run; while it is wide, it drifts towards the centre of the box.
    """

    name = "BSO"
    title = "brain storm optimisation"
    origin = "Y. Shi, 2011; as read by A. Dik, 2024 (MQL5 article 14622)"

    pop_size: int = pop_size_param(25)
    parent_pop_size: int = param(50, low=1, high=1000, help="best points that are kept")
    clusters_numb: int = param(5, low=1, high=100, help="clusters, at most")
    p_replace: float = param(0.1, low=0.0, high=1.0, name="p_Replace", help="chance, per point, to displace a centre")
    p_one: float = param(0.5, low=0.0, high=1.0, name="p_One", help="chance to start from one cluster, not two")
    p_one_center: float = param(0.3, low=0.0, high=1.0, name="p_One_center", help="chance to take one's centre")
    p_two_center: float = param(0.2, low=0.0, high=1.0, name="p_Two_center", help="chance to take the centres of two")
    k_mutation: float = param(
        20.0, low=0.01, high=1000.0, name="k_Mutation", help="width of the mutation's fall, in 200ths of the run"
    )
    distrib_coeff: float = param(1.0, low=0.0, high=10.0, help="widest reach of a mutation, as a share of the range")

    def search(self, space: Space, budget: int, rng: Generator) -> Search:
        points = space.sample(rng, self.pop_size)
        pool = ElitePool(self.parent_pop_size, points, (yield points))
        chances = self.p_replace, self.p_one, self.p_one_center, self.p_two_center
        steps = max(1, self.epochs(budget) - 1)
        for step in count(1):
            stage = min(200, 1 + 199 * step // steps)
            reach = self.distrib_coeff * (1 - math.tanh((stage - 100) / self.k_mutation / 2)) / 2
            clusters = self._cluster(pool, rng)
            ideas = _imagine(
                self.pop_size, pool.points, *clusters, chances, reach, space.low, space.high, new_seed(rng)
            )
            points = space.snap(ideas)
            pool.offer(points, (yield points))

    def _cluster(self, pool: ElitePool, rng: Generator) -> tuple[Array, Indices, Indices, Indices]:
        """The centres of the clusters that are not empty; the pool's rows, by cluster; where each starts; its size."""
        seeds = (rng.random(self.clusters_numb) * self.parent_pop_size).astype(np.int64)
        # A place that the pool has yet to fill can be a seed, which attracts nobody.
        seed_fitness = np.where(seeds < len(pool.fitness), pool.fitness.take(seeds, mode="clip"), -np.inf)
        handicaps = 0.2 / 0.8 * np.abs(pool.fitness[:, None] - seed_fitness)
        labels = k_means(pool.points, pool.points.take(seeds, axis=0, mode="clip"), handicaps)
        members, sizes = labels.argsort(kind="stable"), np.bincount(labels)
        sizes = sizes[sizes > 0]
        starts = sizes.cumsum() - sizes
        return pool.points[members[starts]], members, starts, sizes


@compiled
def _imagine(
    ideas: int,
    pool: Array,
    centres: Array,
    members: Indices,
    starts: Indices,
    sizes: Indices,
    chances: tuple[float, float, float, float],
    reach: float,
    low: Array,
    high: Array,
    seed: int,
) -> Array:
    stream = open_stream(seed)
    displacing, one_cluster, one_centre, two_centres = chances
    clusters = len(centres)
    points = np.empty((ideas, low.size))
    for i in range(ideas):
        if uniform(stream) < displacing:
            k = integer(stream, clusters)
            for c in range(low.size):
                centres[k, c] = near(stream, centres[k, c], 0.8 * (high[c] - low[c]), low[c], high[c], 3.0)
        alone, k = uniform(stream) < one_cluster, integer(stream, clusters)
        other = k if alone or clusters == 1 else other_than(stream, clusters, k)
        if uniform(stream) < (one_centre if alone else two_centres):
            first, second = centres[k], centres[other]
        else:
            first = pool[members[starts[k] + integer(stream, sizes[k])]]
            second = first if alone else pool[members[starts[other] + integer(stream, sizes[other])]]
        for c in range(low.size):
            base = uniform_between(stream, first[c], second[c])
            points[i, c] = near(stream, base, reach * (high[c] - low[c]), low[c], high[c], 8.0)
    return points
