"""What scores are told apart by: the percentage on a suite, and the mean raw value on a user's objective."""

import math
from collections.abc import Sequence

from arena.lab.protocol import has_table
from arena.problems.suites import Suite
from arena.rating.intervals import Estimate, estimate, t_quantile
from arena.rating.lead import Lead, lead_of
from arena.rating.scores import Score
from arena.rating.statistics import ALPHA, costs, places, rank_sum


class Percent:
    key, heading, axis, style = "percent", "%", "score, %", ".2f"

    def figure(self, score: Score) -> float:
        return score.percent

    def interval(self, score: Score) -> tuple[float, float] | None:
        """95%."""
        return score.percent_ci95

    def merits(self, scores: Sequence[Score]) -> list[float]:
        """They only give the order, with the higher the better."""
        return [score.percent for score in scores]

    def lead(self, first: Score, second: Score) -> Lead:
        return lead_of(first, second)

    def is_ahead(self, first: Score, second: Score) -> bool:
        """Whether the runs tell the better of two, which comes first, from the other."""
        return lead_of(first, second).low > 0


class MeanValue(Percent):
    """The mean is of the feasible runs. There is no interval unless all are feasible and finite."""

    key, heading, axis, style = "mean", "mean", "mean value", ".6g"

    def figure(self, score: Score) -> float:
        return math.nan if (mean := score.tests[0].mean_value) is None else mean

    def interval(self, score: Score) -> tuple[float, float] | None:
        reach = _reach(_estimate(score))
        return (self.figure(score) - reach, self.figure(score) + reach) if math.isfinite(reach) else None

    def merits(self, scores: Sequence[Score]) -> list[float]:
        return [-place for place in places([score.tests[0] for score in scores])]

    def lead(self, first: Score, second: Score) -> Lead:
        ahead = (self.figure(first) - self.figure(second)) * (1 if first.tests[0].test.benchmark.maximise else -1)
        ours, theirs = _estimate(first), _estimate(second)
        reach = _reach(ours and theirs and ours - theirs)
        return Lead(ahead, ahead - reach, ahead + reach, is_raw=True)

    def is_ahead(self, first: Score, second: Score) -> bool:
        return rank_sum(costs(first.tests[0]), costs(second.tests[0])) < ALPHA


def yardstick_of(suite: Suite) -> Percent:
    return Percent() if has_table(suite) else MeanValue()


def _estimate(score: Score) -> Estimate | None:
    records = score.tests[0].records
    is_usable = all(each.feasible and abs(each.value) < 1e150 for each in records)  # they are squared
    return estimate([[each.value / 100 for each in records]]) if is_usable else None


def _reach(found: Estimate | None) -> float:
    return t_quantile(found.freedom) * math.sqrt(found.variance) if found else math.inf
