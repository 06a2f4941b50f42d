"""The firefly algorithm, as A. Dik modified it."""

from dataclasses import dataclass

import numpy as np
from numpy.random import Generator

from arena.algorithms.operators import Best, pop_size_param
from arena.algorithms.operators.box_steps import diagonal
from arena.core import Algorithm, Search, Space, param
from arena.kernels import Array, Indices, compiled, new_seed, open_stream, reduction, sign, snap, uniform_between

_DIAGONAL = 20.0  # the length of the box's diagonal in the units in which light fades


@dataclass(frozen=True)
class Fireflies(Algorithm):
    """Each firefly flies most of the way to the one that looks brightest from where it is, with heavy-tailed noise.

    That partner need not be brighter than itself. The epoch's brightest search around the best point so far instead.
    Fireflies move in turn, so later ones fly to the new points of earlier ones, and every move is kept. Brightness is
    the raw value, dimmed by distance: where values are negative, far partners are preferred.
    """

    name = "FAm"
    title = "firefly algorithm M"
    origin = "X.-S. Yang, 2008; modified by A. Dik (MQL5 article 11873, with the defaults of article 14352)"

    pop_size: int = pop_size_param(50, low=2, help="fireflies")
    noise: float = param(0.1, low=0.0, high=1.0, help="longest random step, as a share of the range")
    retention: float = param(0.3, low=0.0, high=1.0, help="share of the distance to the partner that is left")
    opacity: float = param(0.1, low=0.0, high=1000.0, help="how fast light fades with distance")

    def search(self, space: Space, budget: int, rng: Generator) -> Search:
        unit = diagonal(space) / _DIAGONAL
        reach, box = self.noise * space.span, (space.low, space.high, space.step)
        points = space.sample(rng, self.pop_size)
        fitness = yield points
        best = Best(points, fitness)
        while True:
            partners = _choose_partners(points, fitness, self.opacity / unit / unit)
            partners[fitness == fitness.max()] = -1
            _fly(points, partners, best.point, self.retention, reach, *box, new_seed(rng))
            fitness = yield points
            best.update(points, fitness)


@reduction
def _choose_partners(points: Array, fitness: Array, fading: float) -> Indices:
    partners, brightest = np.zeros(fitness.size, np.int64), np.full(fitness.size, -np.inf)
    for i in range(fitness.size):
        for k in range(i):
            squared_distance = 0.0
            for c in range(points.shape[1]):
                squared_distance += (points[i, c] - points[k, c]) ** 2
            clarity = 1 / (1 + fading * squared_distance)
            if fitness[k] * clarity > brightest[i]:
                partners[i], brightest[i] = k, fitness[k] * clarity
            if fitness[i] * clarity > brightest[k]:
                partners[k], brightest[k] = i, fitness[i] * clarity
    return partners


@compiled
def _fly(
    points: Array,
    partners: Indices,
    best: Array,
    retention: float,
    reach: Array,
    low: Array,
    high: Array,
    step: Array,
    seed: int,
) -> None:
    """A firefly whose partner is -1 starts from the best point."""
    stream = open_stream(seed)
    landing = np.empty(low.size)
    for i in range(len(points)):
        target, kept = (best, 0.0) if partners[i] < 0 else (points[partners[i]], retention)
        for c in range(low.size):
            tail = sign(stream) / uniform_between(stream, 1.0, 20.0) ** 2
            landing[c] = target[c] + kept * (points[i, c] - target[c]) + reach[c] * tail
        for c in range(low.size):
            points[i, c] = snap(landing[c], low[c], high[c], step[c])
