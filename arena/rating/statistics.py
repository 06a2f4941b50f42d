"""Tests of whether runs differ. They take costs, of which the lower is the better; SciPy is loaded on first use."""

import math
import sys
from collections.abc import Sequence
from dataclasses import dataclass
from statistics import stdev

import numpy as np
from numpy.typing import ArrayLike

from arena.kernels import Array
from arena.rating.exact import rank_sum_p, signed_rank_p
from arena.rating.scores import TestScore, mean_value

ALPHA = 0.05
_UNUSABLE = sys.float_info.max
_RUNS_OF_A_PAPER = 30
_MOST_TESTS_PERMUTED = 15  # beyond this, the chi-squared distribution fits Friedman's statistic
_PERMUTATIONS = 49_999
_EFFECT_SIZES = ((0.71, "large"), (0.64, "medium"), (0.56, "small"))  # Vargha and Delaney's limits


@dataclass(frozen=True)
class Summary:
    """The raw values of a test's feasible runs. A figure that they don't define is NaN."""

    runs: int
    feasible: int
    mean: float
    sd: float
    median: float
    best: float
    worst: float


@dataclass(frozen=True)
class Friedman:
    mean_ranks: tuple[float, ...]  # 1 is the best
    statistic: float
    p: float
    critical_difference: float  # Nemenyi's: mean ranks that are further apart differ at the 5% level

    @property
    def order(self) -> list[int]:
        """The algorithms' indices, best first."""
        return sorted(range(len(self.mean_ranks)), key=self.mean_ranks.__getitem__)

    @property
    def groups(self) -> list[list[int]]:
        """The longest stretches of `order` whose members can't be told apart. One that stands alone is in none."""
        if self.p >= ALPHA:
            return [self.order]
        ranks, groups = self.mean_ranks, list[list[int]]()
        for place, first in enumerate(self.order):
            group = [other for other in self.order[place:] if ranks[other] - ranks[first] <= self.critical_difference]
            if len(group) > 1 and not (groups and group[-1] == groups[-1][-1]):
                groups.append(group)
        return groups


