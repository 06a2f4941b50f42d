import numpy as np
import pytest

from arena.algorithms.lookup import find_algorithm
from arena.core.strict_space import StrictSpace
from arena.problems.suites import STAND, STAND_2026, SUITES, suite_of
from tests.measuring import best_values
from tests.problems.test_values import build, rows

BOTH = ["stand-2026", "stand-2026-disguised"]


def test_the_surfaces_match_the_authors_values():
    reference = rows("surface_values_2026.csv") + [row for row in rows("surface_values.csv") if "Hilly" in row.values()]
    assert len(reference) == 192
    for row in reference:
        problem, point = build("stand-2026", row["surface"], 1).problem, np.array([[float(row["x"]), float(row["y"])]])
        assert problem.objective(point)[0] == pytest.approx(float(row["value"]), abs=1e-12), row
        assert (problem.space.snap(point) == point).all(), row


@pytest.mark.parametrize("suite", BOTH)
@pytest.mark.parametrize("name", ["Hilly", "Forest", "Megacity"])
def test_the_summit_is_in_the_box_and_scores_1(suite, name):
    instance = build(suite, name, 5)
    assert instance.problem.objective(instance.problem.space.snap([instance.optimum]))[0] == pytest.approx(1, abs=1e-6)


@pytest.mark.parametrize("name", ["Random", "AAm", "DE", "ANS"])
def test_runs_agree_with_the_authors_code(name):
    reference = [row for row in rows("reference_runs_2026.csv") if row["algorithm"] == name]
    assert len(reference) == 9
    for row in reference:
        size = int(row["copies"])
        runs, allowance = (1, 0.015) if size == 500 else (12, 0.005)
        values = best_values(find_algorithm(name), STAND_2026.find_problem(row["surface"]), size, runs)
        error = max(values.std(), float(row["sd"])) * np.sqrt(1 / runs + 1 / int(row["runs"]))
        assert values.mean() == pytest.approx(float(row["mean"]), abs=4 * error + allowance), row


def test_only_the_stand_of_2026_is_strict_about_its_box():
    suites = ["stand", "stand-disguised", *BOTH]
    assert [suite for suite in suites if isinstance(build(suite, "Hilly", 2).problem.space, StrictSpace)] == BOTH


def test_no_two_suites_share_a_key():
    keys = [benchmark.key for suite in SUITES.values() for benchmark in suite.problems]
    assert len(set(keys)) == len(keys)


def test_a_bare_name_means_the_stand_of_2024():
    assert suite_of(["Forest"]) is suite_of([]) is STAND


def test_runs_enter_the_table_of_their_own_stand_alone(cli):
    (score,) = cli("score", "DE:popSize=41", "--suite", "stand-2026", "--jobs", 1, "--format", "json").json()
    assert score["suite"] == "stand-2026"
    assert "popSize=41" in cli("table", "--suite", "stand-2026", "--all", "--format", "csv").out
    assert "popSize=41" not in cli("table", "--all", "--format", "csv").out
