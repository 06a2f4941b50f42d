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
        """By how much each point breaks the constraints in all; one that is not finite is broken without limit."""
        if self.constraints is None:
            return None
        excess = self.constraints(points)
        with np.errstate(over="ignore"):
            return np.where(np.isfinite(excess), np.maximum(excess, 0.0), np.inf).sum(axis=1)
