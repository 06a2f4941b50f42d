"""Small steps on a whole population."""

import numpy as np

from arena.core import param
from arena.core.limits import MAX_POPULATION
from arena.kernels import Array, Indices


def pop_size_param(default: int, low: int = 1, help: str = "points per epoch") -> int:
    return param(default, low=low, high=MAX_POPULATION, help=help)


def ranking(fitness: Array) -> Indices:
    """The members from best to worst, with ties in their present order."""
    return np.argsort(-fitness, kind="stable")


def rescale(values: Array, low: float, high: float, to_low: float = 0.0, to_high: float = 1.0) -> Array:
    """The linear map of [low, high] onto [to_low, to_high], cut at both ends; the middle if low = high."""
    if low == high:
        return np.full(values.shape, (to_low + to_high) / 2)
    shares = (np.minimum(np.maximum(values, low), high) - low) / (high - low)
    return to_low + shares * (to_high - to_low)
