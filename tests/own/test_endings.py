"""Errors, limits on time, and what becomes of processes."""

import json
import os
import random
import signal
import subprocess
import sys
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from types import SimpleNamespace

import numpy as np
import psutil
import pytest

import arena
from arena.lab import pool
from tests.processes import start, wait_until

BOX = [(0, 9)]
posix_only = pytest.mark.skipif(os.name != "posix", reason="needs POSIX signals and limits")


def counting(f, bounds, budget, rng):
    """Asks for 0, 1, 2 and so on, in one batch."""
    f(np.arange(budget)[:, np.newaxis])


def is_gone(pid):
    with suppress(psutil.NoSuchProcess):
        return psutil.Process(pid).status() == psutil.STATUS_ZOMBIE
    return True


def noted_pids():
    return [int(path.suffix[1:]) for path in Path().glob("pid.*")]


@pytest.mark.parametrize(("then", "kind"), [(lambda: 1 / 0, ZeroDivisionError), (lambda: None, arena.InputError)])
def test_an_error_has_a_note_with_the_best_so_far(then, kind):
    with pytest.raises(kind) as caught:
        arena.maximize(lambda n: n / 3 if n < 5 else then(), {"n": arena.Integer(0, 9)}, counting, 9)
    assert type(caught.value) is kind
    assert caught.value.__notes__ == ["arena: the best of 5 evaluations so far is 1.3333333333333333, at {'n': 4}"]


def test_an_algorithm_that_fails_leaves_the_best_so_far_too():
    def failing(f, bounds, budget, rng):
        f([[3], [2]])
        raise KeyError

    with pytest.raises(KeyError) as caught:
        arena.minimize(sum, BOX, failing)
    assert "2 evaluations so far is 2.0, at [2.0]" in caught.value.__notes__[0]


@pytest.mark.parametrize("vectorized", [False, True])
def test_a_skipped_point_ranks_worst_and_is_counted_and_the_first_is_shown(vectorized):
    def touchy(x):
        if (x == 0).any():
            raise KeyError("zero")
        return sys.exit() if (x == 1).any() else None if (x == 3).any() else x[..., 0]

    options = {"vectorized": vectorized, "on_error": "skip", "constraints": lambda x: x[..., 0] - 4}
    with pytest.warns(arena.ArenaWarning, match=r"(?s)KeyError: 'zero'.*raise KeyError.*at x1=0") as heard:
        result = arena.minimize(touchy, BOX, counting, 6, **options)
    assert (len(heard), result.fun, result.nfev, result.failures, result.success) == (1, 2, 6, 3, True)
    assert result.message == "the budget is spent; 3 failed, the first with KeyError: 'zero'"
    assert [(row["error"] or "")[:10] for row in result.history] == [
        "KeyError: ",
        "SystemExit",
        "",
        "the object",
        "",
        "",
    ]


@pytest.mark.filterwarnings("ignore::arena.ArenaWarning")
@pytest.mark.parametrize("sound", [0, 1])
def test_a_run_whose_first_batches_all_fail_goes_on(sound):
    def late(x):
        calls.append(x)
        return x[0] if sound and len(calls) > 60 else 1 / 0

    calls = []
    result = arena.minimize(late, BOX * 2, budget=120, on_error="skip", constraints=lambda x: x - 9)
    assert (result.success, result.failures) == ((True, 60) if sound else (False, 120))


def test_the_time_limit_ends_a_run_within_a_batch_and_not_a_replay(monkeypatch):
    def minute(x):
        calls.append(x)
        return -x[0]

    calls = []
    monkeypatch.setattr("arena.lab.evaluator.time", SimpleNamespace(monotonic=lambda: 60.0 * len(calls)))
    results = [arena.minimize(minute, BOX, counting, 8, time_limit=150, journal="run.jsonl") for _ in range(3)]
    assert [(each.nfev, each.fun, each.success) for each in results] == [(3, -2, True), (6, -5, True), (8, -7, True)]
    assert [each.message for each in results[1:]] == ["the time limit is reached", "the budget is spent"]


@pytest.mark.filterwarnings("ignore::arena.ArenaWarning")
def test_a_timeout_ends_the_call_and_its_simulator_and_a_crash_is_skipped_too():
    def simulate(x):
        if x[0] == 1:
            simulator = subprocess.Popen([sys.executable, "-c", "import time; time.sleep(600)"], start_new_session=True)
            Path(f"pid.{simulator.pid}").touch()
            Path(f"pid.{os.getpid()}").touch()
            simulator.wait()
        return os._exit(3) if x[0] == 2 else -x[0]

    result = arena.minimize(simulate, BOX, counting, 4, timeout=3, on_error="skip")
    errors = [None, "the call was ended at the timeout of 3 s", "its worker died (exit code 3)", None]
    assert ([row["error"] for row in result.history], result.fun) == (errors, -3)
    assert list(map(is_gone, noted_pids())) == [True, True]


