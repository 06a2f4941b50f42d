"""What a run found."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any

from arena.kernels import Array, Indices

INTERRUPTED, FAILED = "interrupted", "failed"


@dataclass(frozen=True, eq=False)
class Result:
    """The best point of a run, under the names that SciPy uses.

    Attributes:
        x: The best point. It is all NaN if the objective was never called. With named parameters it has those that
            were searched, and a choice is the number of its option, from 0.
        fun: The value at that point.
        nfev: How many points were evaluated, with those that failed and those that a journal had.
        trace: The best feasible value after each of `trace_evaluations`.
        trace_evaluations: Up to 100 evenly spaced counts of evaluations.
        violation: By how much `x` breaks the constraints, in sum.
        ending: Why the run ended.
        params: The best point by name, as the objective got it. With pairs of bounds the names are x1, x2 and so on.
        history: The evaluations, as a `History`.
        failures: How many evaluations failed, and were skipped.
        first_error: What went wrong with the first of those.
    """

    x: Array
    fun: float
    nfev: int
    trace: Array = field(repr=False)
    trace_evaluations: Indices = field(repr=False)
    violation: float = 0.0
    ending: str = "the budget is spent"
    params: dict[str, Any] = field(default_factory=dict)
    history: Sequence[dict[str, Any]] = field(default=(), repr=False)
    failures: int = 0
    first_error: str = field(default="", repr=False)

    @property
    def feasible(self) -> bool:
        """Whether the best point meets the constraints."""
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
        """Why the run ended, and what went wrong, if anything did."""
        parts = [self.ending]
        if not self.feasible:
            parts.append(f"no feasible point was found (the least violation is {self.violation:.6g})")
        elif not math.isfinite(self.fun):
            parts.append(f"no finite value is best: the result is {self.fun}")
        if self.failures:
            parts.append(f"{self.failures:,} failed, the first with {self.first_error.splitlines()[0]}")
        return "; ".join(parts)


def standing(result: Result, maximise: bool) -> tuple[int, float, float]:
    """Lower is better, in the order of the run loop: NaN last, then the worst infinity, then what is not feasible."""
    cost = -result.fun if maximise else result.fun
    if math.isnan(cost):
        return 2, 0.0, 0.0
    return int(cost == math.inf), result.violation, cost
