from math import comb, inf, isnan, nan

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from arena.rating.comparison import compare
from arena.rating.convergence import quartiles, suits_log_scale
from arena.rating.statistics import costs, effect_in_words, effect_size, friedman, holm, places, rank_sum, summarise
from tests.rating.made_up import Infeasible, runs_with, score_with

any_runs = st.lists(st.floats() | st.floats().map(Infeasible) | st.just(0.0), min_size=1, max_size=8)


@pytest.mark.parametrize(
    ("first", "second", "p"),
    [
        (range(30), range(30, 60), 3.02e-11),  # the figure that fills the papers' tables
        ([0] * 30, range(1, 31), 1.21e-12),  # and its companion, where one side always reaches the optimum
        (range(5), range(5, 10), 2 / comb(10, 5)),
        ([0, 0, 0], [1, 1, 1], 2 / comb(6, 3)),
        ([7] * 10, [7] * 10, 1),
        ([inf] * 10, [inf] * 10, 1),
    ],
)
def test_rank_sum(first, second, p):
    assert rank_sum(first, second) == pytest.approx(p, rel=0.005, abs=0)


def test_holm_steps_down_and_never_falls():
    assert holm([0.01, 0.04, 0.03, 0.005]) == pytest.approx([0.03, 0.06, 0.06, 0.02])
    assert holm([0.9, 0.6]) == [1, 1]


def test_effect_size_counts_ties_as_half():
    assert effect_size([1, 2], [2, 3]) == 3.5 / 4
    assert list(map(effect_in_words, (0.5, 0.56, 0.36, 0.29, 1))) == ["negligible", "small", "medium", "large", "large"]


def test_friedman_against_the_formula_and_nemenyis_table():
    ranks = friedman([[1, 2, 3, 4]] * 14)
    assert ranks.mean_ranks == (1, 2, 3, 4)
    assert ranks.statistic == pytest.approx(14 * 3)
    assert ranks.critical_difference == pytest.approx(2.569 * (4 * 5 / (6 * 14)) ** 0.5, abs=0.001)
    assert ranks.groups == [[0, 1], [1, 2], [2, 3]]
    assert friedman([[3, 2, 1]] * 30).groups == []


def test_friedman_finds_nothing_among_equals():
    ranks = friedman([[5, 5, 5], [nan, nan, nan]])
    assert (ranks.mean_ranks, ranks.p, ranks.groups) == ((2, 2, 2), 1, [[0, 1, 2]])


@pytest.mark.parametrize(("suite", "sign"), [("classic", 1), ("stand", -1)])
def test_numbers_come_before_nan_and_infeasible_runs_last(suite, sign):
    best_first = [-sign * inf, -sign * 5.0, sign * 1e300, nan, Infeasible(-sign * 9)]
    ordered = costs(runs_with(best_first, suite))
    assert (ordered[:-1] < ordered[1:]).all()


def test_rounding_errors_tie_but_tiny_values_do_not():
    assert len(set(costs(runs_with([0.1 + 0.2, 0.3, 1e-108, 1e-109])))) == 3


def test_a_summary_is_of_the_feasible_runs():
    summary = summarise(runs_with([1, 2, 6, Infeasible(-50)]))
    assert (summary.runs, summary.feasible, summary.mean, summary.median, summary.best) == (4, 3, 3, 2, 1)
    assert summary.sd == pytest.approx(7**0.5)
    assert summarise(runs_with([1, 2, nan], "stand")).best == 2
    assert summarise(runs_with([1e-200, 3e-200])).sd == pytest.approx(2**0.5 * 1e-200, abs=0)
    assert isnan(summarise(runs_with([Infeasible(1)])).best)


def test_places_go_by_feasibility_before_the_mean():
    samples = [1, Infeasible(0)], [8, 9], [9, 8], [2, 3], [1, nan]
    assert places([runs_with(values) for values in samples]) == [5, 2.5, 2.5, 1, 4]


@given(any_runs, any_runs)
def test_any_samples_give_a_symmetric_answer(first, second):
    ours, theirs = costs(runs_with(first)), costs(runs_with(second))
    assert 0 < rank_sum(ours, theirs) == pytest.approx(rank_sum(theirs, ours))
    assert effect_size(ours, theirs) + effect_size(theirs, ours) == pytest.approx(1)
    assert sum(places([runs_with(first), runs_with(second)])) == 3
    assert summarise(runs_with(first)).runs == len(first)


def test_a_comparison_counts_wins_after_the_correction():
    low, high, nearly = range(10), range(10, 20), np.arange(10) + 3.5
    comparison = compare([score_with(low, high, low, low, low), score_with(high, low, high, nearly, low, name="B")])
    (pairing,) = comparison.pairings
    assert [difference.outcome for difference in pairing.differences] == ["win", "loss", "win", "tie", "tie"]
    assert pairing.differences[3].p < 0.05
    assert comparison.conclusion == "At 100 evaluations each, A is better than B on 2 of 5 tests and worse on 1."


def test_infeasible_runs_lose_however_low_their_values():
    comparison = compare([score_with([Infeasible(0)] * 10), score_with(range(100, 110), name="B")])
    assert comparison.conclusion.endswith("A is worse than B on this test.")


def test_too_few_runs_are_not_taken_for_a_tie():
    assert "3 runs a test are too few" in compare([score_with([1, 2, 3]), score_with([7, 8, 9], name="B")]).conclusion


def test_quartiles_are_numpys_and_count_a_missing_value_as_the_worst():
    traces = np.random.default_rng(0).random((10, 4))
    assert np.allclose(quartiles(traces, False), np.quantile(traces, [0.25, 0.5, 0.75], axis=0))
    patchy = [[1], [2], [3], [nan], [nan]]
    np.testing.assert_array_equal(np.ravel(quartiles(patchy, False)), [2, 3, nan])
    np.testing.assert_array_equal(np.ravel(quartiles(patchy, True)), [nan, 1, 2])


@pytest.mark.parametrize(
    ("values", "suits"),
    [([1e4, 1e-9, 0, nan], True), ([0.2, 0.9], False), ([-1, 1e-9, 1e4], False), ([0, inf], False), ([], False)],
)
def test_log_scale(values, suits):
    assert suits_log_scale([values]) is suits
