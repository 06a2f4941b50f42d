"""The kinds of named parameter. Each is one coordinate of the box, so every algorithm can search it."""

import math
import reprlib
from collections.abc import Iterable, Mapping, Set
from dataclasses import dataclass
from typing import Any

from arena.core import InputError, Space
from arena.problems.own.values import real

_LARGEST_INTEGER = 2**53  # coordinates are floats


@dataclass(frozen=True)
class Real:
    """A parameter that the objective gets as a float.

    Args:
        low: The lowest value.
        high: The highest value.
        step: If it is given, the values are `low + k * step`.
        log: Search the logarithm, so that each order of magnitude gets the same attention. `low` must be above 0.
    """

    low: float
    high: float
    step: float | None = None
    log: bool = False

    def __post_init__(self) -> None:
        for name in ("low", "high", "step"):
            if name != "step" or self.step is not None:
                object.__setattr__(self, name, _number(self, name))
        _check_range(self, has_step=bool(self.step))

    @property
    def box(self) -> tuple[float, float, float]:
        """The low, the high and the step of its coordinate."""
        return (math.log(self.low), math.log(self.high), 0) if self.log else (self.low, self.high, self.step or 0)

    def value(self, coordinate: float) -> float:
        """What the objective gets for a coordinate."""
        if not self.log:
            return coordinate
        return min(max(float(f"{math.exp(coordinate):.14g}"), self.low), self.high)  # the last digits are noise

    def coordinate(self, value: Any) -> float:
        """The coordinate of a value; one that it can't take gives NaN."""
        if not self.low <= (number := real(value)) <= self.high:
            return math.nan
        return math.log(number) if self.log else number


@dataclass(frozen=True)
class Integer:
    """A parameter that the objective gets as an int.

    Args:
        low: The lowest value.
        high: The highest value, which is included.
        step: The values are `low + k * step`.
        log: Search the logarithm, so that each order of magnitude gets the same attention. `low` must be above 0.
    """

    low: int
    high: int
    step: int = 1
    log: bool = False

    def __post_init__(self) -> None:
        for name in ("low", "high", "step"):
            if not (number := _number(self, name)).is_integer() or abs(getattr(self, name)) > _LARGEST_INTEGER:
                raise InputError(f"{self}: {name} must be a whole number within ±2**53")
            object.__setattr__(self, name, int(number))
        if self.step < 1:
            raise InputError(f"{self}: the step must be at least 1")
        _check_range(self, has_step=self.step > 1)

    @property
    def box(self) -> tuple[float, float, float]:
        """The low, the high and the step of its coordinate."""
        return (math.log(self.low), math.log(self.high), 0) if self.log else (self.low, self.high, self.step)

    def value(self, coordinate: float) -> int:
        """What the objective gets for a coordinate."""
        return min(max(round(math.exp(coordinate)), self.low), self.high) if self.log else round(coordinate)

    def coordinate(self, value: Any) -> float:
        """The coordinate of a value; one that it can't take gives NaN."""
        if not (self.low <= (number := real(value)) <= self.high and number.is_integer()):
            return math.nan
        return math.log(number) if self.log else number


@dataclass(frozen=True, init=False)
class Choice:
    """A parameter that is one of some options, which have no order. The objective gets the option itself.

    Args:
        options: A list of any objects. With only one, the parameter is fixed.
    """

    options: tuple[Any, ...]

    def __init__(self, options: Iterable[Any]) -> None:
        # A set's order changes from one process to the next, and the run would change with it.
        is_unordered = isinstance(options, Set) and not isinstance(options, type({}.keys()))
        if is_unordered or isinstance(options, str | bytes | Mapping) or not isinstance(options, Iterable):
            raise InputError(f"Choice takes a list of options, not {reprlib.repr(options)}")
        object.__setattr__(self, "options", tuple(options))
        if not self.options:
            raise InputError("Choice needs at least one option")

    @property
    def box(self) -> tuple[float, float, float]:
        """The low, the high and the step of its coordinate, which numbers the options from 0."""
        return 0, len(self.options) - 1, 1

    def value(self, coordinate: float) -> Any:
        """What the objective gets for a coordinate."""
        return self.options[round(coordinate)]

    def coordinate(self, value: Any) -> float:
        """The coordinate of a value; one that it can't take gives NaN."""
        places = [place for place, option in enumerate(self.options) if option is value]
        places = places or [place for place, option in enumerate(self.options) if _is_equal(option, value)]
        return min(places, key=lambda place: type(self.options[place]) is not type(value), default=math.nan)


Parameter = Real | Integer | Choice


def _is_equal(first: object, second: object) -> bool:
    try:
        return bool(first == second)
    except (TypeError, ValueError):  # arrays have no one truth
        return False


def _number(parameter: Real | Integer, name: str) -> float:
    try:
        return real(getattr(parameter, name))
    except (TypeError, ValueError):
        raise InputError(f"{parameter}: {name} must be a number") from None


def _check_range(parameter: Real | Integer, has_step: bool) -> None:
    Space([parameter.low], [parameter.high], parameter.step or 0, names=[f"this {type(parameter).__name__}"])
    if parameter.log and has_step:
        raise InputError(f"{parameter}: give a step or log, not both")
    if parameter.log and parameter.low <= 0:
        raise InputError(f"{parameter}: with log, low must be above 0")
