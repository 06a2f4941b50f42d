"""The whale optimisation algorithm, as A. Dik modified it."""

import math
from dataclasses import dataclass
from itertools import count

import numpy as np
from numpy.random import Generator

from arena.algorithms.operators import Best, PersonalBests, pop_size_param
from arena.core import Algorithm, Search, Space, param
from arena.kernels import Array, compiled, cos, exp, integer, log, new_seed, open_stream, uniform


@dataclass(frozen=True)
class ModifiedWhale(Algorithm):
    """For each coordinate, a whale encircles a guide, spirals about its own best point, or migrates to the best one.

    Encircling narrows over the run, and moves up from the guide three times in four; the guide is the best point for a
    long step and a random whale's best for a short one, the reverse of the paper. The spiral stands still after a gain.
    Migration is mostly close to a copy, and only ever moves down from the best point, towards the lower bound.
    """

    name = "WOAm"
    title = "whale optimisation algorithm M"
    origin = "S. Mirjalili and A. Lewis, 2016; modified by A. Dik, 2024 (MQL5 article 14414)"

    pop_size: int = pop_size_param(100, help="whales")
    ref_prob: float = param(0.1, low=0.0, high=1.0, help="chance that a coordinate encircles")
    spiral_coeff: float = param(0.5, low=0.0, high=10.0, help="how fast the spiral widens")
    spiral_prob: float = param(0.8, low=0.0, high=1.0, help="chance that any other spirals rather than migrates")

    def search(self, space: Space, budget: int, rng: Generator) -> Search:
        points = space.sample(rng, self.pop_size)
        fitness = yield points
        own, best = PersonalBests(points, fitness), Best(points, fitness)
        rule = self.ref_prob, self.spiral_prob, self.spiral_coeff
        for epoch in count(2):
            width = 2 * max(0.0, 1 - epoch / self.epochs(budget))
            points = space.snap(_swim(points, own.points, best.point, width, *rule, space.low, new_seed(rng)))
            fitness = yield points
            own.update(points, fitness)
            best.update(points, fitness)


@compiled
def _swim(
    points: Array,
    own_bests: Array,
    best: Array,
    width: float,
    encircling: float,
    spiralling: float,
    widening: float,
    low: Array,
    seed: int,
) -> Array:
    stream = open_stream(seed)
    moved = np.empty(points.shape)
    for i in range(len(points)):
        for c in range(low.size):
            # Only one move is taken, so all three can share a draw, and the last two an exponential.
            choice, draw = uniform(stream), uniform(stream)
            own, leading, peer = own_bests[i, c], best[c], own_bests[integer(stream, len(points)), c]
            spirals = choice < encircling + (1 - encircling) * spiralling
            stride, turn = width * (4 * draw - 3), 2 * draw - 1
            growth = exp(widening * turn if spirals else 30 * log(draw))
            guide = leading if abs(stride) > 1 else peer
            encircled = guide - stride * abs(guide - own)
            spiralled = own + abs(own - points[i, c]) * growth * cos(2 * math.pi * turn)
            migrated = leading - growth * (leading - low[c])
            moved[i, c] = encircled if choice < encircling else spiralled if spirals else migrated
    return moved
