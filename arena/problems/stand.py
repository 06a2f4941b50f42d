"""The stand's three benchmarks. A size is a number of copies of the surface."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

import numpy as np

from arena.core import Problem
from arena.kernels import Array
from arena.problems.benchmark import Benchmark, Instance
from arena.problems.copies import mean_of_copies, tile_space
from arena.problems.surfaces import forest, hilly, megacity

Pair = tuple[float, float]


@dataclass(frozen=True)
class Surface(Benchmark):
    heights: Callable[[Array], Array]
    low: Pair
    high: Pair
    summit: Pair

    @property
    def maximise(self) -> bool:
        return True

    def parameters(self, size: int) -> int:
        return 2 * size

    def build(self, size: int, rng: np.random.Generator) -> Instance:
        problem = Problem(tile_space(self.low, self.high, size), partial(mean_of_copies, self.heights), maximise=True)
        return Instance(problem, score=np.asarray, optimum=np.tile(self.summit, size))


SURFACES = (
    Surface("Hilly", "smooth hills", hilly, (-3, -3), (3, 3), (-1.4809053654574758, 0.6254111843389699)),
    Surface("Forest", "sharp peaks", forest, (-43.5, -47.35), (-39, -40), (-40.840704496667314, -41.982297150257104)),
    Surface("Megacity", "plateaus", megacity, (-10, -10.5), (-2, 10), (-3.1357545740179393, 2.006136371058429)),
)
