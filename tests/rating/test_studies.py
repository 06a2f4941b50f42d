"""The studies' protocols, their claims, and the rule that judges those."""

import math
from collections import Counter
from dataclasses import replace
from types import SimpleNamespace

import numpy as np
import pytest

from arena.lab.task import Record
from arena.problems.suites import SUITES
from arena.rating.scores import TestScore
from arena.rating.studies import contests
from arena.rating.studies.claims import Claim
from arena.rating.studies.design import Topic, design
from arena.rating.studies.papers import PAPERS
from arena.rating.studies.results import Measurement, Results


def record(value):
    return Record(0.0, value, True, 1, 0.0, np.empty(0), np.empty(0))


def measured(function, values, claim=None):
    (test,) = SUITES["classic"].select([function], [1])
    return Measurement("any", TestScore(test, tuple(map(record, values))), claim and Claim.read(claim))


def with_claims_only(paper):
    study = design(PAPERS[paper])
    study = replace(study, trials=tuple(replace(trial, runs=1) for trial in study.trials))
    return Results(study, dict.fromkeys(study.tasks(), record(0.0)))


def trials_of(paper, topic):
    return [trial for trial in design(PAPERS[paper]).trials if trial.topic is topic]


@pytest.mark.parametrize(
    ("function", "claim", "values", "verdict"),
    [
        ("F17", "0.3978", [0.397887] * 4, "reproduced"),  # cut, not rounded
        ("F18", "3", [3.2] * 4, "worse"),  # a 3 is 3.0000
        ("F1", "0", [0.0] * 4, "reproduced"),
        ("F1", "0", [1e-300] * 4, "both solved"),
        ("F1", "0", [1e-5] * 4, "worse"),
        ("F5", "27.5", [26.0, 27.0, 27.0, 28.0], "reproduced"),
        ("F5", "29", [26.0, 27.0, 27.0, 28.0], "better"),
        ("F5", "25", [26.0, 27.0, 27.0, 28.0], "worse"),
        ("F5", "26", [26.0, *[27.0] * 19], "best run only"),
        ("F3", "2.12e-25", [1e-13, 1e-13, 1e-13, 1e-10], "both solved"),
        ("F13", "1e-7", [1e-8, 1e-8, 1e-8, 0.1], "best run only"),  # the stray run does not excuse the claim
        ("F21", "-10.1532", [-10.153199, -10.153199, -5.05], "best run only"),
        ("F2", "inf", [math.inf, 1.0], "reproduced"),
        ("F2", "inf", [2.0, 1.0], "better"),
        ("F2", "1.07e+279", [math.inf, math.inf], "worse"),
    ],
)
def test_verdicts(function, claim, values, verdict):
    assert measured(function, values, claim).agreement == verdict


@pytest.mark.parametrize(
    ("function", "claim", "value", "far_off"),
    [
        ("F19", "-3.8627", -3.8624, False),  # the claim's gap may be anything up to 0.0002
        ("F19", "-3.8627", -3.85, True),
        ("F1", "13.2", 1.0, True),
        ("F1", "13.2", 58.0, False),
        ("F1", "1e-300", 1e-200, False),
        ("F2", "inf", math.inf, False),
    ],
)
def test_far_off_is_by_more_than_the_claims_digits_can_explain(function, claim, value, far_off):
    assert measured(function, [value], claim).far_off == far_off


def test_the_gap_ratio_is_measured_from_the_minimum():
    assert measured("F18", [9.0], "5").gap_ratio == 3
    assert math.isnan(measured("F18", [9.0], "3").gap_ratio)


@pytest.mark.parametrize(
    ("paper", "runs", "evaluations", "rivals"),
    [("AA", 20, 50_050, 8), ("ASBO", 20, 151_050, 9), ("SSABA", 20, 50_050, 8), ("IAOA", 30, 15_030, 7)],
)
def test_the_main_trial_is_the_papers(paper, runs, evaluations, rivals):
    (main,) = trials_of(paper, Topic.MAIN)
    tasks = main.tasks(seed=0)
    assert len(tasks) == 23 * runs * (1 + rivals)
    assert tasks[0].budget == evaluations