def summarise(test: TestScore) -> Summary:
    values = [record.value for record in test.records if record.feasible]
    known = sorted((value for value in values if not math.isnan(value)), reverse=test.test.benchmark.maximise)
    ranked = known + [math.nan] * (len(values) - len(known)) or [math.nan]
    return Summary(
        runs=len(test.records),
        feasible=len(values),
        mean=mean_value(ranked),
        # Halved, so that even the widest spread of floats does not overflow.
        sd=2 * stdev(value / 2 for value in values) if len(values) > 1 and np.isfinite(values).all() else math.nan,
        median=mean_value([ranked[(len(ranked) - 1) // 2], ranked[len(ranked) // 2]]),
        best=ranked[0],
        worst=ranked[-1],
    )


def costs(test: TestScore) -> Array:
    """The runs' raw values, with the lower the better. NaN comes after every number, and infeasible runs last."""
    sign = -1 if test.test.benchmark.maximise else 1
    values = np.nan_to_num([_rounded(sign * value) for value in test.values], nan=_UNUSABLE, posinf=_UNUSABLE)
    return np.where([record.feasible for record in test.records], values, np.inf)


def rank_sum(first: ArrayLike, second: ArrayLike) -> float:
    """The two-sided p of Wilcoxon's rank-sum test (Mann and Whitney's U), which is 1 if all the costs are equal."""
    from scipy.stats import mannwhitneyu, rankdata

    ranks, count = rankdata(np.append(first, second)), np.size(first)
    if not np.ptp(ranks):
        return 1.0
    normal = mannwhitneyu(ranks[:count], ranks[count:], method="asymptotic").pvalue
    return _p(rank_sum_p(ranks, count), normal, min(count, ranks.size - count))


def signed_rank(leads: Array) -> tuple[float, bool]:
    """The two-sided p of Wilcoxon's signed-rank test, with zeros dropped, and whether the positive ranks weigh more."""
    from scipy.stats import rankdata, wilcoxon

    leads = leads[leads != 0]
    if not leads.size:
        return 1.0, False
    ranks = np.sign(leads) * rankdata(np.abs(leads))
    return _p(signed_rank_p(ranks), wilcoxon(ranks, method="asymptotic").pvalue, leads.size), bool(ranks.sum() > 0)


def holm(p_values: Sequence[float]) -> list[float]:
    """Each p after Holm's correction for the whole family, in the order given."""
    corrected, so_far = [1.0] * len(p_values), 0.0
    for place, index in enumerate(np.argsort(p_values)):
        corrected[index] = so_far = max(so_far, min(1.0, (len(p_values) - place) * p_values[index]))
    return corrected


def effect_size(first: ArrayLike, second: ArrayLike) -> float:
    """Vargha and Delaney's A12: the chance that a run of the first beats one of the second, with a tie as half."""
    ours, theirs = np.asarray(first), np.sort(second)
    beaten = 2 * theirs.size - np.searchsorted(theirs, ours, "left") - np.searchsorted(theirs, ours, "right")
    return float(beaten.sum() / (2 * ours.size * theirs.size))


def effect_in_words(effect: float) -> str:
    return next((word for limit, word in _EFFECT_SIZES if round(max(effect, 1 - effect), 9) >= limit), "negligible")


def places(tests: Sequence[TestScore]) -> list[float]:
    """The algorithms' ranks on one test: by their share of infeasible runs, then of unusable ones, then by mean."""
    keys = []
    for own in map(costs, tests):
        usable = own[own < _UNUSABLE].tolist()
        keys.append((np.isinf(own).mean(), 1 - len(usable) / len(own), _rounded(mean_value(usable))))
    return [sum(other < key for other in keys) + (keys.count(key) + 1) / 2 for key in keys]


def friedman(table: ArrayLike) -> Friedman:
    """Friedman's test on costs or ranks, with a row for each test and a column for each of three or more algorithms."""
    from scipy.stats import friedmanchisquare, rankdata, studentized_range

    ranks = rankdata(np.nan_to_num(np.asarray(table, dtype=float), nan=np.inf), axis=1)
    tests, algorithms = ranks.shape
    statistic, p = friedmanchisquare(*ranks.T) if np.ptp(ranks) else (0.0, 1.0)
    if p < 1 and tests <= _MOST_TESTS_PERMUTED:
        p = _permuted_friedman(ranks)
    reach = studentized_range.ppf(1 - ALPHA, algorithms, np.inf) * math.sqrt(algorithms * (algorithms + 1) / 12 / tests)
    return Friedman(tuple(ranks.mean(axis=0).tolist()), float(statistic), float(p), float(reach))


def _p(exact: float | None, normal: float, size: int) -> float:
    if exact is not None and size < _RUNS_OF_A_PAPER:
        return exact
    # Papers print the normal approximation. It stands unless it claims more than the exact test, as it can under ties.
    return max(exact or 0.0, float(normal))


def _permuted_friedman(ranks: Array) -> float:
    """The p among all ways to reorder each test's ranks, or among a fixed sample of them if they are many."""
    from scipy.stats import permutation_test

    if len(ranks) == 1:  # every order of one test's ranks has the same spread
        return 1.0

    def spread(*columns: Array, axis: int) -> Array:
        return sum((column.sum(axis) ** 2 for column in columns), np.zeros(()))

    options = {"permutation_type": "samples", "alternative": "greater", "n_resamples": _PERMUTATIONS, "batch": 2000}
    return permutation_test(tuple(ranks.T), spread, vectorized=True, rng=0, **options).pvalue


def _rounded(value: float) -> float:
    """To 12 digits, so that runs which end on the same optimum tie, whatever their rounding errors."""
    return float(f"{value:.11e}")
