"""The gravitational search algorithm in its original form."""

from dataclasses import dataclass

import numpy as np
from numpy.random import Generator

from arena.algorithms.operators import pop_size_param, ranking, squared_distances
from arena.algorithms.operators.packed_draws import uniform_triple
from arena.algorithms.operators.schedule import progress
from arena.core import Algorithm, Search, Space, param
from arena.kernels import Array, compiled, new_seed, open_stream, uniform, uniform_between

_EPSILON = float(np.finfo(float).eps)


@dataclass(frozen=True)
class OriginalGravitationalSearch(Algorithm):
    """The fitter members are heavier and attract the rest, with a gravity that fades over the run.

    At first all attract, and at the end the best 2%. The pull does not depend on distance, and G0 is a length in the
    coordinates' own units, so results depend on the size of the box. A coordinate that leaves the box is drawn anew.
    If all are equally fit, their masses are equal. A coordinate costs up to N² draws an iteration.
    """

    name = "GSA-2009"
    title = "gravitational search algorithm, original form"
    origin = "E. Rashedi, H. Nezamabadi-pour and S. Saryazdi, 2009"

    pop_size: int = pop_size_param(50, help="masses")
    g0: float = param(100.0, low=0.0, high=1e9, name="G0", help="gravity at the start, in the coordinates' units")
    alpha: float = param(20.0, low=0.0, high=100.0, help="gravity falls by the factor exp(-alpha) over the run")

    def search(self, space: Space, budget: int, rng: Generator) -> Search:
        points = space.sample(rng, self.pop_size)
        velocities = np.zeros(points.shape)
        for elapsed in progress(self.iterations(budget)):
            fitness = yield points
            masses = fitness - fitness.min() if np.ptp(fitness) else np.ones(self.pop_size)
            heaviest = ranking(fitness)[: max(1, round(self.pop_size * (1 - 0.98 * elapsed)))]
            pulls = self.g0 * np.exp(-self.alpha * elapsed) * (masses[heaviest] / masses.sum())
            attractors = points[heaviest]
            distances = squared_distances(points, attractors)
            _fall(points, velocities, attractors, pulls, distances, space.low, space.high, new_seed(rng))
            points = space.snap(points)


@compiled
def _fall(
    points: Array,
    velocities: Array,
    attractors: Array,
    pulls: Array,
    squares: Array,
    low: Array,
    high: Array,
    seed: int,
) -> None:
    stream = open_stream(seed)
    count = pulls.size
    acceleration, weights = np.zeros(low.size), np.zeros(count + 2)
    for i in range(len(points)):
        for j in range(count):
            weights[j] = pulls[j] / (np.sqrt(squares[i, j]) + _EPSILON)
        # Attractors go in threes, as draws do. The last one fills up its group, at no weight.
        for j in range(0, count, 3):
            k, m = min(j + 1, count - 1), min(j + 2, count - 1)
            weight_j, weight_k, weight_m = weights[j], weights[j + 1], weights[j + 2]
            for c in range(low.size):
                x, shares = points[i, c], uniform_triple(stream)
                acceleration[c] += (
                    shares[0] * weight_j * (attractors[j, c] - x)
                    + shares[1] * weight_k * (attractors[k, c] - x)
                    + shares[2] * weight_m * (attractors[m, c] - x)
                )
        for c in range(low.size):
            inertia, fresh = uniform(stream), uniform_between(stream, low[c], high[c])
            velocities[i, c] = inertia * velocities[i, c] + acceleration[c]
            moved = points[i, c] + velocities[i, c]
            points[i, c] = fresh if (moved < low[c]) | (moved > high[c]) else moved
            acceleration[c] = 0.0
