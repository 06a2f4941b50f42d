"""Turning a function that owns its loop, `solve(f, bounds, budget, rng)`, into an algorithm."""

import inspect
import math
import threading
from collections.abc import Callable
from contextlib import suppress
from dataclasses import make_dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from arena.core import Algorithm, InputError, RunError, Search, Space, param
from arena.core.parameters import Value
from arena.kernels import Array

Cost = Callable[[ArrayLike], Any]
Solve = Callable[..., object]

_USUAL_ARGUMENTS = ["bounds", "budget", "rng"]
_TIMES_ASKED_TO_END = 100


class _RunEnded(BaseException):
    """Raised by `f` once the run is over. It is no Exception, so that `except Exception` lets it through."""


def invert(loop: Callable[[Cost], object], dimension: int) -> Search:
    """The search that `loop(f)` makes: each call of `f` waits, on a stack of its own, until its batch is evaluated."""
    from greenlet import getcurrent, greenlet

    home = threading.get_ident()

    def cost(given: ArrayLike) -> Any:
        if threading.get_ident() != home:
            raise RuntimeError("f can't be called from another thread: give it a batch, with a row for each point")
        points = np.array(given, dtype=np.float64, ndmin=1)
        if points.ndim > 2 or points.shape[-1] != dimension:
            raise ValueError(f"f takes a point of {dimension} coordinates, or a row for each, not shape {points.shape}")
        fitness = solver.parent.switch(points.reshape(-1, dimension))
        return -fitness if points.ndim == 2 else -float(fitness[0])

    solver = greenlet(lambda: loop(cost))
    try:
        batch = solver.switch()
        while not solver.dead:
            fitness: Array = yield batch
            if threading.get_ident() != home:
                raise RunError("a run of a function that owns its loop must stay in the thread that started it")
            solver.parent = getcurrent()
            batch = solver.switch(fitness)
    finally:
        # One that swallows even this, time after time, is never resumed.
        for _ in range(_TIMES_ASKED_TO_END):
            if solver.dead or threading.get_ident() != home:
                break
            with suppress(_RunEnded, Exception):
                solver.parent = getcurrent()
                solver.throw(_RunEnded)


def looks_like_solve(function: Solve) -> bool:
    """Whether its name or its arguments say that it is an optimiser, and not a helper of one."""
    arguments = list(inspect.signature(function).parameters)
    return function.__name__ == "solve" or arguments[1:4] == _USUAL_ARGUMENTS


def kind_of_solve(solve: Solve) -> type[Algorithm]:
    """The algorithm's class. Further arguments whose defaults are numbers, bools or text become its parameters."""
    name = getattr(solve, "__name__", type(solve).__name__).strip("<>")
    try:
        signature = inspect.signature(solve)
        taken = signature.bind("f", *_USUAL_ARGUMENTS).arguments
    except (TypeError, ValueError):
        raise InputError(f"{name} is neither an arena.Algorithm nor a function (f, bounds, budget, rng)") from None
    if inspect.isgeneratorfunction(solve) or inspect.iscoroutinefunction(solve):
        raise InputError(f"{name} must be a plain function that calls f; a generator belongs in an arena.Algorithm")
    # An argument may well be called `population` or `iterations`, as attributes of Algorithm are.
    options = {
        f"{each.name}_" if hasattr(Algorithm, each.name) else each.name: each
        for each in signature.parameters.values()
        if each.name not in taken and _is_parameter(each)
    }
    keywords = {attribute: each.name for attribute, each in options.items()}

    def search(self: Algorithm, space: Space, budget: int, rng: np.random.Generator) -> Search:
        bounds = np.column_stack([space.low, space.high])
        settings = {keyword: getattr(self, attribute) for attribute, keyword in keywords.items()}
        return invert(lambda cost: solve(cost, bounds, budget, rng, **settings), space.dimension)

    fields = [(attribute, each.annotation, param(each.default)) for attribute, each in options.items()]
    namespace = {"search": search, "__doc__": solve.__doc__ if inspect.isfunction(solve) else None}
    return make_dataclass(name, fields, bases=(Algorithm,), namespace=namespace, frozen=True)


def _is_parameter(argument: inspect.Parameter) -> bool:
    default = argument.default
    usable = math.isfinite(default) if isinstance(default, float) else isinstance(default, Value)
    return usable and argument.kind is not argument.POSITIONAL_ONLY
