"""Checking that what a user's function returned is numbers, and of the right shape."""

import math
import reprlib
from typing import Any

import numpy as np

from arena.core import InputError
from arena.kernels import Array


def real(given: Any) -> float:
    """As `float`, which alone would read text and drop an imaginary part."""
    is_numpy_but_not_real = isinstance(given, np.ndarray | np.generic) and given.dtype.kind not in "biufO"
    if is_numpy_but_not_real or not (hasattr(given, "__float__") or hasattr(given, "__index__")):
        raise TypeError
    try:
        return float(given)
    except OverflowError:
        return math.inf if given > 0 else -math.inf


def numbers(given: object, source: str, bools: bool = True) -> Array:
    """A new array. NumPy alone would take None for NaN, read text, and drop a mask or an imaginary part."""
    try:
        values = _array(given)
        if values.dtype.kind == "b" and not bools:
            raise InputError(f"{source} true or false: it must return a number, which is at most 0 where feasible")
        if values.dtype.kind in "biuf":
            floats = values.astype(np.float64)
            return np.where(np.ma.getmaskarray(given), np.nan, floats) if np.ma.isMaskedArray(given) else floats
        if values.dtype.kind == "O":
            return np.array([real(each) for each in values.flat]).reshape(values.shape)
    except InputError:
        raise
    except (TypeError, ValueError, RuntimeError):
        pass
    raise InputError(f"{source} {' '.join(reprlib.repr(given).split())}, where real numbers are needed")


def one_value(given: object) -> float:
    if isinstance(given, float):
        return given
    values = numbers(given, "the objective returned")
    if values.size != 1:
        raise InputError(f"the objective returned shape {values.shape} for one point: it must return one number")
    return float(values.item())


def one_value_each(given: object, count: int, source: str, hint: str) -> Array:
    values = numbers(given, source)
    if values.shape not in ((count,), (count, 1)) and not (count == 1 and values.ndim == 0):
        raise InputError(f"{source} shape {values.shape} for {count} points, not ({count},): {hint}")
    return values.reshape(count)


def one_row_each(given: object, count: int, source: str, hint: str) -> Array:
    rows = numbers(given, source, bools=False)
    if rows.ndim not in (1, 2) or len(rows) != count:
        raise InputError(f"{source} shape {rows.shape} for {count} points, not ({count},) or ({count}, m): {hint}")
    return rows if rows.ndim == 2 else rows[:, np.newaxis]


def stacked(blocks: list[Array], width: int = 0) -> Array:
    """Rows of constraint values, of which some points may have fewer. They are at least `width` long."""
    most = max(width, *(block.shape[1] for block in blocks))
    return np.vstack(
        [each if each.shape[1] == most else np.pad(each, ((0, 0), (0, most - each.shape[1]))) for each in blocks]
    )


def _array(given: Any) -> np.ndarray:
    if isinstance(given, bytearray | memoryview):
        raise TypeError
    try:
        return np.asarray(given)
    except (TypeError, RuntimeError):  # a tensor that has a gradient, or is on a GPU, only gives up single numbers
        try:
            return np.array(real(given))
        except (TypeError, ValueError, RuntimeError):
            return np.array([_array(each) for each in given])
