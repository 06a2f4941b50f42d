"""Three design problems with constraints, all minimised. A point is feasible where every g is at most 0."""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from arena.core import Problem, Result, Space
from arena.kernels import Array, compiled
from arena.problems.benchmark import Instance
from arena.problems.gaps import gap_score
from arena.problems.one_size import OneSize

_ROOT_2 = math.sqrt(2)
_BAR_LENGTH, _LOAD, _STRESS_LIMIT = 100.0, 2.0, 2.0
_PLATE_STEP = 0.0625


@dataclass(frozen=True)
class Design(OneSize):
    cost: Callable[[Array], Array]
    constraints: Callable[[Array], Array]
    low: tuple[float, ...]
    high: tuple[float, ...]
    best_point: tuple[float, ...]  # rounded, so it may lie just outside the feasible region
    best_known: float
    step: tuple[float, ...] | float = 0.0

    def parameters(self, size: int) -> int:
        return len(self.low)

    def build(self, size: int, rng: np.random.Generator) -> Instance:
        return Instance(
            Problem(Space(self.low, self.high, self.step), self.cost, constraints=self.constraints),
            score=partial(gap_score, minimum=self.best_known, typical=self.best_known),
            optimum=np.array(self.best_point, dtype=float),
        )

    def details(self, size: int, outcome: Result) -> dict[str, Any]:
        return {"x": outcome.x.tolist(), "constraints": self.evaluate(outcome.x)[1]}

    def evaluate(self, point: ArrayLike) -> tuple[float, list[float]]:
        """The cost of one point, and each g."""
        points = np.array([point], dtype=float)
        return float(self.cost(points)[0]), self.constraints(points)[0].tolist()


def broken_constraints(constraints: list[float]) -> dict[str, float]:
    """By how much each broken one is broken, as in `{"g2": 0.108}`; without limit if it is not finite."""
    excesses = (value if math.isfinite(value) else math.inf for value in constraints)
    return {f"g{place}": excess for place, excess in enumerate(excesses, 1) if excess > 0}


@compiled
def _truss_volume(points: Array) -> Array:
    values = np.empty(len(points))
    for i in range(len(points)):
        values[i] = (2 * _ROOT_2 * points[i, 0] + points[i, 1]) * _BAR_LENGTH
    return values


@compiled
def _truss_constraints(points: Array) -> Array:
    g = np.empty((len(points), 3))
    for i in range(len(points)):
        outer, middle = points[i, 0], points[i, 1]
        stiffness = _ROOT_2 * outer**2 + 2 * outer * middle
        g[i, 0] = _LOAD * (_ROOT_2 * outer + middle) / stiffness - _STRESS_LIMIT
        g[i, 1] = _LOAD * middle / stiffness - _STRESS_LIMIT
        g[i, 2] = _LOAD / (outer + _ROOT_2 * middle) - _STRESS_LIMIT
    return g


@compiled
def _vessel_cost(points: Array) -> Array:
    values = np.empty(len(points))
    for i in range(len(points)):
        shell, head, radius, length = points[i, 0], points[i, 1], points[i, 2], points[i, 3]
        material = 0.6224 * shell * radius * length + 1.7781 * head * radius**2
        values[i] = material + 3.1661 * shell**2 * length + 19.84 * shell**2 * radius
    return values


@compiled
def _vessel_constraints(points: Array) -> Array:
    g = np.empty((len(points), 4))
    for i in range(len(points)):
        shell, head, radius, length = points[i, 0], points[i, 1], points[i, 2], points[i, 3]
        g[i, 0] = 0.0193 * radius - shell
        g[i, 1] = 0.00954 * radius - head
        g[i, 2] = 1_296_000 - math.pi * radius**2 * length - 4 / 3 * math.pi * radius**3
        g[i, 3] = length - 240
    return g


@compiled
def _spring_weight(points: Array) -> Array:
    values = np.empty(len(points))
    for i in range(len(points)):
        wire, coil, turns = points[i, 0], points[i, 1], points[i, 2]
        values[i] = (turns + 2) * coil * wire**2
    return values


@compiled
def _spring_constraints(points: Array) -> Array:
    g = np.empty((len(points), 4))
    for i in range(len(points)):
        wire, coil, turns = points[i, 0], points[i, 1], points[i, 2]
        g[i, 0] = 1 - coil**3 * turns / (71785 * wire**4)
        # With wire³ factored out, the divisor is exactly 0 where the two diameters are equal.
        g[i, 1] = (4 * coil**2 - wire * coil) / (12566 * wire**3 * (coil - wire)) + 1 / (5108 * wire**2) - 1
        g[i, 2] = 1 - 140.45 * wire / (coil**2 * turns)
        g[i, 3] = (wire + coil) / 1.5 - 1
    return g


_VESSEL = Design(
    "Vessel",
    "pressure vessel",
    _vessel_cost,
    _vessel_constraints,
    low=(0, 0, 10, 10),
    high=(99, 99, 200, 200),
    best_point=(0.77816864, 0.38464916, 40.31961872, 200),
    best_known=5885.332774,
)
DESIGNS = (
    Design(
        "Truss",
        "three-bar truss",
        _truss_volume,
        _truss_constraints,
        low=(0, 0),
        high=(1, 1),
        best_point=(0.78867513, 0.40824829),
        best_known=263.8958434,
    ),
    _VESSEL,
    replace(
        _VESSEL,
        name="Vessel-stepped",
        title=f"pressure vessel with plates in steps of {_PLATE_STEP}",
        step=(_PLATE_STEP, _PLATE_STEP, 0, 0),
        best_point=(0.8125, 0.4375, 42.0984456, 176.6365958),
        best_known=6059.714335,
    ),
    Design(
        "Spring",
        "tension/compression spring",
        _spring_weight,
        _spring_constraints,
        low=(0.05, 0.25, 2),
        high=(2, 1.3, 15),
        best_point=(0.05168906, 0.35671777, 11.288964),
        best_known=0.01266523279,
    ),
)
