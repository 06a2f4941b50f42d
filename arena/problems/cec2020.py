"""The ten functions of the CEC 2020 competition (C. T. Yue et al.), as minionpy computes them. All are minimised."""

from dataclasses import dataclass
from functools import cache, partial
from typing import Any

import numpy as np

from arena.core import InputError, Problem
from arena.core.extras import require_extra
from arena.kernels import Array
from arena.problems.benchmark import Benchmark, Instance
from arena.problems.copies import tile_space
from arena.problems.gaps import gap_score, typical_gap

# At the competition's other two, 5 and 15, minionpy departs from the organisers' code.
DIMENSIONS = (10, 20)
_FUNCTIONS = (
    ("bent cigar", 100),
    ("Schwefel", 1100),
    ("Lunacek bi-Rastrigin", 700),
    ("Rosenbrock plus Griewank, unshifted", 1900),  # the organisers' corrected code shifts and rotates it
    ("hybrid 1", 1700),
    ("hybrid 2", 1600),
    ("hybrid 3", 2100),
    ("composition 1", 2200),
    ("composition 2", 2400),
    ("composition 3", 2500),
)


@dataclass(frozen=True)
class Cec2020(Benchmark):
    """The size is the dimension. Values include the function's bias, as published ones do."""

    number: int
    bias: float

    def parameters(self, size: int) -> int:
        return size

    def minimum(self, size: int) -> float:
        return self.bias

    def check(self, size: int) -> None:
        if size not in DIMENSIONS:
            raise InputError(
                f"a size of cec2020 is 10 or 20, where minionpy agrees with the organisers' code, not {size!r}"
            )
        require_extra("minionpy", "the suite cec2020")

    def build(self, size: int, rng: np.random.Generator) -> Instance:
        return Instance(self.problem(size), score=lambda values: gap_score(values, self.bias, _typical_gap(self, size)))

    def problem(self, size: int) -> Problem:
        import minionpy

        space = tile_space([-100], [100], size)
        return Problem(space, partial(_values, minionpy.CEC2020Functions(self.number, size)))


def _values(native: Any, points: Array) -> Array:
    return np.array(native(points.tolist()))


@cache
def _typical_gap(benchmark: Cec2020, size: int) -> float:
    problem = benchmark.problem(size)
    return typical_gap(problem.objective, problem.space, benchmark.bias)


CEC2020 = tuple(Cec2020(f"C{number}", title, number, bias) for number, (title, bias) in enumerate(_FUNCTIONS, start=1))
