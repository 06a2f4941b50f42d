"""Animal migration optimisation, as A. Dik modified it."""

from dataclasses import dataclass

import numpy as np
from numpy.random import Generator

from arena.algorithms.operators import ElitePool, pop_size_param
from arena.core import Algorithm, InputError, Search, Space, param
from arena.kernels import Array, compiled, integer, near, new_seed, open_stream, uniform

_MIDPOINT_CHANCE = 0.01


@dataclass(frozen=True)
class AnimalMigration(Algorithm):
    """Each coordinate is drawn around that of one of the best points so far, within the animal's distance from it.

    The best points are ranked and the animals are not: each animal always draws on the same window of ranks, however
    well it does. Up to one coordinate in 100 is the midpoint of two of the best points instead. There is no other
    noise, so a coordinate on which all agree never moves again.
    """

    name = "AMOm"
    title = "animal migration optimisation M"
    origin = "X. Li, J. Zhang and M. Yin, 2014; modified by A. Dik, 2024 (MQL5 article 15543)"

    pop_size: int = pop_size_param(50, help="animals")
    deviation: float = param(8.0, low=0.1, high=8.5, help="deviations that fit in a draw's reach; more is narrower")
    neighbors_number_on_side: int = param(10, low=0, high=1000, help="ranks on each side of the middle of a window")

    def check(self) -> None:
        window = 2 * self.neighbors_number_on_side + 1
        if self.pop_size < window:
            raise InputError(f"popSize must be at least {window} (2 * neighborsNumberOnSide + 1), not {self.pop_size}")

    def search(self, space: Space, budget: int, rng: Generator) -> Search:
        rule = self.neighbors_number_on_side, self.deviation, space.low, space.high
        points = space.sample(rng, self.pop_size)
        pool = ElitePool(self.pop_size, points, (yield points))
        while True:
            points = space.snap(_migrate(points, pool.points, *rule, new_seed(rng)))
            pool.offer(points, (yield points))


@compiled
def _migrate(points: Array, pool: Array, side: int, sigmas: float, low: Array, high: Array, seed: int) -> Array:
    stream = open_stream(seed)
    count, window = len(pool), 2 * side + 1
    moved = np.empty(points.shape)
    for i in range(count):
        first_rank = min(max(i - side, 0), count - window)
        midpoint_chance = _MIDPOINT_CHANCE * (1 - 1 / (i + 1))
        for c in range(low.size):
            averages = uniform(stream) < midpoint_chance
            rank = (0 if averages else first_rank) + integer(stream, count if averages else window)
            guide, partner = pool[rank, c], integer(stream, count)
            nearby = near(stream, guide, abs(guide - points[i, c]), low[c], high[c], sigmas)
            moved[i, c] = (guide + pool[partner, c]) / 2 if averages else nearby
    return moved
