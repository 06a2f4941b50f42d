"""Shuffled frog-leaping, after M. Eusuff, K. Lansey and F. Pasha."""

from dataclasses import dataclass

import numpy as np
from numpy.random import Generator

from arena.algorithms.operators import Best, ranking
from arena.core import Algorithm, InputError, Search, Space, param
from arena.kernels import Array, Indices, Stream, compiled, inlined, integer, new_seed, open_stream, uniform

_TO_LOCAL_BEST, _TO_GLOBAL_BEST, _ANYWHERE = range(3)


@dataclass(frozen=True)
class FrogLeaping(Algorithm):
    """In each group of frogs, the worst of a sample leaps towards the best of it.

    If that is no gain, it next leaps towards the best point so far, and failing that lands anywhere. Each group, or
    memeplex, tries one point an epoch. Every few epochs all frogs are ranked and dealt out afresh.

    A stand-in: it follows the original publication, and is not the code behind the published row. Running the
    memeplexes in step, and the numbers, are ours.
    """

    name = "SFL"
    title = "shuffled frog-leaping"
    origin = "M. Eusuff, K. Lansey and F. Pasha, 2006 (Engineering Optimization 38)"
    stand_in = True

    memeplexes: int = param(5, low=1, high=100, help="groups of frogs, and so points per epoch")
    memeplex_size: int = param(10, low=2, high=100, help="frogs in each group")
    sample_size: int = param(5, low=2, high=100, help="frogs drawn from a group, better ones more often")
    shuffle_interval: int = param(15, low=1, high=10_000, help="epochs between shuffles")

    def check(self) -> None:
        if self.memeplex_size < self.sample_size:
            raise InputError(f"memeplexSize must be at least sampleSize, {self.sample_size}, not {self.memeplex_size}")

    @property
    def population(self) -> int:
        return self.memeplexes * self.memeplex_size

    @property
    def evaluations_per_iteration(self) -> int:
        return self.memeplexes

    def search(self, space: Space, budget: int, rng: Generator) -> Search:
        frogs = space.sample(rng, self.population)
        values = (yield frogs).copy()
        best, leapers = Best(frogs, values), np.zeros(self.memeplexes, np.int64)
        while True:
            groups = ranking(values).reshape(self.memeplex_size, self.memeplexes).T.copy()
            stages = np.full(self.memeplexes, _TO_LOCAL_BEST)
            for _ in range(self.shuffle_interval):
                troop = frogs, values, stages, leapers
                leaps = _leap(*troop, groups, self.sample_size, best.point, space.low, space.span, new_seed(rng))
                points = space.snap(leaps)
                fitness = yield points
                _land(*troop, points, fitness)
                best.update(points, fitness)


@compiled
def _leap(
    frogs: Array,
    values: Array,
    stages: Indices,
    leapers: Indices,
    groups: Indices,
    sample_size: int,
    best: Array,
    low: Array,
    span: Array,
    seed: int,
) -> Array:
    """A point for each group. One at the first stage also ranks its frogs, and chooses its leaper."""
    stream = open_stream(seed)
    points = np.empty((len(groups), low.size))
    for i in range(len(groups)):
        target = best
        if stages[i] == _TO_LOCAL_BEST:
            _rank(groups[i], values)
            first, last = _ends_of_sample(stream, groups.shape[1], sample_size)
            target, leapers[i] = frogs[groups[i, first]], groups[i, last]
        if stages[i] == _ANYWHERE:
            for c in range(low.size):
                points[i, c] = low[c] + span[c] * uniform(stream)
        else:
            leaper, share = frogs[leapers[i]], uniform(stream)
            for c in range(low.size):
                points[i, c] = leaper[c] + share * (target[c] - leaper[c])
    return points


@inlined
def _rank(group: Indices, values: Array) -> None:
    """An insertion sort, as at most one frog is out of place."""
    for start in range(1, group.size):
        place = start
        while place > 0 and values[group[place]] > values[group[place - 1]]:
            group[place], group[place - 1] = group[place - 1], group[place]
            place -= 1


@inlined
def _ends_of_sample(stream: Stream, size: int, sample_size: int) -> tuple[int, int]:
    """The best and worst of some ranks that are drawn without replacement, with the weights `size` down to 1."""
    drawn, tickets = np.zeros(size, np.int64), size * (size + 1) // 2
    first, last = size, 0
    for _ in range(sample_size):
        rank, ticket = -1, integer(stream, tickets)
        while ticket >= 0:
            rank += 1
            ticket -= 0 if drawn[rank] else size - rank
        drawn[rank] = 1
        tickets -= size - rank
        first, last = min(first, rank), max(last, rank)
    return first, last


@compiled
def _land(frogs: Array, values: Array, stages: Indices, leapers: Indices, points: Array, fitness: Array) -> None:
    for i, frog in enumerate(leapers):
        if fitness[i] > values[frog] or stages[i] == _ANYWHERE:
            values[frog], stages[i] = fitness[i], _TO_LOCAL_BEST
            for c in range(points.shape[1]):
                frogs[frog, c] = points[i, c]
        else:
            stages[i] += 1
