"""By how much one score is ahead of another."""

import math
from dataclasses import dataclass

from arena.rating.intervals import estimate, t_quantile
from arena.rating.scores import Score


@dataclass(frozen=True)
class Lead:
    """In points of the percentage, with Welch's 95% interval, which is unbounded if a test has only one run."""

    points: float
    low: float
    high: float
    is_raw: bool = False  # in the units of a user's objective, and not in points

    def __str__(self) -> str:
        style, unit = (".3g", "") if self.is_raw else (".1f", " points")
        interval = f" (95% interval {self.low:{style}} to {self.high:{style}})" if math.isfinite(self.low) else ""
        return f"{self.points:{style}}{unit}{interval}"

    def __neg__(self) -> "Lead":
        return Lead(-self.points, -self.high, -self.low, self.is_raw)


def lead_of(first: Score, second: Score) -> Lead:
    """Both have the same number of tests."""
    points = first.percent - second.percent
    both = estimate([test.runs for test in first.tests + second.tests])
    # Their difference varies as their sum does, which is twice their mean.
    reach = 2 * t_quantile(both.freedom) * math.sqrt(both.variance) if both else math.inf
    return Lead(points, points - reach, points + reach)
