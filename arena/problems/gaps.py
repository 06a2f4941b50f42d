"""Scoring a minimised function by how much of the gap to its minimum a run has closed."""

from collections.abc import Callable

import numpy as np

from arena.core import Space
from arena.kernels import Array

_BATCHES, _POINTS = 13, 77  # 1,001 points, a few at a time to spare memory


def typical_gap(objective: Callable[[Array], Array], space: Space, minimum: float) -> float:
    """gap₀: the median gap of 1,001 uniform points under a fixed seed."""
    rng = np.random.default_rng(0)
    return float(np.median([objective(space.sample(rng, _POINTS)) for _ in range(_BATCHES)])) - minimum


def gap_score(values: Array, minimum: float, typical: float) -> Array:
    """`1 - (gap / gap₀)^¼`: about 0 for a random point, 0.68 with 99% of the gap closed, 0.99 with all but 1e-8."""
    if typical <= 0:  # a flat function, such as Rosenbrock's with one parameter
        return np.where(values <= minimum, 1.0, 0.0)
    return 1 - (np.clip(values - minimum, 0, typical) / typical) ** 0.25
