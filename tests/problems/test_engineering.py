"""The design problems against the figures of the IAOA paper, and best values found with a local constrained solver."""

import csv
import io
import math

import numpy as np
import pytest

from arena.problems.engineering import broken_constraints
from arena.problems.suites import SUITES

find = SUITES["engineering"].find_problem


@pytest.mark.parametrize(
    ("name", "point", "value", "broken"),
    [
        ("Truss", (0.788676, 0.408248), 263.89605910, {}),
        ("Vessel", (0.778169, 0.38465, 40.31962, 200), 5885.33800326, {}),
        ("Spring", (0.05169, 0.35673, 11.2896), 0.01266673275, {}),
        ("Truss", (0.789676528, 0.404502112), 263.804462, {"g1": 7.0e-4}),
        ("Vessel", (0.7637214, 0.3705464, 41.5666, 184.1352), 5597.6287, {"g1": 0.0385, "g2": 0.0260}),
        ("Spring", (0.05008247, 0.363061398, 11.19750818), 0.0120183126, {"g2": 0.108}),
    ],
)
def test_values_and_broken_constraints(name, point, value, broken):
    cost, constraints = find(name).evaluate(point)
    assert cost == pytest.approx(value, rel=1e-8)
    assert broken_constraints(constraints) == pytest.approx(broken, rel=0.01)


@pytest.mark.parametrize(
    ("name", "active"), [("Truss", [1]), ("Vessel", [1, 2, 3]), ("Vessel-stepped", [1, 3]), ("Spring", [1, 2])]
)
def test_the_best_known_point_lies_on_its_active_constraints(name, active):
    design = find(name)
    cost, constraints = design.evaluate(design.best_point)
    assert cost == pytest.approx(design.best_known, rel=1e-6)
    assert [place for place, value in enumerate(constraints, 1) if abs(value) < 1e-3] == active
    assert max(constraints) < 1e-3


@pytest.mark.parametrize(("name", "point"), [("Truss", (0, 0)), ("Truss", (0, 0.5)), ("Spring", (0.7, 0.7, 5))])
def test_a_division_by_zero_breaks_a_constraint_without_limit(name, point):
    assert math.inf in broken_constraints(find(name).evaluate(point)[1]).values()


def test_the_result_falls_from_the_best_known_value_to_twice_that():
    instance = find("Truss").build(1, np.random.default_rng(0))
    assert instance.scores(263.8958434 * np.array([1, 1.0001, 2, np.nan])) == pytest.approx([1, 0.9, 0, 0])


def test_a_run_finds_a_feasible_design_on_the_plates_steps(cli):
    found = cli("run", "GWO", "Vessel-stepped", "--format", "json").json()
    assert found["feasible"]
    assert max(found["constraints"]) <= 0
    assert [plate % 0.0625 for plate in found["x"][:2]] == [0, 0]
    assert 6059.714 < found["value"] < 8000


# One random point of the spring's box is all but never feasible.
@pytest.mark.parametrize(
    ("command", "format", "words"),
    [
        ("run", "table", "not feasible (it breaks g"),
        ("run", "json", '"feasible": false'),
        ("run", "csv", ",false,"),
        ("run", "mql5", "feasible in 0 of 1 runs"),
        ("score", "table", "not feasible (it breaks g"),
        ("score", "mql5", "feasible in 0 of 10 runs"),
        *(("score", format, "0/10") for format in ("markdown", "latex", "html")),
    ],
)
def test_every_format_says_that_a_result_is_not_feasible(cli, command, format, words):
    problem = ["Spring"] if command == "run" else ["--problem", "Spring", "--jobs", 1]
    assert words in cli(command, "Random", *problem, "--budget", 1, "--format", format).out


def test_infeasible_runs_score_nothing_and_stay_out_of_the_mean_value(cli):
    job = "score", "Random", "--problem", "Truss", "--budget", 3, "--runs", 20, "--jobs", 1, "--format"
    ((test,),) = (score["tests"] for score in cli(*job, "json").json())
    feasible = np.array(test["feasible"])
    assert 0 < feasible.sum() < 20
    assert feasible.tolist() == [max(constraints) <= 0 for constraints in test["constraints"]]
    assert not np.array(test["runs"])[~feasible].any()
    (line,) = csv.DictReader(io.StringIO(cli(*job, "csv").out))
    values = np.array(test["values"])[feasible]
    assert int(line["feasible_runs"]) == feasible.sum()
    assert (float(line["mean_value"]), float(line["best_value"])) == pytest.approx((values.mean(), values.min()))


def test_infeasible_runs_stay_out_of_the_value_in_the_table(cli, tmp_path):
    (tmp_path / "guess.py").write_text(
        "from arena import Algorithm\n"
        "class OneGuess(Algorithm):\n"
        "    def search(self, space, budget, rng):\n"
        "        points = space.sample(rng, 1).repeat(1000, axis=0)\n"
        "        while True:\n"
        "            yield points\n"
    )
    options = "--suite", "engineering", "--format", "json"
    (score,) = cli("score", f"{tmp_path / 'guess.py'}:OneGuess", "--jobs", 1, *options).json()
    (row,) = cli("table", *options).json()
    assert any(any(test["feasible"]) and not all(test["feasible"]) for test in score["tests"])
    for runs, pooled in zip(score["tests"], row["tests"], strict=True):
        values = np.array(runs["values"])[runs["feasible"]]
        assert pooled["value"] == (pytest.approx(values.mean()) if values.size else None)


@pytest.mark.parametrize(("name", "count"), [("Truss", 2), ("Cancer", 209)])
def test_another_size_is_refused(cli, name, count):
    assert f"always has {count} parameters, so its size is 1, not 5" in cli("run", "GWO", name, "--size", 5).refusal()
