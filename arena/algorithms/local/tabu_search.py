"""Tabu search, as A. Dik recast it for continuous problems."""

from dataclasses import dataclass

import numpy as np
from numpy.random import Generator
from numpy.typing import NDArray

from arena.algorithms.operators import Best, pop_size_param
from arena.core import Algorithm, InputError, Search, Space, param
from arena.core.limits import MAX_COORDINATES
from arena.kernels import Array, compiled, integer, new_seed, open_stream, uniform

Counts = NDArray[np.uint16]

_WHITE, _BLACK = 0, 1
_FULL = int(np.iinfo(np.uint16).max)
_MOST_SECTORS = 2 * MAX_COORDINATES  # a sector's two counts take half the room of a coordinate


@dataclass(frozen=True)
class TabuSearch(Algorithm):
    """A member copies most coordinates from the best point, and draws the rest from sectors where it has done well.

    Each member counts, for every sector of every coordinate, how often its value rose there (white) and fell (black).
    It picks a sector by roulette on the white counts, and swaps it for a random one with the share of black as the
    chance. The roulette is off by one, which pulls early points to the lower bounds. There is no local step. Guard:
    counts take two bytes, so a member stops counting after 65,535 rises or falls.
    """

    name = "TSm"
    title = "tabu search M"
    origin = "F. Glover, 1986; recast for continuous problems by A. Dik, 2024 (MQL5 article 15654)"

    pop_size: int = pop_size_param(50)
    sectors_per_coord: int = param(100, low=1, high=10_000, help="equal parts into which each range is cut")
    best_probab: float = param(0.8, low=0.0, high=1.0, help="chance to copy a coordinate from the best point")

    def check_memory(self, dimension: int, budget: int) -> None:
        super().check_memory(dimension, budget)
        sectors = self.pop_size * dimension * self.sectors_per_coord
        if sectors > _MOST_SECTORS:
            raise InputError(
                f"{self.name}: popSize × parameters × sectorsPerCoord is {sectors:,},"
                f" past the limit of {_MOST_SECTORS:,}"
            )

    def search(self, space: Space, budget: int, rng: Generator) -> Search:
        counts = np.zeros((2, self.pop_size, self.sectors_per_coord, space.dimension), np.uint16)
        totals = np.zeros((2, self.pop_size), np.uint16)  # a member's counts have the same sum in every coordinate
        points = space.sample(rng, self.pop_size)
        fitness, previous = (yield points), np.full(self.pop_size, -np.inf)
        best = Best(points, fitness)
        while True:
            _count(counts, totals, points, fitness, previous, space.low, space.span)
            points = space.snap(
                _draw(counts, totals, best.point, self.best_probab, space.low, space.span, new_seed(rng))
            )
            previous, fitness = fitness, (yield points)
            best.update(points, fitness)


@compiled
def _count(
    counts: Counts, totals: Counts, points: Array, fitness: Array, previous: Array, low: Array, span: Array
) -> None:
    sectors = counts.shape[2]
    occupied = np.empty(low.size, np.int64)
    for i in range(len(points)):
        if fitness[i] == previous[i] or max(totals[_WHITE, i], totals[_BLACK, i]) == _FULL:
            continue
        colour = _WHITE if fitness[i] > previous[i] else _BLACK
        totals[colour, i] += 1
        for c in range(low.size):
            share = (points[i, c] - low[c]) / span[c] if span[c] > 0 else 0.0
            occupied[c] = min(sectors - 1, int(share * sectors))
        for c in range(low.size):
            counts[colour, i, occupied[c], c] += 1


@compiled
def _draw(counts: Counts, totals: Counts, best: Array, copy_chance: float, low: Array, span: Array, seed: int) -> Array:
    stream = open_stream(seed)
    _, count, sectors, dimension = counts.shape
    points = np.empty((count, dimension))
    tickets, picked = np.empty(dimension, np.uint16), np.empty(dimension, np.uint16)
    for i in range(count):
        # Spinning for every coordinate reads the counts in order, which is quicker than seeking out those that need it.
        for c in range(dimension):
            tickets[c], picked[c] = integer(stream, totals[_WHITE, i]), 0
        for sector in range(sectors):
            for c in range(dimension):
                tickets[c] -= min(tickets[c], counts[_WHITE, i, sector, c])
                picked[c] += tickets[c] > 0
        for c in range(dimension):
            points[i, c] = best[c]
            if uniform(stream) >= copy_chance:
                sector, anywhere = int(picked[c]), integer(stream, sectors)
                white, black = counts[_WHITE, i, sector, c], counts[_BLACK, i, sector, c]
                sector = anywhere if uniform(stream) * (black + white) < black else sector
                points[i, c] = low[c] + span[c] * (sector + uniform(stream)) / sectors
    return points
