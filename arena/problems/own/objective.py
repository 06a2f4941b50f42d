"""A user's own function as a problem: it gets copies of the points, and what it returns is checked."""

import math
import reprlib
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np

from arena.core import InputError, Problem, Space
from arena.kernels import Array

Function = Callable[..., Any]

_ROWS = "with vectorized, a function gets a row for each point, which is the transpose of SciPy's DE"


@dataclass(frozen=True, eq=False)
class Objective:
    function: Function
    space: Space
    maximise: bool = False
    constraints: tuple[Function, ...] = ()  # each gives a number or several; feasible where all are at most 0
    vectorized: bool = False

    def __post_init__(self) -> None:
        if not callable(self.function):
            raise InputError(f"the objective must be a function, not {reprlib.repr(self.function)}")
        for constraint in self.constraints:
            if not callable(constraint):
                kind = type(constraint).__name__
                raise InputError(f"a constraint must be a function g, where g(x) <= 0 is feasible, not a {kind}")

    @property
    def problem(self) -> Problem:
        return Problem(self.space, self._values, self.maximise, self._excesses if self.constraints else None)

    def evaluate(self, points: Array) -> tuple[Array, Array | None]:
        """A value for each point, and a row of constraint values."""
        return self._values(points), self._excesses(points) if self.constraints else None

    def _values(self, points: Array) -> Array:
        if self.vectorized:
            return one_value_each(self.function(points.copy()), len(points), "the objective returned", _ROWS)
        return np.array([_one_value(self.function(point.copy())) for point in points])

    def _excesses(self, points: Array) -> Array:
        return np.hstack([self._excess(constraint, points) for constraint in self.constraints])

    def _excess(self, constraint: Function, points: Array) -> Array:
        if self.vectorized:
            return one_row_each(constraint(points.copy()), len(points), "a constraint returned", _ROWS)
        rows = [_numbers(constraint(point.copy()), "a constraint returned", bools=False).ravel() for point in points]
        return stacked([row[np.newaxis] for row in rows])


def stacked(blocks: list[Array]) -> Array:
    """Rows of constraint values, of which some points may have fewer."""
    most = max(block.shape[1] for block in blocks)
    return np.vstack(
        [each if each.shape[1] == most else np.pad(each, ((0, 0), (0, most - each.shape[1]))) for each in blocks]
    )


def one_value_each(given: object, count: int, source: str, hint: str) -> Array:
    values = _numbers(given, source)
    if values.shape not in ((count,), (count, 1)) and not (count == 1 and values.ndim == 0):
        raise InputError(f"{source} shape {values.shape} for {count} points, not ({count},): {hint}")
    return values.reshape(count)


def one_row_each(given: object, count: int, source: str, hint: str) -> Array:
    rows = _numbers(given, source, bools=False)
    if rows.ndim not in (1, 2) or len(rows) != count:
        raise InputError(f"{source} shape {rows.shape} for {count} points, not ({count},) or ({count}, m): {hint}")
    return rows if rows.ndim == 2 else rows[:, np.newaxis]


def _one_value(given: object) -> float:
    if isinstance(given, float):
        return given
    values = _numbers(given, "the objective returned")
    if values.size != 1:
        raise InputError(f"the objective returned shape {values.shape} for one point: it must return one number")
    return float(values.item())


def _numbers(given: object, source: str, bools: bool = True) -> Array:
    """A new array. NumPy alone would take None for NaN, read text, and drop a mask or an imaginary part."""
    try:
        values = np.asarray(given)
        if values.dtype.kind == "b" and not bools:
            raise InputError(f"{source} true or false: it must return a number, which is at most 0 where feasible")
        if values.dtype.kind in "biuf":
            numbers = values.astype(np.float64)
            return np.where(np.ma.getmaskarray(given), np.nan, numbers) if np.ma.isMaskedArray(given) else numbers
        if values.dtype.kind == "O":
            return np.array([_real(each) for each in values.flat]).reshape(values.shape)
    except InputError:
        raise
    except (TypeError, ValueError):
        pass
    raise InputError(f"{source} {' '.join(reprlib.repr(given).split())}, where real numbers are needed")


def _real(given: Any) -> float:
    if isinstance(given, str | bytes):
        raise TypeError
    try:
        return float(given)
    except OverflowError:
        return math.inf if given > 0 else -math.inf
