"""Laying copies of a small function side by side."""

from collections.abc import Callable, Sequence

import numpy as np

from arena.core import Space
from arena.kernels import Array, reduction


def tile_space(low: Sequence[float], high: Sequence[float], copies: int) -> Space:
    return Space(np.tile(low, copies), np.tile(high, copies))


def mean_of_copies(function: Callable[[Array], Array], points: Array) -> Array:
    """`function` takes all the copies of all the points in one flat array, so that even few copies fill its vectors."""
    return _means(function(points.ravel()), len(points))


@reduction
def _means(values: Array, count: int) -> Array:
    means = np.empty(count)
    copies = values.size // count
    for i in range(count):
        own = values[i * copies : (i + 1) * copies]
        total = 0.0
        for copy in range(copies):
            total += own[copy]
        means[i] = total / copies
    return means
