"""`minimize` and `maximize`."""

import os
from contextlib import ExitStack, closing, suppress
from dataclasses import replace
from typing import Any, Literal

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
from arena.lab.driver import Callback, Driver
from arena.lab.faults import FirstError
from arena.lab.journal import Journal
from arena.lab.point_workers import PointWorkers
from arena.problems.own.constraints import EQUALITY_TOLERANCE, Function
from arena.problems.own.objective import Objective


def minimize(
    f: Function,
    bounds: Bounds | None = None,
    algorithm: AnyAlgorithm = DEFAULT_ALGORITHM,
    budget: int = DEFAULT_BUDGET,
    seed: Seed = 0,
    *,
    steps: ArrayLike | None = None,
    args: Any = (),
    x0: Starts | None = None,
    constraints: Any = None,
    equality_tolerance: float = EQUALITY_TOLERANCE,
    vectorized: bool = False,
    workers: int = 1,
    callback: Callback | None = None,
    journal: str | os.PathLike[str] | None = None,
    time_limit: float | None = None,
    timeout: float | None = None,
    on_error: Literal["raise", "skip"] = "raise",
) -> Result:
    """Find the lowest value of `f` within the bounds.

    Args:
        f: Returns a number. It is called as `f(x, *args)` with an array of its own, or, with named parameters, as
            `f(*args, name=value, ...)`.
        bounds: A (low, high) pair for each parameter, a `scipy.optimize.Bounds`, or a dict that gives each name an
            `Integer`, a `Real` or a `Choice`.
        algorithm: Text such as "AAm:popSize=30", an `Algorithm` or its class, or a solve function.
        budget: The most evaluations.
        seed: The same seed gives the same run; None draws one.
        steps: With pairs of bounds, one for all parameters or one for each. Points are `low + k * step`; 0 is
            continuous.
        args: Further arguments for `f` and the constraints.
        x0: A point or several to evaluate first, so that the result is never worse than they are. With named
            parameters, each is a dict.
        constraints: One or several. Each is a function g, which is called as `f` is and returns a number or several,
            where g <= 0 is feasible; or it is SciPy's dict, `LinearConstraint` or `NonlinearConstraint`.
        equality_tolerance: How far from its target the value of an equality constraint may be.
        vectorized: `f` and g take a row for each point, which is the transpose of SciPy's DE, or an array for each
            named parameter. They return a value for each point.
        workers: Processes that share each batch; -1 is one a core. They change no result, so give the algorithm a
            batch to match, as in "Scout:batch=8". A script then needs a `__main__` guard.
        callback: Is given the `Result` so far after each batch, and stops the run by returning True.
        journal: A file that gets each evaluation as it ends. The same call reads them back in place of calling `f`,
            and so goes on where an earlier one was cut off.
        time_limit: Seconds after which no more evaluations are begun.
        timeout: Seconds after which a call of `f` is ended, and counts as an error. The calls are then made in another
            process, so a script needs a `__main__` guard.
        on_error: With "skip", a point whose evaluation fails ranks worst and is counted, and the run goes on.

    Returns:
        The best point and its value. Ctrl-C returns the best so far, with `success` false.

    Raises:
        InputError: An argument can't be used, or `f` returned something that is no number.
        RunError: A call passed the timeout, or its worker died. What `f` itself raises is raised as it is. Each has a
            note with the best so far.
    """
    return _optimize(False, **locals())


def maximize(
    f: Function,
    bounds: Bounds | None = None,
    algorithm: AnyAlgorithm = DEFAULT_ALGORITHM,
    budget: int = DEFAULT_BUDGET,
    seed: Seed = 0,
    *,
    steps: ArrayLike | None = None,
    args: Any = (),
    x0: Starts | None = None,
    constraints: Any = None,
    equality_tolerance: float = EQUALITY_TOLERANCE,
    vectorized: bool = False,
    workers: int = 1,
    callback: Callback | None = None,
    journal: str | os.PathLike[str] | None = None,
    time_limit: float | None = None,
    timeout: float | None = None,
    on_error: Literal["raise", "skip"] = "raise",
) -> Result:
    """Find the highest value of `f` within the bounds. The arguments and the result are those of `minimize`."""
    return _optimize(True, **locals())


def _optimize(
    maximise: bool,
    f: Function,
    bounds: Bounds | None,
    algorithm: AnyAlgorithm,
    budget: int,
    seed: Seed,
    steps: ArrayLike | None,
    workers: int,
    callback: Callback | None,
    journal: str | os.PathLike[str] | None,
    **options: Any,
) -> Result:
    if not (callback is None or callable(callback)):
        raise InputError(f"the callback must be a function, not a {type(callback).__name__}")
    objective = Objective.of(f, domain_of(bounds, steps), maximise=maximise, keeps_history=True, **options)
    task = task_of(objective, algorithm, budget, seed)
    with ExitStack() as stack:
        shared, kept = PointWorkers(workers), None
        if journal is not None:
            kept = stack.enter_context(closing(Journal(journal, objective, [task], any_seed=seed is None)))
            task = replace(task, seed=kept.seed) if seed is None else task
        driver, first_error = Driver(task, shared, kept), FirstError()
        with suppress(KeyboardInterrupt), closing(shared):
            driver.finish(lambda _, so_far: first_error.show(so_far), callback)
    first_error.show(result := driver.result())
    return result
