"""`Optimizer`, for a caller who owns the loop."""

import numpy as np
from numpy.typing import ArrayLike

from arena.api.arguments import DEFAULT_ALGORITHM, DEFAULT_BUDGET, AnyAlgorithm, Bounds, Seed, space_of, task_of
from arena.core import InputError, Result
from arena.core.problem import total_violation
from arena.kernels import Array
from arena.lab.driver import Driver
from arena.lab.threads import one_thread
from arena.problems.own.objective import Objective, one_row_each, one_value_each

_IN_ORDER = "tell takes one for each row that ask gave"


class Optimizer:
    """Until it is `done`, `ask` for points and `tell` their values. The arguments are those of `minimize`."""

    def __init__(
        self,
        bounds: Bounds | None = None,
        algorithm: AnyAlgorithm = DEFAULT_ALGORITHM,
        budget: int = DEFAULT_BUDGET,
        seed: Seed = 0,
        *,
        steps: ArrayLike | None = None,
        maximize: bool = False,
    ) -> None:
        objective = Objective(np.asarray, space_of(bounds, steps), maximize)  # the caller evaluates in its place
        self._run = Driver(task_of(objective, algorithm, budget, seed)).run
        self._is_asked = False
        self._is_constrained: bool | None = None

    @property
    def done(self) -> bool:
        return self._run.done

    def ask(self) -> Array:
        """The next points, a row each, in an array that is the caller's own."""
        if self.done:
            raise InputError(f"ask was called after the run was done: {self.result().ending}")
        if self._is_asked:
            raise InputError("ask was called twice: tell the values of the last points first")
        self._is_asked = True
        return self._run.points.copy()

    def tell(self, values: ArrayLike, constraints: ArrayLike | None = None) -> None:
        """Give a value for each point, and perhaps a row of constraint values, which are feasible up to 0."""
        if not self._is_asked:
            raise InputError("tell was called before ask: there are no points waiting for values")
        if self._is_constrained not in (None, constraints is not None):
            raise InputError("constraints must be given to every tell of a run, or to none")
        count = len(self._run.points)
        checked = one_value_each(values, count, "tell was given", _IN_ORDER)
        excesses = None if constraints is None else one_row_each(constraints, count, "the constraints are", _IN_ORDER)
        self._is_asked, self._is_constrained = False, excesses is not None
        with one_thread:
            self._run.tell(checked, None if excesses is None else total_violation(excesses), excesses)

    def result(self) -> Result:
        """The best so far."""
        return self._run.result()
