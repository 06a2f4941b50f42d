"""What an objective may be given, and how a point of the box becomes its arguments."""

import reprlib
from collections.abc import Mapping
from typing import Any

import numpy as np

from arena.core import InputError, Space
from arena.core.limits import MAX_SIZE, check_count
from arena.core.names import unknown
from arena.core.notices import warn
from arena.kernels import Array
from arena.problems.own.parameters import Choice, Integer, Parameter, Real
from arena.problems.own.values import numbers

_SUSPECT_SPAN = 1e10
_MOST_SHOWN = 20


class Domain:
    """A plain box. The objective gets each point as an array."""

    named: Mapping[str, Parameter] = {}

    def __init__(self, space: Space) -> None:
        self.space = space

    @property
    def names(self) -> list[str]:
        """Of the coordinates."""
        return [f"x{place}" for place in range(1, self.space.dimension + 1)]

    def values(self, point: Array) -> list[Any]:
        """What each coordinate stands for."""
        return point.tolist()

    def params(self, point: Array) -> dict[str, Any]:
        """The values under their names, with those that are fixed."""
        return dict(zip(self.names, self.values(point), strict=True))

    def shown(self, point: Array) -> str:
        """For a message, which has no room for thousands of them."""
        pairs = list(zip(self.names, self.values(point), strict=True))
        more = ", …" * (len(pairs) > _MOST_SHOWN)
        return ", ".join(f"{name}={reprlib.repr(value)}" for name, value in pairs[:_MOST_SHOWN]) + more

    def x(self, point: Array) -> Array:
        """The values as numbers."""
        return point.copy()

    def arguments(self, points: Array) -> tuple[tuple[Array, ...], dict[str, Any]]:
        """What a function is called with, for a point or for a batch. It may keep or change them."""
        return (points.copy(),), {}

    def starts(self, x0: Any) -> Array:
        """The user's first point or points, a row each. One that the run could not visit is refused."""
        points = self._points(x0)
        snapped, space = self.space.snap(points), self.space
        inside = (points >= space.low) & (points <= space.high)
        for row, column in np.argwhere(~(inside & (np.abs(snapped - points) <= 1e-6 * space.step)))[:1]:
            fault = "is between two steps" if inside[row, column] else "is outside the bounds"
            nearest = f"; the nearest value is {snapped[row, column]:.15g}" * bool(np.isfinite(points[row, column]))
            raise InputError(f"x0 {fault}: {self.names[column]} is {points[row, column]:.15g}{nearest}")
        return snapped

    def warn_of_slips(self) -> None:
        space = self.space
        if not space.span.any():
            warn("the bounds leave nothing to search, as low equals high in every (low, high) pair")
        nearest_to_zero = np.abs(np.clip(0, space.low, space.high))
        for column in np.flatnonzero((space.span >= _SUSPECT_SPAN) & (nearest_to_zero < space.span * 1e-6))[:1]:
            warn(
                f"the bounds of {self.names[column]} run from {space.low[column]:g} to {space.high[column]:g}, and the"
                " search spreads evenly over all of that: give the range where the answer can lie, or a log scale"
            )

    def _points(self, x0: Any) -> Array:
        points = np.atleast_2d(numbers(x0, "x0 is"))
        if points.ndim != 2 or points.shape[1] != self.space.dimension or not len(points):
            count = self.space.dimension
            raise InputError(f"x0 has shape {np.shape(x0)}: give {count} numbers, or a row of them for each point")
        return points


class NamedDomain(Domain):
    """Named parameters, which the objective gets as keyword arguments. One that is fixed takes no coordinate."""

    def __init__(self, named: Mapping[str, Any]) -> None:
        check_count("the number of parameters", len(named), MAX_SIZE)
        self.named = {name: _parameter(name, given) for name, given in named.items()}
        free = {name: each for name, each in self.named.items() if each.box[0] < each.box[1]}
        self._searched = free or dict(self.named)
        self._fixed = {name: each.value(each.box[0]) for name, each in self.named.items()}
        self._typed: dict[tuple[str, float], float] = {}
        for name, each in self.named.items():
            if isinstance(each, Real) and each.log:
                self._fixed[name] = each.low
                self._coordinate(name, each.low), self._coordinate(name, each.high)
        low, high, step = zip(*(each.box for each in self._searched.values()), strict=True)
        super().__init__(Space(low, high, step, [isinstance(each, Choice) for each in self._searched.values()]))

    @property
    def names(self) -> list[str]:
        return list(self._searched)

    def values(self, point: Array) -> list[Any]:
        pairs = zip(self._searched.items(), point.tolist(), strict=True)
        return [self._typed.get((name, coordinate)) or each.value(coordinate) for (name, each), coordinate in pairs]

    def params(self, point: Array) -> dict[str, Any]:
        return self._fixed | super().params(point)

    def x(self, point: Array) -> Array:
        """A choice is the number of its option."""
        each = zip(self.space.unordered, point, self.values(point), strict=True)
        return np.array([coordinate if is_choice else value for is_choice, coordinate, value in each], np.float64)

    def arguments(self, points: Array) -> tuple[tuple[Array, ...], dict[str, Any]]:
        """A batch gives an array for each parameter that is not fixed."""
        if points.ndim == 1:
            return (), self.params(points)
        columns = zip(self._searched.items(), zip(*map(self.values, points), strict=True), strict=True)
        return (), self._fixed | {name: np.fromiter(column, _dtype(each)) for (name, each), column in columns}

    def _points(self, x0: Any) -> Array:
        given = list(x0) if isinstance(x0, list | tuple) else [x0]
        if not given or not all(isinstance(each, Mapping) for each in given):
            raise InputError("x0 must be a dict with a value for each parameter, or a list of such dicts")
        for params in given:
            if strangers := [name for name in params if name not in self.named]:
                raise unknown("parameter in x0", str(strangers[0]), self.named)
            if missing := [name for name in self._searched if name not in params]:
                raise InputError(f"x0 has no value for {', '.join(missing)}")
        rows = [{name: self._coordinate(name, value) for name, value in params.items()} for params in given]
        return np.array([[row[name] for name in self._searched] for row in rows], np.float64)

    def _coordinate(self, name: str, value: Any) -> float:
        parameter = self.named[name]
        try:
            coordinate = parameter.coordinate(value)
        except (TypeError, ValueError):
            coordinate = np.nan
        if np.isnan(coordinate):
            raise InputError(f"x0 gives {name} the value {reprlib.repr(value)}, which is not in {parameter}")
        if isinstance(parameter, Real) and parameter.log:  # the way through its logarithm may change the last digits
            self._typed[name, coordinate] = float(value)
        return coordinate


def _parameter(name: object, given: object) -> Parameter:
    if not isinstance(name, str) or not name:
        raise InputError(f"a parameter's name must be text, not {name!r}")
    if isinstance(given, Parameter):
        return given
    raise InputError(f"{name} must be an arena.Integer, Real or Choice, not {reprlib.repr(given)}")


def _dtype(parameter: Parameter) -> type:
    return np.float64 if isinstance(parameter, Real) else np.int64 if isinstance(parameter, Integer) else object
