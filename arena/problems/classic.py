"""The classic benchmarks F1–F23, all minimised, with their ranges and minima."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache, partial

import numpy as np

from arena.core import Problem, Space
from arena.kernels import Array
from arena.kernels.objective import CompiledObjective
from arena.problems import fixed, scalable
from arena.problems.benchmark import Benchmark, Instance
from arena.problems.copies import tile_space
from arena.problems.gaps import gap_score, typical_gap

Function = Callable[[Array], Array]


@dataclass(frozen=True)
class Scalable(Benchmark):
    """One of F1–F13 on ±`bound`. The size is the dimension."""

    function: Function
    bound: float
    minimiser: float = 0.0
    minimum_per_coordinate: float = 0.0
    noisy: bool = False
    # What gap₀ is measured on, where the function itself would make it meaninglessly large.
    yardstick: Function | None = None

    def parameters(self, size: int) -> int:
        return size

    def minimum(self, size: int) -> float:
        return self.minimum_per_coordinate * size

    def build(self, size: int, rng: np.random.Generator) -> Instance:
        def with_noise(points: Array) -> Array:
            return self.function(points) + rng.random(len(points))

        return Instance(
            Problem(self.space(size), with_noise if self.noisy else CompiledObjective(self.function)),
            score=partial(_score, self, size),
            optimum=np.full(size, self.minimiser, dtype=float),
            exact=self.function if self.noisy else None,
        )

    def space(self, size: int) -> Space:
        return tile_space([-self.bound], [self.bound], size)

    def measure(self, points: Array) -> Array:
        return (self.yardstick or self.function)(points)


@dataclass(frozen=True)
class Fixed(Benchmark):
    """One of F14–F23. The size is a number of copies, whose values are averaged; size 1 is the textbook function."""

    function: Function
    low: tuple[float, ...]
    high: tuple[float, ...]
    minimiser: tuple[float, ...]
    lowest: float

    def parameters(self, size: int) -> int:
        return size * len(self.low)

    def minimum(self, size: int) -> float:
        return self.lowest

    def build(self, size: int, rng: np.random.Generator) -> Instance:
        return Instance(
            Problem(self.space(size), CompiledObjective(self.function, copies=True)),
            score=partial(_score, self, size),
            optimum=np.tile(np.array(self.minimiser, dtype=float), size),
        )

    def space(self, size: int) -> Space:
        return tile_space(self.low, self.high, size)

    def measure(self, points: Array) -> Array:
        return CompiledObjective(self.function, copies=True)(points)


def _score(benchmark: Scalable | Fixed, size: int, values: Array) -> Array:
    return gap_score(values, benchmark.minimum(size), _typical_gap(benchmark, size))


@cache
def _typical_gap(benchmark: Scalable | Fixed, size: int) -> float:
    return typical_gap(benchmark.measure, benchmark.space(size), benchmark.minimum(size))


def _cube(
    name: str, title: str, function: Function, side: tuple[float, float], minimiser: tuple[float, ...], lowest: float
) -> Fixed:
    return Fixed(name, title, function, side[:1] * len(minimiser), side[1:] * len(minimiser), minimiser, lowest)


SCALABLE = (
    Scalable("F1", "sphere", scalable.sphere, 100),
    Scalable("F2", "Schwefel 2.22", scalable.schwefel_2_22, 10, yardstick=scalable.absolute_sum),
    Scalable("F3", "Schwefel 1.2", scalable.schwefel_1_2, 100),
    Scalable("F4", "Schwefel 2.21", scalable.schwefel_2_21, 100),
    Scalable("F5", "Rosenbrock", scalable.rosenbrock, 30, minimiser=1),
    Scalable("F6", "step", scalable.step, 100),
    Scalable("F7", "noisy quartic", scalable.quartic, 1.28, noisy=True),
    Scalable("F8", "Schwefel 2.26", scalable.schwefel_2_26, 500, 420.96874636, -418.9828872724337),
    Scalable("F9", "Rastrigin", scalable.rastrigin, 5.12),
    Scalable("F10", "Ackley", scalable.ackley, 32),
    Scalable("F11", "Griewank", scalable.griewank, 600),
    Scalable("F12", "penalised 1", scalable.penalised_1, 50, minimiser=-1),
    Scalable("F13", "penalised 2", scalable.penalised_2, 50, minimiser=1),
)
SMOOTH_STEP = Scalable("F6-smooth", "step without its floor", scalable.smooth_step, 100, minimiser=-0.5)
FIXED = (
    _cube("F14", "Shekel's foxholes", fixed.foxholes, (-65.536, 65.536), (-31.97834, -31.97833), 0.998003837794),
    _cube("F15", "Kowalik", fixed.kowalik, (-5, 5), (0.1928335, 0.1908362, 0.1231173, 0.1357660), 0.000307485988),
    _cube("F16", "six-hump camel", fixed.camel, (-5, 5), (0.0898420, -0.7126564), -1.031628453490),
    Fixed("F17", "Branin", fixed.branin, (-5, 0), (10, 15), (math.pi, 2.275), 0.397887357730),
    _cube("F18", "Goldstein-Price", fixed.goldstein_price, (-2, 2), (0, -1), 3),
    _cube("F19", "Hartmann 3", fixed.hartmann_3, (0, 1), (0.1146143, 0.5556488, 0.8525470), -3.862782147821),
    _cube(
        "F20",
        "Hartmann 6",
        fixed.hartmann_6,
        (0, 1),
        (0.2016895, 0.1500107, 0.4768740, 0.2753324, 0.3116516, 0.6573005),
        -3.322368011415,
    ),
    _cube("F21", "Shekel 5", fixed.shekel_5, (0, 10), (4.0000372, 4.0001333, 4.0000372, 4.0001333), -10.153199679058),
    _cube("F22", "Shekel 7", fixed.shekel_7, (0, 10), (4.0005729, 4.0006894, 3.9994897, 3.9996062), -10.402940566818),
    _cube("F23", "Shekel 10", fixed.shekel_10, (0, 10), (4.0007465, 4.0005929, 3.9996634, 3.9995098), -10.536409816692),
)
CLASSIC: tuple[Scalable | Fixed, ...] = SCALABLE + FIXED
