"""`minimize` and `maximize`."""

from collections.abc import Callable, Iterable
from contextlib import AbstractContextManager, nullcontext
from functools import partial

from numpy.typing import ArrayLike

from arena.api.arguments import DEFAULT_ALGORITHM, DEFAULT_BUDGET, AnyAlgorithm, Bounds, Seed, space_of, start_run
from arena.api.driving import Callback, Evaluate, drive, in_this_process
from arena.core import InputError, Problem, Result
from arena.problems.objective import Function, Objective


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
    objective = _objective(f, constraints, vectorized)
    return _optimize(objective, False, bounds, steps, algorithm, budget, seed, workers, callback)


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
    objective = _objective(f, constraints, vectorized)
    return _optimize(objective, True, bounds, steps, algorithm, budget, seed, workers, callback)


def evaluator(build: Callable[[], Problem], vectorized: bool, workers: int) -> AbstractContextManager[Evaluate]:
    if workers == 1:
        return nullcontext(in_this_process(build(), vectorized))
    from arena.api.point_workers import on_workers

    return on_workers(build, vectorized, workers)


def _objective(f: Function, constraints: Function | Iterable[Function] | None, vectorized: bool) -> Objective:
    if constraints is None:
        return Objective(f, (), vectorized)
    is_several = isinstance(constraints, Iterable) and not isinstance(constraints, dict | str)
    return Objective(f, tuple(constraints) if is_several else (constraints,), vectorized)  # type: ignore[arg-type]


def _optimize(
    objective: Objective,
    maximise: bool,
    bounds: Bounds | None,
    steps: ArrayLike | None,
    algorithm: AnyAlgorithm,
    budget: int,
    seed: Seed,
    workers: int,
    callback: Callback | None,
) -> Result:
    if not (callback is None or callable(callback)):
        raise InputError(f"the callback must be a function, not a {type(callback).__name__}")
    space = space_of(bounds, steps)
    with evaluator(partial(objective.problem, space, maximise), objective.vectorized, workers) as evaluate:
        return drive(start_run(algorithm, space, budget, seed, maximise), evaluate, callback)
