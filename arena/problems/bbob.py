"""The 24 BBOB functions of N. Hansen, S. Finck, R. Ros and A. Auger (2009), as IOHexperimenter computes them."""

from dataclasses import dataclass
from functools import cache, partial
from typing import Any

import numpy as np

from arena.core import Problem, Space
from arena.core.extras import require_extra
from arena.core.limits import check_count
from arena.kernels import Array
from arena.problems.benchmark import Benchmark, Instance
from arena.problems.copies import tile_space
from arena.problems.gaps import gap_score, typical_gap

_INSTANCES = 15
_MOST_DIMENSIONS = 200  # each value costs a rotation, which grows as D²
_TITLES = (
    *("sphere", "separable ellipsoid", "Rastrigin", "Bueche-Rastrigin", "linear slope", "attractive sector"),
    *("step ellipsoid", "Rosenbrock", "rotated Rosenbrock", "ellipsoid", "discus", "bent cigar", "sharp ridge"),
    *("different powers", "rotated Rastrigin", "Weierstrass", "Schaffer F7", "ill-conditioned Schaffer F7"),
    *("Griewank-Rosenbrock", "Schwefel", "Gallagher, 101 peaks", "Gallagher, 21 peaks", "Katsuura", "Lunacek"),
)


@dataclass(frozen=True)
class Bbob(Benchmark):
    """The size is the dimension. Each run draws one of instances 1 to 15; a value is the height above its minimum."""

    number: int

    def parameters(self, size: int) -> int:
        return size

    def check(self, size: int) -> None:
        check_count("a size of bbob", size, _MOST_DIMENSIONS, lowest=2)
        require_extra("ioh", "the suite bbob")

    def draw_instance(self, rng: np.random.Generator) -> int:
        return int(rng.integers(1, _INSTANCES + 1))

    def build(self, size: int, rng: np.random.Generator) -> Instance:
        identity = self.number, self.draw_instance(rng), size
        native = native_problem(*identity)
        return Instance(
            Problem(_space(size), partial(_heights, native, native.optimum.y)),
            score=lambda values: gap_score(values, 0.0, _typical_gap(*identity)),
            optimum=np.array(native.optimum.x),
        )


def native_problem(number: int, instance: int, dimension: int) -> Any:
    import ioh

    return ioh.get_problem(number, instance, dimension, ioh.ProblemClass.BBOB)


def _space(dimension: int) -> Space:
    return tile_space([-5], [5], dimension)


def _heights(native: Any, minimum: float, points: Array) -> Array:
    return np.array(native(points.tolist())) - minimum  # ioh reads lists faster than arrays


@cache
def _typical_gap(number: int, instance: int, dimension: int) -> float:
    native = native_problem(number, instance, dimension)
    return typical_gap(partial(_heights, native, native.optimum.y), _space(dimension), 0.0)


BBOB = tuple(Bbob(f"B{number}", title, number) for number, title in enumerate(_TITLES, start=1))
