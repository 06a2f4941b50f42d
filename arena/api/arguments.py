"""Reading what a caller gives for bounds, an algorithm and a seed."""

from collections.abc import Callable, Sequence
from typing import Protocol, cast

import numpy as np
from numpy.typing import ArrayLike

from arena.algorithms.external import kind_of
from arena.algorithms.lookup import find_algorithm
from arena.core import Algorithm, InputError, Space
from arena.core.limits import MAX_SEED, MAX_SIZE, check_count
from arena.lab.task import Task
from arena.problems.benchmark import Test
from arena.problems.own.objective import Objective
from arena.problems.own_problem import OwnProblem

DEFAULT_ALGORITHM = "Scout"
DEFAULT_BUDGET = 10_000


class LowerAndUpper(Protocol):
    """Such as `scipy.optimize.Bounds`."""

    lb: ArrayLike
    ub: ArrayLike


Bounds = Sequence[Sequence[float]] | ArrayLike | LowerAndUpper
AnyAlgorithm = str | Algorithm | type[Algorithm] | Callable[..., object]
Seed = int | np.random.Generator | None


def algorithm_of(given: AnyAlgorithm) -> Algorithm:
    """From ALGO text, an instance, a class or a solve function."""
    if isinstance(given, str):
        return find_algorithm(given)
    return given if isinstance(given, Algorithm) else kind_of(given)()


def space_of(bounds: Bounds | None, steps: ArrayLike | None) -> Space:
    usage = "a (low, high) pair for each parameter, as in [(-5, 5), (0, 1)], or a scipy.optimize.Bounds"
    if bounds is None:
        raise InputError(f"bounds are needed: {usage}")
    try:
        if hasattr(bounds, "lb") and hasattr(bounds, "ub"):
            bounds = np.column_stack(np.broadcast_arrays(bounds.lb, bounds.ub))
        pairs = np.array(list(bounds), dtype=np.float64)  # type: ignore[arg-type]
    except (TypeError, ValueError, OverflowError):
        raise InputError(f"bounds must be numbers: {usage}") from None
    if not pairs.size:
        raise InputError(f"bounds are needed: {usage}")
    if pairs.ndim != 2 or pairs.shape[1] != 2:
        raise InputError(f"bounds have shape {pairs.shape}: give {usage}")
    check_count("the number of parameters", len(pairs), MAX_SIZE)
    return Space(pairs[:, 0], pairs[:, 1], 0.0 if steps is None else steps)


def task_of(objective: Objective, algorithm: AnyAlgorithm, budget: float, seed: Seed) -> Task:
    """A job's first run, so that a script repeats what `arena optimize` found under the same seed."""
    if isinstance(budget, float) and budget.is_integer():  # 1e4
        budget = int(budget)
    test = Test(OwnProblem("f", "f", objective), 1)
    if seed is None or isinstance(seed, np.random.Generator):
        return Task(algorithm_of(algorithm), test, cast(int, budget), 0, 0, rng=np.random.default_rng(seed))
    return Task(algorithm_of(algorithm), test, cast(int, budget), check_count("the seed", seed, MAX_SEED, lowest=0), 0)
