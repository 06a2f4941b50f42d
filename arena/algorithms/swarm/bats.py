"""The bat algorithm, in A. Dik's version."""

import itertools
import math
from dataclasses import dataclass

import numpy as np
from numpy.random import Generator
from numpy.typing import NDArray

from arena.algorithms.operators import Best, pop_size_param
from arena.core import Algorithm, Search, Space, param
from arena.kernels import Array, compiled, new_seed, open_stream, uniform_between


@dataclass(frozen=True)
class Bats(Algorithm):
    """A bat flies from its home with a growing velocity, or else searches around the best point so far.

    As in the author's code, the velocity points away from the best point and has no limit, and the local step is the
    mean loudness in the parameters' own units, not a share of the range. A bat moves home to a point that is no worse
    with a chance that follows its loudness, and grows quieter each time.
    """

    name = "BA"
    title = "bat algorithm"
    origin = "X.-S. Yang, 2010; in the version of A. Dik (MQL5 article 11915)"

    pop_size: int = pop_size_param(50, help="bats")
    min_frequency: float = param(0.0, low=0.0, high=100.0, help="one end of the random factor on the acceleration")
    max_frequency: float = param(1.0, low=0.0, high=100.0, help="the other end of that factor")
    min_loudness: float = param(0.0, low=0.0, high=1e6, help="lowest draw that a bat's loudness is held against")
    max_loudness: float = param(1.5, low=0.0, high=1e6, help="highest such draw; bats start at half of it or more")
    min_pulse_rate: float = param(0.0, low=0.0, high=1.0, help="lowest draw that a bat's pulse rate is held against")
    max_pulse_rate: float = param(1.0, low=0.0, high=1.0, help="highest such draw; bats start at up to half of it")
    loudness_decay: float = param(0.3, low=0.0, high=1.0, help="share of its loudness that a bat keeps on moving home")
    pulse_growth: float = param(0.3, low=0.0, high=100.0, help="how early in the run pulse rates near their base")

    def search(self, space: Space, budget: int, rng: Generator) -> Search:
        def draw(first: float, second: float) -> Array:
            return first + (second - first) * rng.random(self.pop_size)

        frequencies, later_epochs = (self.min_frequency, self.max_frequency), max(1, self.epochs(budget) - 1)
        loudness = draw(self.max_loudness / 2, self.max_loudness)
        rates = base_rates = draw(self.min_pulse_rate, self.max_pulse_rate / 2)
        points = space.sample(rng, self.pop_size)
        homes, home_fitness, velocities = points.copy(), np.full(self.pop_size, -np.inf), np.zeros(points.shape)
        fitness = yield points
        best = Best(points, fitness)
        for elapsed in itertools.count():
            accepts = (draw(self.min_loudness, self.max_loudness) < loudness) & (fitness >= home_fitness)
            homes[accepts], home_fitness[accepts] = points[accepts], fitness[accepts]
            loudness[accepts] *= self.loudness_decay
            growth = 1 - math.exp(-self.pulse_growth * 10 * min(1.0, elapsed / later_epochs))
            rates = np.where(accepts, base_rates * growth, rates)

            local = draw(self.min_pulse_rate, self.max_pulse_rate) > rates
            flown = _fly(homes, velocities, local, best.point, float(loudness.mean()), *frequencies, new_seed(rng))
            points = space.snap(flown)
            fitness = yield points
            best.update(points, fitness)


@compiled
def _fly(
    homes: Array,
    velocities: Array,
    local: NDArray[np.bool_],
    best: Array,
    reach: float,
    min_frequency: float,
    max_frequency: float,
    seed: int,
) -> Array:
    stream = open_stream(seed)
    points = np.empty(homes.shape)
    for i in range(len(homes)):
        for c in range(best.size):
            velocities[i, c] += (homes[i, c] - best[c]) * uniform_between(stream, min_frequency, max_frequency)
            nearby = best[c] + uniform_between(stream, -reach, reach)
            points[i, c] = nearby if local[i] else homes[i, c] + velocities[i, c]
    return points
