"""`minimize` and `maximize`."""

from collections.abc import Iterable
from contextlib import closing

from numpy.typing import ArrayLike

from arena.api.arguments import DEFAULT_ALGORITHM, DEFAULT_BUDGET, AnyAlgorithm, Bounds, Seed, space_of, task_of
from arena.core import InputError, Result
from arena.lab.driver import Callback, Driver
from arena.lab.evaluator import PointWorkers
from arena.lab.task import Task
from arena.problems.own.objective import Function, Objective


def minimize(
    f: Function,
    bounds: Bounds | None = None,
    algorithm: AnyAlgorithm = DEFAULT_ALGORITHM,
    budget: int = DEFAULT_BUDGET,
    seed: Seed = 0,
    *,
    steps: ArrayLike | None = None,
    constraints: Function | Iterable[Function] | None = None,
    vectorized: bool = False,
    workers: int = 1,
    callback: Callback | None = None,
) -> Result:
    """Find the lowest value of `f` within the bounds. Ctrl-C gives the best so far.

    Args:
        f: Takes a point, as an array of its own, and returns a number.
        bounds: A (low, high) pair for each parameter, or a `scipy.optimize.Bounds`.
        algorithm: Text such as "AAm:popSize=30", an `Algorithm` or its class, or a solve function.
        budget: The most points that `f` is given.
        seed: The same seed gives the same run; None draws one.
        steps: One for all parameters or one for each. Points are `low + k * step`; 0 is continuous.
        constraints: A function g or several, each returning a number or several; g(x) <= 0 is feasible.
        vectorized: `f` and g take a row for each point, which is the transpose of SciPy's DE, and return a value each.
        workers: Processes that share each batch; -1 is one a core. A script then needs a `__main__` guard.
        callback: Is given the `Result` so far after each batch, and stops the run by returning True.
    """
    objective = Objective(f, space_of(bounds, steps), False, _functions(constraints), vectorized)
    return _optimize(task_of(objective, algorithm, budget, seed), workers, callback)


def maximize(
    f: Function,
    bounds: Bounds | None = None,
    algorithm: AnyAlgorithm = DEFAULT_ALGORITHM,
    budget: int = DEFAULT_BUDGET,
    seed: Seed = 0,
    *,
    steps: ArrayLike | None = None,
    constraints: Function | Iterable[Function] | None = None,
    vectorized: bool = False,
    workers: int = 1,
    callback: Callback | None = None,
) -> Result:
    """Find the highest value of `f` within the bounds. The arguments are those of `minimize`."""
    objective = Objective(f, space_of(bounds, steps), True, _functions(constraints), vectorized)
    return _optimize(task_of(objective, algorithm, budget, seed), workers, callback)


def _functions(constraints: Function | Iterable[Function] | None) -> tuple[Function, ...]:
    is_several = isinstance(constraints, Iterable) and not isinstance(constraints, dict | str)
    return () if constraints is None else tuple(constraints) if is_several else (constraints,)  # type: ignore[arg-type]


def _optimize(task: Task, workers: int, callback: Callback | None) -> Result:
    if not (callback is None or callable(callback)):
        raise InputError(f"the callback must be a function, not a {type(callback).__name__}")
    with closing(PointWorkers(workers)) as shared:
        driver = Driver(task, shared)
        try:
            return driver.finish(callback=callback)
        except KeyboardInterrupt:
            return driver.result()
