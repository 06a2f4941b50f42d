"""What a run found."""

import math
from dataclasses import dataclass, field

from arena.kernels import Array, Indices

INTERRUPTED, FAILED = "interrupted", "failed"


@dataclass(frozen=True, eq=False)
class Result:
    """The best point of a run, under the names that SciPy uses."""

    x: Array  # all NaN if the objective was never called
    fun: float
    nfev: int  # how many points reached the objective
    trace: Array = field(repr=False)  # the best feasible value after each of `trace_evaluations`
    trace_evaluations: Indices = field(repr=False)
    violation: float = 0.0
    ending: str = "the budget is spent"

    @property
    def feasible(self) -> bool:
        return self.violation == 0

    @property
    def found(self) -> bool:
        """Whether the best point is feasible and has a finite value."""
        return self.feasible and math.isfinite(self.fun)

    @property
    def success(self) -> bool:
        """Whether it found such a point, and was cut short neither by an interrupt nor by an error."""
        return self.found and self.ending not in (INTERRUPTED, FAILED)

    @property
    def message(self) -> str:
        if not self.feasible:
            return f"{self.ending}; no feasible point was found (the least violation is {self.violation:.6g})"
        if not math.isfinite(self.fun):
            return f"{self.ending}; no finite value is best: the result is {self.fun}"
        return self.ending
