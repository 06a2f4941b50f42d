"""The artificial bee colony, after D. Karaboga."""

from dataclasses import dataclass

import numpy as np
from numpy.random import Generator

from arena.algorithms.operators import other_than, pop_size_param, ranking, rescale
from arena.core import Algorithm, InputError, Search, Space
from arena.kernels import Array, Indices, compiled, integer, make_wheel, new_seed, open_stream, spin, uniform_between


@dataclass(frozen=True)
class BeeColony(Algorithm):
    """Bees try food sources with one coordinate moved towards or away from another source, and keep any gain.

    Half of the bees have a source each, and the other half choose one by roulette. A source that has failed more times
    in a row than there are coordinates in all the sources is given up for a uniform point, one an epoch at most.

    A stand-in: it follows the original publication, and is not the code behind the published row, which is a different
    scheme. Sending both halves out in one epoch, and the roulette's weights, are ours.
    """

    name = "ABC"
    title = "artificial bee colony"
    origin = "D. Karaboga, 2005 (report TR06, Erciyes University)"
    stand_in = True

    pop_size: int = pop_size_param(50, low=4, help="bees, two for each food source")

    def check(self) -> None:
        if self.pop_size % 2:
            raise InputError(f"popSize must be even and at least 4, not {self.pop_size}")

    def search(self, space: Space, budget: int, rng: Generator) -> Search:
        points = space.sample(rng, self.pop_size)
        fitness = yield points
        kept = ranking(fitness)[: self.pop_size // 2]
        sources, nectar, failures = points[kept], fitness[kept], np.zeros(kept.size, np.int64)
        while True:
            wheel = make_wheel(rescale(nectar, nectar.min(), nectar.max(), 0.1, 1.0))
            trials, visited = _try_sources(sources, wheel, new_seed(rng))
            scout = int(failures.argmax())
            if failures[scout] > sources.size:
                trials[scout] = space.sample(rng, 1)
                nectar[scout] = -np.inf  # the scout is the first to report on this source, so its point is taken
            points = space.snap(trials)
            _report(sources, nectar, failures, visited, points, (yield points))


@compiled
def _try_sources(sources: Array, wheel: Indices, seed: int) -> tuple[Array, Indices]:
    """Each bee's point, and the source that it comes from."""
    stream = open_stream(seed)
    count, dimension = sources.shape
    trials, visited = np.empty((2 * count, dimension)), np.empty(2 * count, np.int64)
    for bee in range(2 * count):
        source = visited[bee] = bee if bee < count else spin(stream, wheel)
        for c in range(dimension):
            trials[bee, c] = sources[source, c]
        moved, other = integer(stream, dimension), other_than(stream, count, source)
        trials[bee, moved] += uniform_between(stream, -1.0, 1.0) * (sources[source, moved] - sources[other, moved])
    return trials, visited


@compiled
def _report(sources: Array, nectar: Array, failures: Indices, visited: Indices, points: Array, fitness: Array) -> None:
    for bee, source in enumerate(visited):
        failures[source] += 1
        if fitness[bee] > nectar[source]:
            nectar[source], failures[source] = fitness[bee], 0
            for c in range(points.shape[1]):
                sources[source, c] = points[bee, c]
