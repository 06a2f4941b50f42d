"""A ratio, and timing things side by side."""

import os
import time
from collections.abc import Callable
from dataclasses import dataclass
from statistics import median


@dataclass(frozen=True)
class Measure:
    what: str
    ours: float
    against: float
    faster: bool = False  # whether the ratio is `against / ours`
    unit: str = "s"

    def texts(self) -> list[str]:
        ratio = f"{self.against / self.ours:.2f}× faster" if self.faster else f"{self.ours / self.against:.2f}×"
        return [self.what, f"{self.ours:.3g} {self.unit}", f"{self.against:.3g} {self.unit}", ratio]


def processor_time() -> float:
    """Of this process, and on POSIX of its children that have ended."""
    times = os.times()
    return time.process_time() + times.children_user + times.children_system


def seconds(work: Callable[[], object]) -> float:
    """Of processor time."""
    started = processor_time()
    work()
    return processor_time() - started


def side_by_side(*works: Callable[[], object], rounds: int = 5, warm_up: bool = True) -> list[float]:
    """The median processor time of each. They take turns, so that all feel any drift."""
    times = [[seconds(work) for work in works] for _ in range(warm_up + rounds)]
    return [median(own) for own in zip(*times[warm_up:], strict=True)]
