"""The paper's own algorithm against its rivals: Wilcoxon's two tests, and ranks by mean."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

import numpy as np

from arena.kernels import Array
from arena.rating.statistics import ALPHA, Friedman, costs, effect_size, friedman, places, rank_sum, signed_rank
from arena.rating.studies.results import Measurement, Row

SIGNS = "+=-"  # a win, a draw and a loss of the paper's own algorithm


@dataclass(frozen=True)
class Contest:
    p: float
    ahead: bool

    @property
    def sign(self) -> str:
        return "=" if self.p >= ALPHA else "+" if self.ahead else "-"


def tally(contests: Iterable[Contest]) -> list[int]:
    """Wins, draws and losses."""
    signs = [contest.sign for contest in contests]
    return [signs.count(sign) for sign in SIGNS]


def on_one_function(own: Measurement, rival: Measurement) -> Contest:
    """The rank-sum test, which is the one that fits independent runs."""
    ours, theirs = costs(own.runs), costs(rival.runs)
    return Contest(rank_sum(ours, theirs), effect_size(ours, theirs) > 0.5)


def tally_against(rival: int, rows: Iterable[Row]) -> list[int]:
    return tally(on_one_function(row[0], row[rival]) for row in rows)


def on_pooled_runs(rows: Sequence[Row], rival: int) -> Contest:
    return on_pairs(*(np.concatenate([costs(row[place].runs) for row in rows]) for place in (0, rival)))


def on_means(means: Array, rival: int) -> Contest:
    return on_pairs(means[:, 0], means[:, rival])


def on_pairs(ours: Array, theirs: Array) -> Contest:
    """The signed-rank test on pairs of costs."""
    differ = ours != theirs  # two infinite costs have no difference
    return Contest(*signed_rank(theirs[differ] - ours[differ]))


def measured_means(rows: Sequence[Row]) -> Array:
    """A row for each function. They are rounded, so that algorithms which always end on the same optimum tie."""
    return np.array([[float(f"{each.summary.mean:.11e}") for each in row] for row in rows])


def claimed_means(rows: Sequence[Row]) -> Array | None:
    """None, unless there is a claim for every algorithm on every function."""
    means = [[each.claim.mean for each in row if each.claim] for row in rows]
    return np.array(means) if all(len(found) == len(row) for found, row in zip(means, rows, strict=True)) else None


def measured_ranks(rows: Sequence[Row]) -> Friedman:
    return friedman([places([each.runs for each in row]) for row in rows])


def claimed_ranks(rows: Sequence[Row]) -> Friedman | None:
    means = claimed_means(rows)
    return None if means is None else friedman(means)


def without(algorithm: str | None, rows: Iterable[Row]) -> list[Row]:
    return [[each for each in row if each.algorithm != algorithm] for row in rows]
