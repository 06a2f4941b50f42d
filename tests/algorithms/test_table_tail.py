"""The 18 algorithms whose author's code could not be run, at 5 and 25 copies.

The figures in description_checks.csv come from an independent implementation of the same descriptions. They are not
the published rows, which were measured on an earlier scale and, for the stand-ins, with other algorithms.
"""

import csv
from pathlib import Path

import numpy as np
import pytest
from scipy.optimize import minimize

from arena.algorithms.lookup import find_algorithm
from arena.core import InputError, Problem, Run, Space, run
from tests.measuring import best_values

RUNS = {5: 10, 25: 7}
STAND_INS = {"SSG", "ACOm", "BFO-GA", "MEC", "Micro-AIS", "SDOm", "NMm", "ABC", "SA", "IWDm", "SFL"}

with (Path(__file__).parent.parent / "data" / "description_checks.csv").open(encoding="utf-8") as file:
    CHECKS = list(csv.DictReader(file))

every_algorithm = pytest.mark.parametrize("name", dict.fromkeys(row["algorithm"] for row in CHECKS))


def cube(dimension):
    return Space(np.full(dimension, -50.0), np.full(dimension, 50.0))


@every_algorithm
def test_agrees_with_an_independent_implementation(name):
    for row in (row for row in CHECKS if row["algorithm"] == name):
        size = int(row["copies"])
        values = best_values(find_algorithm(name), row["surface"], size, RUNS[size])
        # The checks have no sd, so ours stands for both sides, and the margin allows for its own error.
        error = values.std(ddof=1) * np.sqrt(1 / len(values) + 1 / int(row["runs"]))
        assert values.mean() == pytest.approx(float(row["mean"]), abs=4 * error + 0.015), row


@every_algorithm
def test_stand_ins_and_no_others_say_so(name):
    algorithm = find_algorithm(name)
    says_so = "not the code behind the published row" in " ".join(algorithm.description().split())
    assert algorithm.stand_in == says_so == (name in STAND_INS)


@pytest.mark.parametrize(
    ("text", "minimum"),
    [
        ("ACOm:popSize=49", "at least archiveSize, 50"),
        ("BFO-GA:popSize=7", "even and at least 4"),
        ("ABC:popSize=7", "even and at least 4"),
        ("MEC:popSize=5", "multiple of groups, so at least 10"),
        ("MEC:groups=2", "at least superiorGroups, 5"),
        ("IWO:popSize=1", "at least minSeeds, 2"),
        ("IWO:maxSeeds=1", "at least minSeeds, 2"),
        ("SFL:memeplexSize=4", "at least sampleSize, 5"),
    ],
)
def test_parameters_that_do_not_suit_each_other_are_refused(text, minimum):
    with pytest.raises(InputError, match=minimum):
        find_algorithm(text)


def test_nelder_mead_visits_the_points_that_scipy_does():
    def noting(visited):
        def rugged(points):
            visited.extend(np.array(points, ndmin=2))
            return (np.abs(points) + 3 * np.cos(3 * points)).sum(axis=-1)

        return rugged

    ours, theirs = [], []
    run(find_algorithm("NMm"), Problem(cube(6), noting(ours), maximise=False), 250, np.random.default_rng(1))
    options = {"initial_simplex": ours[:7], "maxfev": 250, "xatol": 0, "fatol": 0}
    minimize(noting(theirs), ours[0], method="Nelder-Mead", bounds=[(-50, 50)] * 6, options=options)
    # Sorted, as a shrink takes the vertices in another order.
    assert np.sort(ours, axis=0) == pytest.approx(np.sort(theirs, axis=0), abs=1e-6)


def test_nelder_mead_builds_no_simplex_that_the_budget_cannot_finish():
    problem = Problem(cube(1_000_000), lambda points: points[:, 0].copy(), maximise=True)
    assert run(find_algorithm("NMm"), problem, 5, np.random.default_rng(0)).nfev == 5


def test_nelder_mead_refuses_a_simplex_past_the_limit():
    with pytest.raises(InputError, match="simplex with 8,000 parameters is past the limit"):
        Run(find_algorithm("NMm"), cube(8000), 10_000, np.random.default_rng(0), maximise=True)
