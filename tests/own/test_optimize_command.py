import json
import os
import pickle
import re
import signal

import cloudpickle
import pytest

import arena
from arena.cli.objective_options import ObjectiveOptions
from tests.processes import start, wait_until

MODEL = """
import numpy as np
print("loading")

def cost(x):
    return np.square(x - 1).sum(axis=-1)

def limit(x):
    return x[..., 0] - 0.5

def never(x):
    return 1 + cost(x)

def chatty(x):
    print("called")
    return 1 / int(x[0] > -4)
"""


@pytest.fixture(autouse=True)
def model(write):
    return write("model.py", MODEL)


def optimize(cli, text):
    return cli("optimize", *text.split(), "--format", "json")


def test_it_is_the_run_of_the_api(cli, home):
    (found,) = optimize(cli, "model.py:cost --bounds -5:5x2,0:4 --steps 0,0.25,1 --budget 300 --seed 2").json()
    bounds = [(-5, 5), (-5, 5), (0, 4)]
    same = arena.minimize(lambda x: ((x - 1) ** 2).sum(), bounds, budget=300, seed=2, steps=[0, 0.25, 1])
    assert (found["fun"], found["x"], found["nfev"], found["feasible"]) == (same.fun, same.x.tolist(), 300, True)
    assert not home.exists()


def test_a_race_is_the_same_wherever_it_runs(cli):
    race = "model.py:cost Random DE --bounds -5:5 --bounds -5:5 --constraints limit --runs 2 --budget 1500 --vectorized"
    here = optimize(cli, race).json()
    assert [(each["algorithm"], len(each["runs"])) for each in here] == [("DE", 2), ("Random", 2)]
    assert here[0]["x"] == pytest.approx([0.5, 1], abs=0.05)
    assert optimize(cli, f"{race} --jobs 1").json() == here == optimize(cli, f"{race} --workers 2").json()
    assert "2 of 2" in cli("optimize", *race.split()).out


def test_maximize(cli):
    assert (
        "highest value 36, feasible" in cli("optimize", "model.py:cost", "--bounds=-5:5", "--steps=5", "--maximize").out
    )


def test_says_when_nothing_is_feasible(cli):
    reply = optimize(cli, "model.py:cost --bounds 0:1 --constraint model.py:never --budget 60")
    (found,) = json.loads(reply.out)
    assert (reply.status, found["feasible"], found["success"]) == (1, False, False)


def test_an_error_shows_its_line_and_prints_stay_off_stdout(cli):
    reply = optimize(cli, "model.py:chatty Random --bounds -5:5")
    assert (reply.status, json.loads(reply.out)[0]["message"]) == (1, "failed")
    assert "model.py, line 15, in chatty\n    return 1 / int(x[0] > -4)" in reply.err


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("model.py:cost", "bounds are needed"),
        ("model.py:cost --bounds 5:-5", "reversed"),
        ("model.py:cost --bounds 0:inf", "finite"),
        ("model.py:cost --bounds 0,1", "can't read '0'"),
        ("model.py:cost --bounds 0:1x0", "can't read '0:1x0'"),
        ("model.py:cost --bounds 0:1x99999999999", "from 1 to 10,000"),
        ("model.py:cost --bounds 0:1 --steps -1", "not negative"),
        ("model.py:cost --bounds 0:1x3 --steps 1,1", "2 steps for 3"),
        ("model.py:cots --bounds 0:1", "did you mean cost"),
        ("cost --bounds 0:1", "FILE.py:FUNCTION"),
        ("model.py:cost --bounds 0:1 --jobs 2 --workers 2", "give one"),
    ],
)
def test_refusals(cli, text, cause):
    ObjectiveOptions(bounds=["0:1"]).suite("model.py:cost")  # so that it has said "loading"
    assert cause in optimize(cli, text).refusal()


def test_the_problem_carries_its_source(model):
    (test,) = ObjectiveOptions(bounds=["0:2 0:2"]).suite("model.py:cost").tests
    model.write_text("def cost(x): return 0")
    assert ObjectiveOptions(bounds=["0:2 0:2"]).suite("model.py").problems[0] != test.benchmark
    problem = pickle.loads(cloudpickle.dumps(test)).benchmark.build(1, None).problem
    assert problem.objective(problem.space.snap([[9, 0]])).tolist() == [2]


