"""Bacterial chemotaxis optimisation, as A. Dik modified it."""

from collections import deque
from dataclasses import dataclass

import numpy as np
from numpy.random import Generator

from arena.algorithms.operators import Best, pop_size_param
from arena.core import Algorithm, Search, Space, param
from arena.kernels import Array, compiled, gauss, new_seed, open_stream, uniform, uniform_between

_SHORTEST_REACH, _LONGEST_REACH = 1e-4, 1e12


@dataclass(frozen=True)
class BacterialChemotaxis(Algorithm):
    """A bacterium copies half its coordinates from the best point, and takes a normal step in the others.

    The step's reach is 1 less the ratio of the latest change in value to the recent trend. So a bacterium that is
    gaining fast hardly steps, and one that has got worse scatters over the box and onto its upper faces. Guards: the
    first step has the shortest reach even if values are negative, and no reach exceeds 10¹² ranges; both could
    otherwise be infinite.
    """

    name = "BCOm"
    title = "bacterial chemotaxis optimisation M"
    origin = (
        "S. Müller, J. Marchetto, S. Airaghi and P. Koumoutsakos, 2002; modified by A. Dik, 2024 (MQL5 article 15711)"
    )

    pop_size: int = pop_size_param(50, help="bacteria")
    history_size: int = param(10, low=2, high=1000, name="hs", help="values over which the trend is taken")

    def search(self, space: Space, budget: int, rng: Generator) -> Search:
        points = space.sample(rng, self.pop_size)
        fitness = yield points
        best = Best(points, fitness)
        history = deque([np.zeros(self.pop_size)] * self.history_size + [fitness], maxlen=self.history_size)
        reaches = np.full(self.pop_size, _SHORTEST_REACH)
        while True:
            points = space.snap(_swim(points, reaches, best.point, space.low, space.high, new_seed(rng)))
            fitness = yield points
            best.update(points, fitness)
            change = np.abs(fitness - history[-1])
            history.append(fitness)
            trend = (fitness - history[0]) / (self.history_size - 1) + 2.0**-52
            with np.errstate(divide="ignore", over="ignore"):
                reaches = (1 - change / np.where(change > 0, trend, 1)).clip(_SHORTEST_REACH, _LONGEST_REACH)


@compiled
def _swim(points: Array, reaches: Array, best: Array, low: Array, high: Array, seed: int) -> Array:
    stream = open_stream(seed)
    moved = np.empty(points.shape)
    for i in range(len(points)):
        for c in range(low.size):
            x, leading, reach = points[i, c], best[c], reaches[i] * (high[c] - low[c])
            value = gauss(stream, x, x - reach, x + reach, 8.0)
            lowered, raised = uniform_between(stream, x - reach, high[c]), uniform_between(stream, low[c], x + reach)
            value = lowered if value > high[c] else value
            value = raised if value < low[c] else value
            moved[i, c] = leading if uniform(stream) < 0.5 else value
    return moved
