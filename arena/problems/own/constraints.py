"""A user's constraints, ours or SciPy's, as functions that are at most 0 where a point is feasible."""

import inspect
import math
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

from arena.core import InputError
from arena.kernels import Array
from arena.problems.own.domain import Domain
from arena.problems.own.values import numbers, one_row_each, stacked

Function = Callable[..., Any]

EQUALITY_TOLERANCE = 1e-4  # that of the CEC 2006 competition on constrained problems
ROWS = "with vectorized, a function gets a row for each point, which is the transpose of SciPy's DE"
_FORMS = "a function g, where g(x) <= 0 is feasible, or SciPy's dict, LinearConstraint or NonlinearConstraint"


@dataclass(frozen=True, eq=False)
class Constraint:
    """What `function` returns, or else `matrix @ x`, must lie between `low` and `high`."""

    function: Function | None
    args: tuple[Any, ...] = ()
    low: Any = -math.inf
    high: Any = 0.0
    tolerance: float = 0.0  # where low equals high
    matrix: Any = None

    def excesses(self, domain: Domain, points: Array, vectorized: bool) -> Array:
        """A row for each point, with a column for each finite limit."""
        values = self._values(domain, points, vectorized)
        if isinstance(self.low, float) and (self.low, self.high) == (-math.inf, 0):
            return values
        try:
            low, high = (np.broadcast_to(limit, values.shape[1:]) for limit in (self.low, self.high))
        except ValueError:
            limits = max(np.size(self.low), np.size(self.high))
            raise InputError(f"a constraint returned {values.shape[1]} values, but has {limits} limits") from None
        slack, has_low, has_high = self.tolerance * (low == high), np.isfinite(low), np.isfinite(high)
        return np.hstack([(low - slack)[has_low] - values[:, has_low], values[:, has_high] - (high + slack)[has_high]])

    def _values(self, domain: Domain, points: Array, vectorized: bool) -> Array:
        if self.function is None:
            return np.array([np.ravel(self.matrix @ domain.x(point)) for point in points])
        if vectorized:
            return one_row_each(
                call(self.function, self.args, domain, points), len(points), "a constraint returned", ROWS
            )
        given = [call(self.function, self.args, domain, point) for point in points]
        return stacked([numbers(each, "a constraint returned", bools=False).reshape(1, -1) for each in given])


def call(function: Function, args: tuple[Any, ...], domain: Domain, points: Array) -> Any:
    first, keywords = domain.arguments(points)
    return function(*first, *args, **keywords)


def misfit(function: Function, args: tuple[Any, ...], domain: Domain) -> str:
    """Why `call` can't work, if the function's signature shows that."""
    first, keywords = domain.arguments(domain.space.low)
    try:
        signature = inspect.signature(function, follow_wrapped=False)
    except (TypeError, ValueError):
        return ""
    try:
        signature.bind(*first, *args, **keywords)
    except TypeError as error:
        return str(error)
    return ""


def constraints_of(given: Any, domain: Domain, args: tuple[Any, ...], tolerance: float) -> tuple[Constraint, ...]:
    """From None, one constraint or several. `args` are the objective's."""
    is_several = isinstance(given, Iterable) and not isinstance(given, Mapping | str)
    each_given = () if given is None else given if is_several else (given,)
    return tuple(_constraint(each, domain, args, tolerance) for each in each_given)


def _constraint(given: Any, domain: Domain, args: tuple[Any, ...], tolerance: float) -> Constraint:
    def scipys(function: Any, own_args: Any, low: Any, high: Any) -> Constraint:
        if not callable(function):
            raise InputError(f"a constraint's fun must be a function, not a {type(function).__name__}")
        # SciPy does not pass the objective's args on, so they only go to a function that needs them.
        needs_args = not own_args and misfit(function, (), domain)
        return Constraint(function, args if needs_args else as_args(own_args), low, high, tolerance)

    if isinstance(given, Mapping):
        if (kind := str(given.get("type")).lower()) not in ("eq", "ineq"):
            raise InputError(f"a constraint's type must be 'ineq' or 'eq', not {given.get('type')!r}")
        own_args = given.get("args", ())
        own_args = tuple(own_args) if isinstance(own_args, list) else own_args
        return scipys(given.get("fun"), as_args(own_args), 0.0, 0.0 if kind == "eq" else math.inf)
    if hasattr(given, "lb") and hasattr(given, "fun"):
        return scipys(given.fun, (), *_limits(given))
    if hasattr(given, "lb") and hasattr(given, "A"):
        if (columns := given.A.shape[1]) != (count := domain.space.dimension):
            raise InputError(f"a LinearConstraint has {columns} columns for {count} parameters that are searched")
        return Constraint(None, (), *_limits(given), tolerance, given.A)
    if not callable(given):
        raise InputError(f"a constraint must be {_FORMS}, not a {type(given).__name__}")
    return Constraint(given, args)


def as_args(given: Any) -> tuple[Any, ...]:
    """As in SciPy, what is no tuple is the one further argument."""
    return given if isinstance(given, tuple) else (given,)


def _limits(given: Any) -> tuple[Array, Array]:
    low, high = numbers(given.lb, "a constraint's lb is"), numbers(given.ub, "a constraint's ub is")
    if low.size != high.size and 1 not in (low.size, high.size):
        raise InputError(f"a constraint has {low.size} lower limits and {high.size} upper ones")
    if not ((low <= high) & (low < math.inf) & (high > -math.inf)).all():
        raise InputError(f"no value can meet a constraint with lb = {given.lb} and ub = {given.ub}")
    return low, high
