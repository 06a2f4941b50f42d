"""What a run optimises."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from arena.core.space import Space
from arena.kernels import Array


@dataclass(frozen=True)
class Problem:
    """An objective on a space. Both functions get a row for each point, and must neither change nor keep it."""

    space: Space
    objective: Callable[[Array], Array]
    maximise: bool = False
    # Gives a row for each point and a column for each constraint; a point is feasible where all are at most 0.
    constraints: Callable[[Array], Array] | None = None

    def violations(self, points: Array) -> Array | None:
        return None if self.constraints is None else total_violation(self.constraints(points))


def total_violation(constraints: Array) -> Array:
    """By how much each row of constraint values is broken in all; one that is not finite is broken without limit."""
    with np.errstate(over="ignore"):
        return np.where(np.isfinite(constraints), np.maximum(constraints, 0.0), np.inf).sum(axis=1)