@pytest.mark.skipif(os.name != "posix", reason="sends SIGINT")
@pytest.mark.parametrize("workers", [1, 2])
def test_ctrl_c_gives_the_best_so_far(write, folder, workers):
    text = """
        import pathlib, time
        def slow(x):
            if len(list(pathlib.Path().glob("call*"))) >= 60:
                pathlib.Path("stuck").touch()
                time.sleep(600)
            pathlib.Path(f"call{x[0]}").touch()
            return x[0]
    """
    write("slow.py", text)
    job = start("optimize", "slow.py", "Random", "--bounds", "0:1", "--workers", workers, "--format", "json")
    try:
        wait_until((folder / "stuck").exists)
        job.send_signal(signal.SIGINT)
        out, err = job.communicate(timeout=60)
    finally:
        job.kill()
    (found,) = json.loads(out)
    values = sorted(float(path.name.removeprefix("call")) for path in folder.glob("call*"))
    assert (job.returncode, found["message"], "Traceback" in err) == (130, "interrupted", False)
    assert found["fun"] in values
    # An answer may still be on its way from a worker.
    assert found["nfev"] == len(values) if workers == 1 else 50 <= found["nfev"] <= len(values)


def test_the_winner_has_the_best_mean_and_the_text_gives_the_best_point(cli, write):
    text = """
        def steady(f, bounds, budget, rng):
            f([2.0])

        def lucky(f, bounds, budget, rng, turns=[]):
            turns.append(0)
            f([1.0 if len(turns) % 2 else 5.0])
    """
    write("two.py", text)
    race = "model.py:cost two.py:lucky two.py:steady --bounds 0:5 --runs 2"
    assert [(each["label"], each["mean"], each["fun"]) for each in optimize(cli, race).json()] == [
        ("steady", 1, 1),
        ("lucky", 8, 0),
    ]
    assert "lowest value 0," in cli("optimize", *race.split()).out


def test_finished_runs_are_kept_when_a_later_one_fails_and_a_journal_takes_it_on_from_there(cli, write):
    text = (
        "calls = []\ndef f(x):\n    calls.append(x)\n    print('called')\n    return x[0] if len(calls) <= {} else None"
    )
    line = "flaky.py:f Random --bounds 0:1 --runs 3 --budget 100"
    write("flaky.py", text.format(130))
    reply = optimize(cli, f"{line} --journal run.jsonl")
    assert (reply.status, [run["nfev"] for run in json.loads(reply.out)[0]["runs"]]) == (1, [100, 30])
    write("flaky.py", text.format(999))
    mended = optimize(cli, f"{line} --journal run.jsonl")
    assert (mended.json(), mended.err.count("called")) == (optimize(cli, line).json(), 170)


def test_progress_has_the_best_so_far_and_the_first_error_is_shown_once(cli, monkeypatch):
    monkeypatch.setattr("arena.cli.progress_bar._SECONDS_BETWEEN_LINES", -1)
    reply = optimize(cli, "model.py:chatty Random --bounds -5:5 --budget 100 --runs 2 --on-error skip")
    assert reply.json()[0]["failures"] > 0
    assert reply.err.count("arena: a point that fails ranks worst") == 1
    assert re.search(r"arena: 200/200 evaluations, best 1, \d+ failed", reply.err)


def test_compare_and_sweep_take_an_objective_as_optimize_does(cli, home):
    own = "--bounds", "-5:5x2", "--budget", 300, "--runs", 6, "--vectorized", "--jobs", 1, "--format", "json"
    raced = cli("optimize", "model.py:cost", "GWO:popSize=10", "GWO:popSize=300", *own[:-4], "--format", "json").json()
    (test,) = cli("compare", "model.py:cost", "GWO:popSize=10", "GWO:popSize=300", *own).json()["tests"]
    assert [each["values"] for each in test["results"]] == [[run["fun"] for run in each["runs"]] for each in raced]
    assert test["results"][1]["outcome"] == "win"
    swept = cli("sweep", "GWO:popSize=300", "popSize=10,300", "--objective", "model.py:cost", *own).json()
    assert [(each["mean"], each["behind_best"]) for each in swept["settings"]] == [
        (raced[0]["mean"], False),
        (raced[1]["mean"], True),
    ]
    assert swept["gain"] == swept["start"]["mean"] - swept["winner"]["mean"] > 0
    assert not home.exists()
    assert "goes with --objective" in cli("compare", "DE", "AAm", "--maximize").refusal()
    assert "takes the place of" in cli("compare", "model.py:cost", "DE", "AAm", "--size", 5, *own).refusal()