def test_the_fair_trials_give_everyone_the_same_evaluations():
    budgets = {
        topic: {task.budget for trial in trials_of("ASBO", topic) for task in trial.tasks(seed=0)}
        for topic in (Topic.MAIN, Topic.EQUAL, Topic.MOVED)
    }
    assert budgets == {Topic.MAIN: {50_050, 100_050, 151_050}, Topic.EQUAL: {50_050}, Topic.MOVED: {50_050}}


def test_iaoas_own_ranges_have_keys_of_their_own():
    usual, own = (trials_of(paper, Topic.MAIN)[0].tests for paper in ("AA", "IAOA"))
    changed = [ours for ours, theirs in zip(own, usual, strict=True) if ours.benchmark.key != theirs.benchmark.key]
    boxes = {test.problem: set(test.benchmark.space(1).low) | set(test.benchmark.space(1).high) for test in changed}
    assert boxes == {"F6-smooth": {-100, 100}, "F14": {-65, 65}, "F17": {-5, 5}, "F19": {-1, 2}}


def test_every_claim_is_met_by_a_trial():
    pytest.importorskip("minionpy")
    counts = Counter(
        paper
        for paper in PAPERS
        for result in with_claims_only(paper).about(*Topic)
        for row in result.rows
        for each in row
        if each.claim
        and not (result.trial.topic in (Topic.POPULATION, Topic.ITERATIONS) and result.trial.iterations == 1000)
    )
    # Algorithms times functions, then the claims on sensitivity, or on dimensions, networks and CEC 2020.
    assert counts == {"AA": 9 * 23 + 10, "ASBO": 10 * 23 + 10, "SSABA": 23 + 80 + 6, "IAOA": 8 * (23 + 39 + 2) + 20}


def test_the_claimed_means_give_the_friedman_ranks_that_iaoa_publishes():
    groups = with_claims_only("IAOA").main.groups.values()
    ranks = [contests.claimed_ranks(contests.without("AOA", rows)).mean_ranks[0] for rows in groups]
    assert ranks == pytest.approx([1.57, 2.00, 2.3], abs=0.005)


@pytest.mark.parametrize(("pairs", "p"), [(7, 0.015625), (6, 0.03125), (10, 0.001953125), (140, 1.01e-24)])
def test_the_signed_rank_test_gives_the_papers_least_p_values(pairs, p):
    ours, theirs = np.zeros(pairs + 2), np.append(np.arange(1.0, pairs + 1), [0, 0])
    won, lost = contests.on_pairs(ours, theirs), contests.on_pairs(theirs, ours)
    assert (won.p, won.sign, lost.sign) == (pytest.approx(p, rel=0.01, abs=0), "+", "-")


def test_wins_draws_and_losses():
    low, high = measured("F1", [1.0, 2.0, 3.0, 4.0]), measured("F1", [5.0, 6.0, 7.0, math.inf])
    rows = [[low, high], [low, high], [low, high], [low, low], [high, high], [high, low]]
    assert contests.tally_against(1, rows) == [3, 2, 1]
    assert contests.on_pooled_runs([[low, low]], 1).sign == "="


def test_a_quick_study_keeps_enough_runs_where_there_is_a_rank_sum_test():
    runs = {trial.topic: trial.runs for trial in design(PAPERS["ASBO"], quick=True).trials}
    assert (runs[Topic.MAIN], runs[Topic.POPULATION]) == (4, 2)


def test_claimed_means_need_a_claim_in_every_cell():
    claimed, missing = SimpleNamespace(claim=SimpleNamespace(mean=1.0)), SimpleNamespace(claim=None)
    assert contests.claimed_means([[claimed, claimed]]).tolist() == [[1, 1]]
    assert contests.claimed_means([[claimed, claimed], [claimed, missing]]) is None
