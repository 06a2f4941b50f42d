"""An MQL5 file works wherever a Python one does."""

import pickle
import shutil
from pathlib import Path

import numpy as np
import pytest

import arena
from arena.algorithms.lookup import find_algorithm
from tests.mql5.programs import SOURCES

CLIMBER = SOURCES / "Include" / "Swarm" / "Climber.mqh"
QUICK = ("--problem", "Hilly", "--size", 5, "--runs", 3, "--budget", 400)


def edit(old, new):
    path = Path("Climber.mqh")
    path.write_text(path.read_text("utf-8").replace(old, new), "utf-8")


def test_a_seed_gives_the_same_runs_here_and_in_a_worker(cli):
    (scored,) = cli("score", f"{CLIMBER}:σ=0.3", *QUICK, "--jobs", 1, "--format", "json").json()
    here = arena.score(f"{CLIMBER}:σ=0.3", problems=["Hilly"], sizes=[5], runs=3, budget=400, save=False)
    assert (scored["label"], scored["params"]) == ("Climb:σ=0.3", {"Population Size": 20, "σ": 0.3})
    assert scored["tests"][0]["runs"] == list(here.tests[0].runs)
    assert len(set(here.tests[0].runs)) == 3
    log = cli("score", f"{CLIMBER}:σ=0.3", *QUICK, "--format", "mql5").out
    assert log.startswith("Climb|Восхождение|20.0|0.3|\n")


def test_it_minimises_a_function():
    result = arena.minimize(lambda x: np.square(x - 1).sum(), [(-5, 5)] * 3, str(CLIMBER), budget=2000, seed=1)
    assert result.fun < 1e-4


def test_runs_side_by_side_share_nothing():
    first, second = (arena.Optimizer([(0, 1)] * 3, str(CLIMBER), budget=200, seed=5) for _ in range(2))
    for _ in range(3):
        points = first.ask()
        assert np.array_equal(points, second.ask())
        first.tell(points.sum(axis=1))
        second.tell(points.sum(axis=1))


def test_it_keeps_the_contract(cli):
    assert all(verdict["passed"] for verdict in cli("check", CLIMBER, "--format", "json").json())


def test_a_worker_needs_none_of_the_files(swarm, tmp_path, monkeypatch):
    sent = pickle.dumps(find_algorithm("Climber.mqh:popSize=7"))
    monkeypatch.chdir(tmp_path)
    shutil.rmtree(swarm.parent)
    monkeypatch.setattr("arena.algorithms.mql5_files._kind", arena.algorithms.mql5_files._kind.__wrapped__)
    assert arena.minimize(sum, [(0, 1)], pickle.loads(sent), budget=20).nfev == 14


def test_a_refusal_and_a_fault_are_one_line_each(swarm, cli):
    edit("turn++ % ArraySize(low)", "turn++")
    reply = cli("score", "Climber.mqh", *QUICK, "--jobs", 1)
    assert (reply.status, reply.out) == (1, "")
    assert reply.err.splitlines()[-1].endswith(
        "Climber.mqh:37: array out of range: the index is 10, and the size is 10"
    )
    edit("static int", "static float")
    assert cli("score", "Climber.mqh").refusal().endswith("Climber.mqh:28: arena's MQL5 does not have the type float")


def test_it_says_when_the_budget_cut_runs_short(swarm, cli):
    edit("static int turn = 0;", "static int turn = 0; Populate(30);")
    assert "The budget cut 3 of 3 runs short" in " ".join(cli("score", "Climber.mqh", *QUICK, "--jobs", 1).out.split())


def test_its_runs_are_removed_by_its_file(cli):
    arena.score(str(CLIMBER), problems=["Hilly"], sizes=[5], runs=1, budget=40)
    assert cli("remove", CLIMBER).out.strip() == "Removed your runs of Climb."


@pytest.mark.parametrize("text", [r"C:\Users\Я\AO_(P_O)ES.MQH", "a.py.d/x.mqh:Class:k=1"])
def test_a_path_is_not_taken_for_a_name(text):
    with pytest.raises(arena.InputError, match="can't read"):
        find_algorithm(text)
