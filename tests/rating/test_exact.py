from itertools import combinations, permutations, product
from math import comb

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.stats import mannwhitneyu, rankdata, wilcoxon

from arena.rating.exact import signed_rank_p
from arena.rating.statistics import friedman, rank_sum, signed_rank

tied = st.lists(st.integers(0, 4), min_size=1, max_size=6)


def two_sided(everything, seen):
    return min(1, 2 * min(np.mean(np.less_equal(everything, seen)), np.mean(np.greater_equal(everything, seen))))


@given(tied, tied)
def test_rank_sum_against_every_way_to_deal_the_runs(first, second):
    ranks = rankdata(first + second)
    sums = [sum(picked) for picked in combinations(ranks, len(first))]
    assert rank_sum(first, second) == pytest.approx(two_sided(sums, ranks[: len(first)].sum()))


@pytest.mark.parametrize("runs", [10, 30, 100, 1000])
def test_four_misses_against_none_show_nothing_however_many_runs(runs):
    assert rank_sum([0] * runs, [0] * (runs - 4) + [1] * 4) == pytest.approx(2 * comb(runs, 4) / comb(2 * runs, 4))


def test_samples_too_large_to_count_take_the_normal_approximation():
    first, second = np.random.default_rng(0).normal([[0], [0.1]], size=(2, 900))
    assert rank_sum(first, second) == pytest.approx(mannwhitneyu(first, second).pvalue)
    assert signed_rank(second - first) == (pytest.approx(wilcoxon(second - first).pvalue), True)


def test_four_misses_in_ten_name_no_winner():
    """DE and COAm on F6 at size 5, where the normal approximation gives 0.034."""
    assert rank_sum([0] * 10, [1, 0, 0, 0, 1, 0, 1, 0, 1, 0]) == pytest.approx(0.0867, abs=1e-4)


@given(st.lists(st.integers(-3, 3), max_size=10))
def test_signed_rank_against_every_way_to_give_signs(leads):
    kept = np.array([lead for lead in leads if lead])
    ranks = rankdata(np.abs(kept))
    sums = [ranks @ signs for signs in product((0, 1), repeat=len(kept))]
    ahead, behind = ranks[kept > 0].sum(), ranks[kept < 0].sum()
    assert signed_rank(np.array(leads, float)) == (pytest.approx(two_sided(sums, ahead)), ahead > behind)


def test_friedman_on_few_tests_against_every_way_to_reorder_them():
    table = [[1, 2.5, 2.5], [1, 2.5, 2.5], [1, 2.5, 2.5], [2, 2, 2]]
    spreads = [(np.sum(rows, axis=0) ** 2).sum() for rows in product(*map(permutations, table))]
    # The chi-squared approximation gives 0.0498.
    assert friedman(table).p == pytest.approx(np.mean(np.greater_equal(spreads, spreads[0]))) == pytest.approx(1 / 9)


def test_friedman_on_many_tests_keeps_its_small_p():
    assert friedman([[1, 2, 3]] * 16).p == pytest.approx(np.exp(-16))
    assert friedman([[1, 2, 3]] * 15).p == pytest.approx(1 / 50_000)


def test_friedman_on_one_test_shows_nothing():
    assert friedman([[1, 2, 3]]).p == 1


def test_a_count_that_would_take_too_long_is_given_up():
    assert signed_rank_p(np.arange(1.0, 701)) is None
