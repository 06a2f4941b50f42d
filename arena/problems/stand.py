"""The three benchmarks of each stand. A size is a number of copies of the surface."""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np

from arena.core import Problem
from arena.core.strict_space import StrictSpace
from arena.kernels import Array
from arena.kernels.objective import CompiledObjective
from arena.problems.benchmark import Benchmark, Instance
from arena.problems.copies import tile_space
from arena.problems.surfaces import forest, hilly, megacity
from arena.problems.surfaces_2026 import forest_2026, megacity_2026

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
        space, mean_height = tile_space(self.low, self.high, size), CompiledObjective(self.heights, copies=True)
        problem = Problem(space, mean_height, maximise=True)
        return Instance(problem, score=np.asarray, optimum=np.tile(self.summit, size))


@dataclass(frozen=True)
class Surface2026(Surface):
    """It has the name of its forerunner, but no runs in common with it: even on Hilly the rule of the box differs."""

    @property
    def key(self) -> str:
        return f"{self.name}-2026"

    def build(self, size: int, rng: np.random.Generator) -> Instance:
        instance = super().build(size, rng)
        box = instance.problem.space
        return replace(instance, problem=replace(instance.problem, space=StrictSpace(box.low, box.high)))


SURFACES = (
    Surface("Hilly", "smooth hills", hilly, (-3, -3), (3, 3), (-1.4809053654574758, 0.6254111843389699)),
    Surface("Forest", "sharp peaks", forest, (-43.5, -47.35), (-39, -40), (-40.840704496667314, -41.982297150257104)),
    Surface("Megacity", "plateaus", megacity, (-10, -10.5), (-2, 10), (-3.1357545740179393, 2.006136371058429)),
)

SURFACES_2026 = (
    Surface2026(**vars(SURFACES[0])),
    Surface2026("Forest", "sharp peaks", forest_2026, (-42.5, -45), (-37, -39.8), (-12 * math.pi, 2 - 14 * math.pi)),
    Surface2026("Megacity", "plateaus", megacity_2026, (-10, -10.5), (-2, 10), (-3 * math.pi, 2)),
)
