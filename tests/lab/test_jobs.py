import multiprocessing
import os
import threading
import time
from dataclasses import dataclass

import pytest

from arena.algorithms.lookup import find_algorithm
from arena.core import Algorithm
from arena.lab.events import Advanced, Finished
from arena.lab.jobs import Lab, open_executor
from arena.lab.plan import plan
from arena.lab.progress import Progress
from arena.problems.suites import STAND


@dataclass(frozen=True)
class Unruly(Algorithm):
    deed: str = "none"

    def search(self, space, budget, rng):
        yield space.sample(rng, 10)
        if self.deed == "raise":
            raise KeyError("no such thing")
        if self.deed == "die":
            os._exit(7)
        while self.deed == "dawdle":
            time.sleep(0.06)
            yield space.sample(rng, 10)


def tasks_of(*algorithms, runs=3, budget=200):
    return plan(algorithms, STAND.select(["Hilly"], [2]), runs=runs, budget=budget)


def test_an_algorithm_that_raises_or_dies_is_reported_and_the_others_go_on():
    good = find_algorithm("Random")
    with Lab(open_executor(1), save=False) as lab:
        outcome = lab.run(tasks_of(Unruly("raise"), Unruly("die"), good))
    assert [task.algorithm for task in outcome.records] == [good] * 3
    assert 'raise KeyError("no such thing")' in outcome.failures[Unruly("raise")].message
    assert "its worker died (exit code 7)" in outcome.failures[Unruly("die")].message


def test_a_live_job_reports_runs_under_way_and_stops_in_mid_run():
    stop, curves = threading.Event(), []

    def listen(event):
        if isinstance(event, Advanced) and event.task.algorithm.deed == "dawdle":
            curves.append(event.curve)
            if len(curves) == 2:
                stop.set()

    others = set(multiprocessing.active_children())
    with Lab(open_executor(1)) as lab:
        outcome = lab.run(tasks_of(Unruly(), Unruly("dawdle"), runs=1, budget=1000), listen, stop=stop, live=True)
        assert set(multiprocessing.active_children()) <= others
    assert len(curves[0]) < len(curves[1]) < 100
    (record,) = outcome.records.values()
    assert (record.evaluations, set(record.trace)) == (10, {record.value})


def test_progress_weighs_runs_by_their_size():
    small, large = plan([Unruly()], STAND.select(["Hilly"], [5, 500]), runs=1, budget=10)
    progress = Progress([small, large])
    progress.note(Finished(small, None))
    assert (progress.summary, progress.fraction) == ("1/2 runs", pytest.approx(0.05, abs=0.02))
    progress.note(Finished(large, None))
    assert (progress.summary, progress.fraction) == ("2/2 runs", 1)


def test_iterations_cost_each_algorithm_its_own_budget():
    algorithms = map(find_algorithm, ("AA-paper", "ASBO", "IAOA"))
    tasks = plan(algorithms, STAND.tests[:1], runs=1, budget=1, iterations=1000)
    assert [task.budget for task in tasks] == [50_050, 151_050, 30_030]
