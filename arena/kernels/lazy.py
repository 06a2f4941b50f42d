"""Decorators that mark a function for Numba without importing it."""

from collections.abc import Callable
from functools import update_wrapper
from typing import Any, Literal, TypeVar, cast

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]
Indices = NDArray[np.int64]
Function = TypeVar("Function", bound=Callable[..., Any])
Kind = Literal["compiled", "interleaved", "reduction", "inlined", "intrinsic"]

# Each is called with no arguments when code has to be compiled because the cache lacks it.
compile_listeners: list[Callable[[], None]] = []


class Kernel:
    """A function that is compiled, or loaded from the cache, when it is first called."""

    # A call goes straight to whatever this slot holds, with no Python frame between.
    __slots__ = ("__call__", "__dict__")

    def __init__(self, function: Callable[..., Any], kind: Kind) -> None:
        update_wrapper(self, function)
        self.function = function
        self.kind = kind
        self.__call__: Callable[..., Any] = self._first_call

    def __reduce__(self) -> str:
        return self.function.__qualname__

    def address(self, example: Array) -> int:
        """Where its machine code is, for one argument like this."""
        return self._dispatcher().address(example)

    def _first_call(self, *arguments: Any) -> Any:
        self.__call__ = self._dispatcher()
        return self.__call__(*arguments)

    def _dispatcher(self) -> Any:
        if self.kind in ("inlined", "intrinsic"):
            raise TypeError(f"{self.function.__name__} can only be called from a compiled function")
        from arena.kernels.compiler import dispatcher

        return dispatcher(self)


def compiled(function: Function) -> Function:
    """Mark a hot loop that Python calls, with positional arguments.

    An array that it writes must not overlap any other argument: that promise lets LLVM vectorise gathers.
    """
    return cast(Function, Kernel(function, "compiled"))


def interleaved(function: Function) -> Function:
    """As `compiled`, for long formulas over many items: several vectors go through side by side, so none waits."""
    return cast(Function, Kernel(function, "interleaved"))


def reduction(function: Function) -> Function:
    """As `compiled`, for a loop that adds or multiplies up terms: they may be reordered, so that it vectorises."""
    return cast(Function, Kernel(function, "reduction"))


def inlined(function: Function) -> Function:
    """Mark a helper that only compiled functions call, and that is pasted into their loops."""
    return cast(Function, Kernel(function, "inlined"))


def intrinsic(function: Callable[..., Any]) -> Callable[..., Any]:
    """Mark a function that emits LLVM code, as `numba.extending.intrinsic` does."""
    return Kernel(function, "intrinsic")
