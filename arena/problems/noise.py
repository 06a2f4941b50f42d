"""Pure noise, the f0 of studies of structural bias: no point is better, so a search has no reason to favour one."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from arena.core import Problem, Result
from arena.problems.benchmark import Benchmark, Instance
from arena.problems.copies import tile_space


@dataclass(frozen=True)
class Noise(Benchmark):
    """Every evaluation on [0, 1]^size is a fresh uniform draw. A run keeps its best point, as the detail `x`."""

    def parameters(self, size: int) -> int:
        return size

    def build(self, size: int, rng: np.random.Generator) -> Instance:
        problem = Problem(tile_space([0], [1], size), lambda points: rng.random(len(points)))
        return Instance(problem, score=lambda values: 1 - values)

    def details(self, size: int, outcome: Result) -> dict[str, Any]:
        return {"x": outcome.x.tolist()} if outcome.success else {}


NOISE = Noise("Noise", "pure noise")
