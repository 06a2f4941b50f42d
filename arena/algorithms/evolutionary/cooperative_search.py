"""Artificial cooperative search."""

from dataclasses import dataclass

import numpy as np
from numpy.random import Generator

from arena.algorithms.operators import pop_size_param
from arena.algorithms.operators.subsets import draw_subset
from arena.core import Algorithm, Search, Space, param
from arena.kernels import (
    Array,
    Indices,
    compiled,
    exp,
    inlined,
    integer,
    new_seed,
    open_stream,
    snap,
    uniform,
    uniform_between,
)


@dataclass(frozen=True)
class CooperativeSearch(Algorithm):
    """One of two populations, the predator, moves a few coordinates towards or away from values held by the prey.

    Both roles are drawn anew in each epoch, and may fall to the same population. The prey's values are shuffled
    between coordinates, with no rescaling, so it does best where coordinates share a range and an optimum; the paper
    shuffles members instead. A value that leaves its range is redrawn, and a trial is kept only if it is better.
    Unlike in the author's program, the starting points lie on the step grid.
    """

    name = "ACS"
    title = "artificial cooperative search"
    origin = "P. Civicioglu, 2013; this variant by A. Dik, 2024 (MQL5 article 15004)"

    pop_size: int = pop_size_param(1, help="members of each of the two populations")
    bio_probab: float = param(0.9, low=0.0, high=1.0, help="chance that a coordinate stays; at least one always moves")

    def search(self, space: Space, budget: int, rng: Generator) -> Search:
        box, shuffled = np.stack([space.low, space.high, space.step]), np.arange(space.dimension)
        populations = np.stack([space.sample(rng, self.pop_size), space.sample(rng, self.pop_size)])
        values = np.stack([(yield populations[0]), (yield populations[1])])
        predator, trials, fitness = 1, populations[1].copy(), values[1].copy()
        while True:
            seed = new_seed(rng)
            predator = _hunt(populations, values, predator, trials, fitness, shuffled, self.bio_probab, box, seed)
            fitness = yield trials


@compiled
def _hunt(
    populations: Array,
    values: Array,
    last_predator: int,
    trials: Array,
    fitness: Array,
    shuffled: Indices,
    staying_chance: float,
    box: Array,
    seed: int,
) -> int:
    """Judge the last trials and write the next, in one call as an epoch is usually one point. Returns the predator."""
    stream = open_stream(seed)
    dimension = shuffled.size
    predator, prey = integer(stream, 2), integer(stream, 2)
    size = 4 * uniform(stream)
    factor = size * uniform_between(stream, -1.0, 1.0) if uniform(stream) < 0.5 else exp(-size)
    active = np.empty(dimension, np.int64)
    for i in range(fitness.size):
        if fitness[i] > values[last_predator, i]:
            values[last_predator, i] = fitness[i]
            _copy(trials[i], populations[last_predator, i])
        _copy(populations[predator, i], trials[i])

        active_count = draw_subset(stream, 1 - staying_chance, active)
        if active_count == 0:
            active[0], active_count = integer(stream, dimension), 1
        for k in range(active_count):
            # A Fisher-Yates shuffle, taken only as far as it is used.
            drawn = k + integer(stream, dimension - k)
            shuffled[k], shuffled[drawn] = shuffled[drawn], shuffled[k]
            c = active[k]
            low, high = box[0, c], box[1, c]
            moved = trials[i, c] + factor * (populations[prey, i, shuffled[k]] - trials[i, c])
            redrawn = uniform_between(stream, low, high)
            trials[i, c] = snap(moved if (low <= moved) & (moved <= high) else redrawn, low, high, box[2, c])
    return predator


@inlined
def _copy(source: Array, target: Array) -> None:
    for c in range(source.size):
        target[c] = source[c]
