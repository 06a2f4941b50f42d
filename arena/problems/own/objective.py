"""A user's own function as a problem: it gets copies of the points, and what it returns is checked."""

import reprlib
from dataclasses import dataclass
from numbers import Real
from typing import Any, NamedTuple, Self

import numpy as np

from arena.core import InputError, Problem, Space
from arena.kernels import Array
from arena.problems.own.constraints import (
    EQUALITY_TOLERANCE,
    ROWS,
    Constraint,
    Function,
    as_args,
    call,
    constraints_of,
    misfit,
)
from arena.problems.own.domain import Domain
from arena.problems.own.values import one_value, one_value_each


class Answer(NamedTuple):
    """What came of one call."""

    values: Array  # one for each point
    constraints: Array | None  # a row for each point
    error: str = ""  # why its one point has no value


@dataclass(frozen=True, eq=False)
class Objective:
    function: Function
    domain: Domain
    maximise: bool = False
    constraints: tuple[Constraint, ...] = ()
    vectorized: bool = False
    args: tuple[Any, ...] = ()
    starts: Array | None = None  # the points to evaluate first, a row each
    time_limit: float | None = None  # for a run, in seconds
    timeout: float | None = None  # for a call
    on_error: str = "raise"
    keeps_history: bool = False

    def __post_init__(self) -> None:
        if not callable(self.function):
            raise InputError(f"the objective must be a function, not {reprlib.repr(self.function)}")
        if self.on_error not in ("raise", "skip"):
            raise InputError(f"on_error must be 'raise' or 'skip', not {self.on_error!r}")
        for what, seconds in (("the time limit", self.time_limit), ("the timeout", self.timeout)):
            if seconds is not None and (isinstance(seconds, bool) or not isinstance(seconds, Real) or not seconds > 0):
                raise InputError(f"{what} must be a number of seconds above 0, not {seconds!r}")
        if self.domain.named or self.on_error == "skip":  # or else the first call says it better
            self._check_signatures()

    @classmethod
    def of(
        cls,
        function: Function,
        domain: Domain,
        *,
        args: Any = (),
        x0: Any = None,
        constraints: Any = None,
        equality_tolerance: float = EQUALITY_TOLERANCE,
        **fields: Any,
    ) -> Self:
        """From the arguments as `minimize` takes them."""
        if not (isinstance(equality_tolerance, Real) and 0 <= equality_tolerance < np.inf):
            raise InputError(f"the equality tolerance must be a number from 0 up, not {equality_tolerance!r}")
        limits = constraints_of(constraints, domain, as_args(args), equality_tolerance)
        starts = None if x0 is None else domain.starts(x0)
        return cls(function, domain, constraints=limits, args=as_args(args), starts=starts, **fields)

    @property
    def space(self) -> Space:
        return self.domain.space

    @property
    def problem(self) -> Problem:
        return Problem(self.space, self._values, self.maximise, self._excesses if self.constraints else None)

    def evaluate(self, points: Array) -> Answer:
        return Answer(self._values(points), self._excesses(points) if self.constraints else None)

    def _values(self, points: Array) -> Array:
        if self.vectorized:
            given = call(self.function, self.args, self.domain, points)
            return one_value_each(given, len(points), "the objective returned", ROWS)
        return np.array([one_value(call(self.function, self.args, self.domain, point)) for point in points])

    def _excesses(self, points: Array) -> Array:
        return np.hstack([each.excesses(self.domain, points, self.vectorized) for each in self.constraints])

    def _check_signatures(self) -> None:
        calls = [("the objective", self.function, self.args)]
        calls += [("a constraint", each.function, each.args) for each in self.constraints if each.function]
        for what, function, args in calls:
            if fault := misfit(function, args, self.domain):
                words = ["…"] * len(args) + [f"{name}=…" for name in self.domain.named]
                shown = ", ".join(words if self.domain.named else ["x", *words])
                hint = "; `**others` takes those that it does not need" if "unexpected keyword" in fault else ""
                raise InputError(f"{what} can't be called as f({shown}): {fault}{hint}")
