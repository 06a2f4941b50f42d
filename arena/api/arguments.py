"""Reading what a caller gives for bounds, an algorithm and a seed."""

from collections.abc import Callable, Mapping, Sequence
from typing import Protocol, cast

import numpy as np
from numpy.typing import ArrayLike

from arena.algorithms.external import kind_of
from arena.algorithms.lookup import find_algorithm
from arena.core import Algorithm, InputError, Space
from arena.core.limits import MAX_SEED, MAX_SIZE, check_count
from arena.core.notices import warn
from arena.lab.task import Task
from arena.problems.benchmark import Test
from arena.problems.own.domain import Domain, NamedDomain
from arena.problems.own.objective import Objective
from arena.problems.own.parameters import Parameter
from arena.problems.own_problem import OwnProblem

DEFAULT_ALGORITHM = "Scout"
DEFAULT_BUDGET = 10_000
_USAGE = (
    "a (low, high) pair for each parameter, as in [(-5, 5), (0, 1)], a scipy.optimize.Bounds,"
    " or a dict of arena.Integer, Real and Choice"
)
_ZIP = "for lower and upper bounds, give list(zip(lower, upper))"


class LowerAndUpper(Protocol):
    """Such as `scipy.optimize.Bounds`."""

    lb: ArrayLike
    ub: ArrayLike


Bounds = Sequence[Sequence[float]] | ArrayLike | LowerAndUpper | Mapping[str, Parameter]
Starts = ArrayLike | Mapping[str, object] | Sequence[Mapping[str, object]]
AnyAlgorithm = str | Algorithm | type[Algorithm] | Callable[..., object]
Seed = int | np.random.Generator | None


def algorithm_of(given: AnyAlgorithm) -> Algorithm:
    """From ALGO text, an instance, a class or a solve function."""
    if isinstance(given, str):
        return find_algorithm(given)
    return given if isinstance(given, Algorithm) else kind_of(given)()


def domain_of(bounds: Bounds | None, steps: ArrayLike | None) -> Domain:
    if not isinstance(bounds, Mapping):
        domain = Domain(_space(bounds, steps))
    elif steps is None:
        domain = NamedDomain(bounds)
    else:
        raise InputError("steps go with a list of bounds: a named parameter has its own, as in Real(0, 1, step=0.1)")
    domain.warn_of_slips()
    return domain


def task_of(objective: Objective, algorithm: AnyAlgorithm, budget: float, seed: Seed) -> Task:
    """A job's first run, so that a script repeats what `arena optimize` found under the same seed."""
    if isinstance(budget, float) and budget.is_integer():  # 1e4
        budget = int(budget)
    test = Test(OwnProblem("f", "f", objective), 1)
    if isinstance(seed, np.random.Generator):
        return Task(algorithm_of(algorithm), test, cast(int, budget), 0, 0, rng=seed)
    seed = int(np.random.default_rng().integers(MAX_SEED)) if seed is None else seed
    return Task(algorithm_of(algorithm), test, cast(int, budget), check_count("the seed", seed, MAX_SEED, lowest=0), 0)


def _space(bounds: Bounds | None, steps: ArrayLike | None) -> Space:
    if bounds is None:
        raise InputError(f"bounds are needed: {_USAGE}")
    try:
        if hasattr(bounds, "lb") and hasattr(bounds, "ub"):
            bounds = np.column_stack(np.broadcast_arrays(bounds.lb, bounds.ub))
        pairs = np.array(list(bounds), dtype=np.float64)  # type: ignore[arg-type]
    except (TypeError, ValueError, OverflowError):
        raise InputError(f"bounds must be numbers: {_USAGE}") from None
    if not pairs.size:
        raise InputError(f"bounds are needed: {_USAGE}")
    if pairs.ndim != 2 or pairs.shape[1] != 2:
        hint = f"; {_ZIP}" if pairs.ndim == 2 and len(pairs) == 2 else ""
        raise InputError(f"bounds have shape {pairs.shape}: give {_USAGE}{hint}")
    check_count("the number of parameters", len(pairs), MAX_SIZE)
    space = Space(pairs[:, 0], pairs[:, 1], 0.0 if steps is None else steps)
    if (
        len(pairs) == 2
        and _looks_like_lower_and_upper(bounds)
        and (pairs[0] < pairs[1]).all()
        and pairs[0, 1] != pairs[1, 0]
    ):
        (a, b), (c, d) = pairs
        warn(f"the bounds are read as two (low, high) pairs, {a:g} to {b:g} and {c:g} to {d:g}: {_ZIP}")
    return space


def _looks_like_lower_and_upper(bounds: object) -> bool:
    """The forms that `curve_fit` and others take: two arrays, or a tuple of two lists."""
    if not isinstance(bounds, list | tuple):
        return False
    kinds = (np.ndarray, list) if isinstance(bounds, tuple) else np.ndarray
    return all(isinstance(each, kinds) for each in bounds)
