"""The stand's protocol for the whole catalogue, on one worker and on two."""

import os
import tempfile
import time
from collections import defaultdict
from statistics import median
from unittest.mock import patch

from arena.algorithms.catalogue import catalogue
from arena.lab.jobs import Lab, Outcome, open_executor
from arena.lab.plan import plan
from arena.lab.task import Task
from arena.problems.suites import STAND

from benchmarks.measures import Measure

_SLOWEST_SHOWN = 3
_RUNS = 2  # of each test; more would only take longer


def measures() -> list[Measure]:
    algorithms = [kind() for kind in catalogue().values()]
    _job(plan(algorithms, STAND.select(sizes=[5]), runs=1, budget=STAND.budget), workers=2)  # fills the cache
    tasks = plan(algorithms, STAND.tests, runs=_RUNS, budget=STAND.budget)
    (alone, outcome), (in_twos, _) = _job(tasks, workers=1), _job(tasks, workers=2)
    times: dict[str, float] = defaultdict(float)
    for task, record in outcome.records.items():
        times[task.algorithm.name] += record.seconds
    slowest = sorted(times, key=times.__getitem__, reverse=True)[:_SLOWEST_SHOWN]
    return [
        Measure(
            f"the protocol of all {len(algorithms)} algorithms: two workers against one", in_twos, alone, faster=True
        ),
        Measure("the median algorithm's protocol, against AAm's", median(times.values()), times["AAm"]),
        *(Measure(f"among the slowest, {name}'s, against AAm's", times[name], times["AAm"]) for name in slowest),
        Measure("Scout's protocol, against AAm's", times["Scout"], times["AAm"]),
    ]


def _job(tasks: list[Task], workers: int) -> tuple[float, Outcome]:
    """Into a new store, from the start of the workers to their end."""
    with tempfile.TemporaryDirectory() as home, patch.dict(os.environ, ARENA_HOME=home):
        started = time.perf_counter()
        with Lab(open_executor(workers)) as lab:
            outcome = lab.run(tasks).raise_failures()
        return time.perf_counter() - started, outcome
