"""Invasive weed optimisation, in A. Dik's version."""

import itertools
from dataclasses import dataclass

import numpy as np
from numpy.random import Generator

from arena.algorithms.operators import ElitePool, pop_size_param
from arena.core import Algorithm, InputError, Search, Space, param
from arena.kernels import Array, Indices, compiled, make_wheel, new_seed, open_stream, spin, uniform_between


@dataclass(frozen=True)
class InvasiveWeeds(Algorithm):
    """Weeds sow seeds around themselves, ever closer as the run goes on, and the best of weeds and seeds stay.

    Every weed sows a few seeds, and a roulette on fitness gives out the rest. A weed that has sown its fill passes the
    seed down the ranks; if none there has room, the best weed gets it. The weeds are fewer than asked if the seeds
    would not go round, and a lone weed sows them all.
    """

    name = "IWO"
    title = "invasive weed optimisation"
    origin = "A. R. Mehrabian and C. Lucas, 2006; in the version of A. Dik, 2023 (MQL5 article 11990)"

    pop_size: int = pop_size_param(50, help="seeds")
    weeds: int = param(12, low=1, high=10_000, help="best points kept, which sow")
    max_seeds: int = param(5, low=1, high=10_000, help="most seeds of a weed other than the best")
    min_seeds: int = param(2, low=1, high=10_000, help="fewest seeds of a weed")
    max_dispersion: float = param(0.2, low=0.0, high=1.0, help="reach of a seed at first, as a share of the range")
    min_dispersion: float = param(0.01, low=0.0, high=1.0, help="reach of a seed at the end, as a share of the range")

    def check(self) -> None:
        for name, value in ("popSize", self.pop_size), ("maxSeeds", self.max_seeds):
            if value < self.min_seeds:
                raise InputError(f"{name} must be at least minSeeds, {self.min_seeds}, not {value}")

    def search(self, space: Space, budget: int, rng: Generator) -> Search:
        epochs = self.epochs(budget)
        seeds = space.sample(rng, self.pop_size)
        weeds = ElitePool(min(self.weeds, self.pop_size // self.min_seeds), seeds, (yield seeds))
        for epoch in itertools.count(2):
            remaining = max(0.0, 1 - epoch / epochs)
            reach = (self.min_dispersion + (self.max_dispersion - self.min_dispersion) * remaining) * space.span
            weights = weeds.fitness - weeds.fitness[-1]
            weights[-1] = 0.1 * weights[max(0, weeds.size - 2)]
            quotas = self.pop_size, self.min_seeds, self.max_seeds
            parents = _allot(make_wheel(weights), bool(weights[0] == 0), *quotas, new_seed(rng))
            seeds = space.snap(_sow(weeds.points, parents, reach, new_seed(rng)))
            weeds.offer(seeds, (yield seeds))


@compiled
def _allot(wheel: Indices, all_equal: bool, count: int, fewest: int, most: int, seed: int) -> Indices:
    """The weed that sows each seed."""
    stream = open_stream(seed)
    parents, sown = np.empty(count, np.int64), np.zeros(wheel.size, np.int64)
    weed = 0
    for i in range(count):
        if i < wheel.size * fewest:
            parents[i] = i // fewest
        else:
            weed = weed if all_equal else spin(stream, wheel)
            while weed < wheel.size and sown[weed] >= most:
                weed += 1
            weed %= wheel.size
            parents[i] = weed
        sown[parents[i]] += 1
    return parents


@compiled
def _sow(weeds: Array, parents: Indices, reach: Array, seed: int) -> Array:
    stream = open_stream(seed)
    seeds = np.empty((parents.size, reach.size))
    for i in range(parents.size):
        for c in range(reach.size):
            seeds[i, c] = weeds[parents[i], c] + reach[c] * uniform_between(stream, -1.0, 1.0) ** 3
    return seeds
