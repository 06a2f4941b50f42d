"""The main job against plain NumPy, and the run loop's own cost."""

import runpy
import subprocess
import sys
from dataclasses import dataclass
from itertools import product
from pathlib import Path

import numpy as np

from arena.algorithms.lookup import find_algorithm
from arena.core import Algorithm, Problem, Search, Space, run
from arena.problems.suites import STAND, SUITES, Suite
from arena.tui.model.roster import FIRST_LINE_UP

from benchmarks.measures import Measure, side_by_side

_ORACLES = Path(__file__).resolve().parents[2] / "tests" / "oracles.py"
_POPULATION = 50
_BATCHES = 100_000


@dataclass(frozen=True)
class _Idle(Algorithm):
    def search(self, space: Space, budget: int, rng: np.random.Generator) -> Search:
        point = space.sample(rng, 1)
        while True:
            yield point


def measures() -> list[Measure]:
    surfaces = [_six_against_surfaces(SUITES[name]) for name in ("stand", "classic")]
    return [_score_against_numpy(), *surfaces, _loop_against_clip(10), _loop_against_clip(1000)]


def _score_against_numpy() -> Measure:
    stand_values = runpy.run_path(str(_ORACLES))["stand_values"]
    rng = np.random.default_rng(0)
    batches = {
        test: test.benchmark.build(test.size, rng).problem.space.sample(rng, _POPULATION) for test in STAND.tests
    }

    def surface_values() -> None:
        for test, points in batches.items():
            for _ in range(STAND.runs * STAND.budget // _POPULATION):
                stand_values(test.problem, points)

    def score() -> None:
        command = [sys.executable, "-m", "arena", "score", "AAm", "--jobs", "1", "--no-save"]
        subprocess.run(command, check=True, capture_output=True)

    what = "arena score AAm, start-up included, against NumPy on the 159 million surface values alone"
    ours, against = side_by_side(score, surface_values, rounds=3)
    return Measure(what, ours, against, faster=True)


def _six_against_surfaces(suite: Suite) -> Measure:
    rng, six = np.random.default_rng(0), list(map(find_algorithm, FIRST_LINE_UP))
    problems = [test.benchmark.build(test.size, rng).problem for test in suite.tests]

    def runs() -> None:
        for problem, algorithm in product(problems, six):
            run(algorithm, problem, suite.budget, rng)

    def surface_values() -> None:
        for problem in problems:
            points = problem.space.sample(rng, _POPULATION)
            for _ in range(len(six) * suite.budget // _POPULATION):
                problem.objective(points)

    ours, against = side_by_side(runs, surface_values, rounds=3)
    return Measure(f"one run of the six on each test of `{suite.name}`, against their problems alone", ours, against)


def _loop_against_clip(dimension: int) -> Measure:
    rng, space, value = np.random.default_rng(0), Space(np.zeros(dimension), np.ones(dimension)), np.zeros(1)
    point = space.sample(rng, 1)

    def clip() -> None:
        for _ in range(_BATCHES):
            np.clip(point, space.low, space.high)

    times = side_by_side(lambda: run(_Idle(), Problem(space, lambda points: value), _BATCHES, rng), clip)
    ours, against = (time / _BATCHES * 1e6 for time in times)
    return Measure(f"the run loop for one point, D = {dimension}, against np.clip", ours, against, unit="µs")