def test_an_error_in_a_worker_is_of_its_own_class_and_a_run_error():
    @dataclass
    class Margin(Exception):
        short: int
        by: int

    def failing(x):
        raise Margin(short=7, by=1)

    with pytest.raises(Margin, match="raise Margin") as caught:
        arena.minimize(failing, BOX, counting, 1, timeout=600)
    assert (isinstance(caught.value, arena.RunError), caught.value.short) == (True, 7)


def test_workers_draw_noise_of_their_own_that_does_not_depend_on_their_number(monkeypatch):
    def noisy(x, rng):
        return np.random.randint(10**4) * 10**8 + random.randrange(10**4) * 10**4 + rng.integers(10**4)  # noqa: NPY002

    monkeypatch.setattr(pool, "_MOST_PIPES_A_WAIT", 2)  # as with more than Windows can wait for
    one, three = (
        arena.minimize(noisy, BOX, counting, 9, args=np.random.default_rng(0), workers=count, timeout=600).history
        for count in (1, 3)
    )
    assert one == three
    assert [len({row["value"] // digits % 1e4 for row in three}) for digits in (1, 1e4, 1e8)] == [9, 9, 9]


@pytest.mark.parametrize(
    ("name", "workers", "advice"),
    [
        ("Scout", 8, "Scout:batch=8"),
        ("DE:popSize=4,diffWeight=0.5", 9, "DE:diffWeight=0.5,popSize=9"),
        ("Scout:batch=5", 8, ""),
        ("Scout", 1, ""),
    ],
)
def test_it_says_once_what_to_give_if_workers_would_stand_idle(recwarn, name, workers, advice):
    arena.minimize(sum, BOX, name, 1, journal="run.jsonl")
    arena.minimize(sum, BOX, name, 1, journal="run.jsonl", workers=workers)  # so that none has to start
    assert [f"give {advice} as" in str(each.message) for each in recwarn] == [True] * bool(advice)


SCRIPT = """
    import multiprocessing, resource, arena

    def square(value):
        return value * value

    def cost(x):
        print("tried")
        with multiprocessing.Pool(1) as pool:
            return sum(pool.map(square, x))

    if __name__ == "__main__":
        arena.minimize(sum, [(0, 1)], "Random", 1)
        resource.setrlimit(resource.RLIMIT_NOFILE, (40, 40))
        print(arena.minimize(cost, [(2, 3)], "Random", 40, steps=1, workers=30).fun)
"""


@posix_only
def test_a_scripts_objective_has_its_own_pool_and_prints_in_as_many_workers_as_there_are_files_for(write):
    script = write("script.py", SCRIPT)
    done = subprocess.run([sys.executable, script], capture_output=True, text=True, timeout=200)
    assert done.stdout.split() == ["tried"] * 40 + ["4.0"], done.stderr
    assert "allows 40 open files, so only" in done.stderr


STUCK = """
    import os, pathlib, re, subprocess, sys

    def f(x):
        if not pathlib.Path("once").exists():
            pathlib.Path("once").touch()
            return 7
        simulator = "import os, time; open(f'pid.{os.getpid()}', 'w'); time.sleep(600)"
        shell = subprocess.Popen(f'"{sys.executable}" -c "{simulator}" && exit', shell=True)
        pathlib.Path(f"pid.{os.getpid()}").touch()
        re.match("(a*)*b", "a" * 99) if x[0] > 1 else shell.wait()
"""


@posix_only
def test_sigterm_gives_the_best_so_far_and_ends_the_simulator(write):
    write("model.py", STUCK)
    job = start("optimize", "model.py", "Random", "--bounds", "0:1", "--format", "json", "--history", "h.csv")
    wait_until(lambda: len(noted_pids()) == 2)
    job.terminate()
    (found,) = json.loads(job.communicate(timeout=60)[0])
    assert (job.returncode, found["fun"], found["nfev"], found["success"]) == (128 + signal.SIGTERM, 7, 1, False)
    assert (len(Path("h.csv").read_text().splitlines()), all(map(is_gone, noted_pids()))) == (2, True)


def test_nothing_outlives_a_killed_command_though_its_worker_holds_the_interpreter(write):
    write("model.py", STUCK)
    job = start("optimize", "model.py", "Random", "--bounds", "2:3", "--timeout", 600)
    wait_until(lambda: len(noted_pids()) == 2)
    family = [each.pid for each in psutil.Process(job.pid).children(recursive=True)]
    job.kill()
    job.communicate(timeout=60)
    wait_until(lambda: all(map(is_gone, family)), 60)
    assert set(noted_pids()) < set(family)
