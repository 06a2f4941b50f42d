"""`scipy_method`"""

import inspect
from collections.abc import Callable
from contextlib import suppress
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from arena.api.arguments import domain_of
from arena.api.optimizing import minimize
from arena.core import InputError, Result
from arena.core.notices import warn

_BUDGETS = ("maxfev", "maxfun")
_UNUSED = ("jac", "hess", "hessp", "tol", "disp")  # SciPy passes these to every method


def scipy_method(
    fun: Callable[..., Any],
    x0: ArrayLike,
    args: tuple[Any, ...] = (),
    *,
    bounds: Any = None,
    callback: Callable[..., object] | None = None,
    **options: Any,
) -> Any:
    """A method for `scipy.optimize.minimize`, as in `minimize(f, x0, bounds=box, method=arena.scipy_method)`.

    Args:
        fun: The objective, which is called as `fun(x, *args)`.
        x0: The first point. As in SciPy, it is moved into the bounds if it lies outside them.
        args: Further arguments for `fun`.
        bounds: They are needed, and must be finite.
        callback: Is called after each batch, in either of SciPy's ways. It may raise `StopIteration`.
        **options: The constraints, and any other argument of `arena.minimize`, such as `algorithm`, `budget` and
            `seed`. `maxfev` and `maxfun` also give the budget. Derivatives and `tol` are not used.

    Returns:
        SciPy's `OptimizeResult`, with `x`, `fun`, `nfev`, `nit` (the batches), `success`, `status`, `message`, and
        the `violation` and `history` of arena's `Result`.
    """
    options = {"budget" if name in _BUDGETS else name: value for name, value in options.items() if name not in _UNUSED}
    if strangers := [name for name in options if name not in inspect.signature(minimize).parameters]:
        warn(f"unknown options are ignored: {', '.join(strangers)}; `budget` sets the number of evaluations")
    options = {name: value for name, value in options.items() if name not in strangers}
    if hasattr(bounds, "lb") and np.size(bounds.lb) == np.size(bounds.ub) == 1:
        bounds = [(np.ravel(bounds.lb)[0], np.ravel(bounds.ub)[0])] * np.size(x0)
    space = domain_of(bounds, options.get("steps")).space
    if np.shape(x0) != (space.dimension,):
        raise InputError(f"x0 has {np.size(x0)} numbers, and the bounds are for {space.dimension}")
    takes_result, batches = False, 0
    with suppress(TypeError, ValueError):
        takes_result = set(inspect.signature(callback).parameters) == {"intermediate_result"}  # type: ignore[arg-type]

    def after_batch(so_far: Result) -> bool:
        nonlocal batches
        batches += 1
        if callback is None:
            return False
        return (
            callback(intermediate_result=_converted(so_far, batches)) if takes_result else callback(so_far.x)
        ) is True

    return _converted(minimize(fun, bounds, args=args, x0=space.snap(x0), callback=after_batch, **options), batches)


def _converted(result: Result, batches: int) -> Any:
    from scipy.optimize import OptimizeResult

    shared = {
        name: getattr(result, name) for name in ("x", "fun", "nfev", "success", "message", "violation", "history")
    }
    return OptimizeResult(**shared, nit=batches, status=0 if result.success else 1)
