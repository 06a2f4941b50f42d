"""A ratio with its target, and timing things side by side."""

import time
from collections.abc import Callable
from dataclasses import dataclass
from statistics import median


@dataclass(frozen=True)
class Measure:
    what: str
    ours: float
    against: float
    faster_by: float | None = None  # the target, as `against / ours`
    at_most: float | None = None  # the target, as `ours / against`
    unit: str = "s"

    def texts(self) -> list[str]:
        if self.faster_by is not None:
            ratio = self.against / self.ours
            verdict = [f"{ratio:.2f}× faster", f"{self.faster_by:g}× faster", _yes_or_no(ratio >= self.faster_by)]
        else:
            ratio, limit = self.ours / self.against, self.at_most
            verdict = [
                f"{ratio:.2f}×",
                *(("", "") if limit is None else (f"at most {limit:g}×", _yes_or_no(ratio <= limit))),
            ]
        return [self.what, f"{self.ours:.3g} {self.unit}", f"{self.against:.3g} {self.unit}", *verdict]


def _yes_or_no(met: bool) -> str:
    return "yes" if met else "no"


def seconds(work: Callable[[], object]) -> float:
    started = time.perf_counter()
    work()
    return time.perf_counter() - started


def side_by_side(*works: Callable[[], object], rounds: int = 5) -> list[float]:
    """The median time of each. They take turns, so that all feel any drift, and a first round warms them up."""
    times = [[seconds(work) for work in works] for _ in range(rounds + 1)]
    return [median(own) for own in zip(*times[1:], strict=True)]
