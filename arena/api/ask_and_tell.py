"""`Optimizer`, for a caller who owns the loop."""

from typing import Any

from numpy.typing import ArrayLike

from arena.api.arguments import (
    DEFAULT_ALGORITHM,
    DEFAULT_BUDGET,
    AnyAlgorithm,
    Bounds,
    Seed,
    Starts,
    domain_of,
    task_of,
)
from arena.core import InputError, Result
from arena.lab.driver import Driver
from arena.lab.threads import one_thread
from arena.problems.own.objective import Answer, Objective
from arena.problems.own.values import one_row_each, one_value_each

_IN_ORDER = "tell takes one for each point that ask gave"


class Optimizer:
    """A run whose loop is the caller's: until it is `done`, `ask` for points and `tell` their values.

    Args:
        bounds: Pairs of bounds or named parameters, as in `minimize`.
        algorithm: Text such as "Scout:batch=8", an `Algorithm` or its class, or a solve function.
        budget: The most points that it asks for.
        seed: The same seed gives the same run; None draws one.
        steps: With pairs of bounds, one for all parameters or one for each.
        maximize: Look for the highest value, not the lowest.
        x0: A point or several to ask for first.
    """

    def __init__(
        self,
        bounds: Bounds | None = None,
        algorithm: AnyAlgorithm = DEFAULT_ALGORITHM,
        budget: int = DEFAULT_BUDGET,
        seed: Seed = 0,
        *,
        steps: ArrayLike | None = None,
        maximize: bool = False,
        x0: Starts | None = None,
    ) -> None:
        self._domain = domain_of(bounds, steps)
        objective = Objective.of(_by_the_caller, self._domain, maximise=maximize, x0=x0, keeps_history=True)
        self._driver = Driver(task_of(objective, algorithm, budget, seed))
        self._is_asked = False
        self._is_constrained: bool | None = None

    @property
    def done(self) -> bool:
        """Whether the run has ended, so that there is nothing more to ask for."""
        return self._driver.run.done

    def ask(self) -> Any:
        """The next points: an array with a row for each, or, with named parameters, a list with a dict for each."""
        if self.done:
            raise InputError(f"ask was called after the run was done: {self.result().ending}")
        if self._is_asked:
            raise InputError("ask was called twice: tell the values of the last points first")
        self._is_asked, points = True, self._driver.run.points
        return list(map(self._domain.params, points)) if self._domain.named else points.copy()

    def tell(self, values: ArrayLike, constraints: ArrayLike | None = None) -> None:
        """Give the values of the points that `ask` gave last.

        Args:
            values: One for each point, in the same order. NaN, for one that failed, ranks worst.
            constraints: A number or a row for each point, which is feasible where all are at most 0. Give them to
                every call, or to none.
        """
        if not self._is_asked:
            raise InputError("tell was called before ask: there are no points waiting for values")
        if self._is_constrained not in (None, constraints is not None):
            raise InputError("constraints must be given to every tell of a run, or to none")
        count = len(self._driver.run.points)
        checked = one_value_each(values, count, "tell was given", _IN_ORDER)
        excesses = None if constraints is None else one_row_each(constraints, count, "the constraints are", _IN_ORDER)
        self._is_asked, self._is_constrained = False, excesses is not None
        assert self._driver.evaluator is not None
        with one_thread:
            self._driver.evaluator.tell(Answer(checked, excesses))

    def result(self) -> Result:
        """The best so far."""
        return self._driver.result()


def _by_the_caller(*args: object, **params: object) -> float:
    raise AssertionError("an Optimizer's caller evaluates the points")
