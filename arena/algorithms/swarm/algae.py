"""The algae adaptive algorithm."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.random import Generator

from arena.algorithms.operators import pop_size_param
from arena.core import Algorithm, Search, Space, param
from arena.kernels import Array, compiled, cos, integer, new_seed, open_stream, snap, uniform

_FRICTION = 0.1
_IDLE = "has no effect; kept to match the author's log"


@dataclass(frozen=True)
class Algae(Algorithm):
    """Each alga takes a short step towards or away from the winner of a tournament.

    The worst one is first rebuilt from the coordinates of random others, and the first one may move towards the best.
    In the author's code the friction is stuck at 0.1 and no alga ever goes hungry, so the last three parameters do
    nothing. Steps have mean 0 and none is refused: this is little more than a slow random walk.
    """

    name = "AAA"
    title = "algae adaptive algorithm"
    origin = "S. A. Uymaz, G. Tezel and E. Yel, 2015; as read by A. Dik, 2024 (MQL5 article 15565)"

    pop_size: int = pop_size_param(200, help="algae")
    adaptation_probability: float = param(0.2, low=0.0, high=1.0, help="chance that the first moves towards the best")
    energy_loss: float = param(0.05, low=0.0, high=1.0, help=_IDLE)
    max_growth_rate: float = param(0.1, low=0.0, high=10.0, help=_IDLE)
    half_saturation_constant: float = param(1.0, low=0.0, high=10.0, help=_IDLE)

    def search(self, space: Space, budget: int, rng: Generator) -> Search:
        points = space.sample(rng, self.pop_size)
        coordinates = np.arange(space.dimension)
        while True:
            fitness = yield points
            points[fitness.argmin()] = points[rng.integers(self.pop_size, size=space.dimension), coordinates]
            if rng.random() < self.adaptation_probability:
                points[0] = space.snap(points[0] + rng.random(space.dimension) * (points[fitness.argmax()] - points[0]))
            _swim(points, fitness, space.low, space.high, space.step, new_seed(rng))


@compiled
def _swim(points: Array, fitness: Array, low: Array, high: Array, step: Array, seed: int) -> None:
    stream = open_stream(seed)
    moves = np.empty(low.size)
    for i in range(len(points)):
        first, second = integer(stream, len(points)), integer(stream, len(points))
        partner = first if fitness[first] > fitness[second] else second
        for c in range(low.size):
            draw = uniform(stream)
            swing = 2 * draw - 1 if c % 3 == 2 else cos(2 * math.pi * draw)
            moves[c] = _FRICTION * swing * (points[partner, c] - points[i, c])
        for c in range(low.size):
            points[i, c] = snap(points[i, c] + moves[c], low[c], high[c], step[c])
