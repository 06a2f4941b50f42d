"""One run as a pure function: what it is given, and the record that it leaves."""

import time
import zlib
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from arena.core import Algorithm, InputError, Result, Run
from arena.core.run import checkpoints
from arena.kernels import Array
from arena.lab.driver import Driver, Report
from arena.lab.journal import Journal
from arena.lab.point_workers import PointWorkers
from arena.problems.benchmark import Instance, Test
from arena.problems.own.objective import Objective
from arena.problems.own_problem import OwnProblem


@dataclass(frozen=True)
class Task:
    algorithm: Algorithm
    test: Test
    budget: int
    seed: int
    number: int  # of the run, from 0
    keep_point: bool = False  # as the detail `x`; for runs that are not saved, as the store's key ignores it
    rng: np.random.Generator | None = None  # the algorithm's, if a caller gives one in place of a seed

    def __post_init__(self) -> None:
        starts = self.objective.starts if self.objective else None
        if starts is not None and len(starts) > self.budget > 0:
            raise InputError(f"x0 has {len(starts)} points, and the budget is only {self.budget}")

    @property
    def objective(self) -> Objective | None:
        """The user's own, if that is what it runs on."""
        benchmark = self.test.benchmark
        return benchmark.objective if isinstance(benchmark, OwnProblem) else None

    def generators(self) -> tuple[np.random.Generator, np.random.Generator]:
        """The problem's and the algorithm's. The algorithm is no part of the seed, so all meet the same instances."""
        identity = zlib.crc32(self.test.benchmark.key.encode()), self.test.size, self.number
        for_problem, for_algorithm = np.random.SeedSequence(self.seed, spawn_key=identity).spawn(2)
        return np.random.default_rng(for_problem), self.rng or np.random.default_rng(for_algorithm)

    def start(self) -> tuple[Instance, Run]:
        """The run before its first evaluation; `run.step(instance.problem)` advances it."""
        for_problem, for_algorithm = self.generators()
        instance = self.test.benchmark.build(self.test.size, for_problem)
        problem, starts = instance.problem, self.objective.starts if self.objective else None
        return instance, Run(
            self.algorithm, problem.space, self.budget, for_algorithm, maximise=problem.maximise, starts=starts
        )


@dataclass(frozen=True, eq=False)
class Record:
    result: float  # from 0 to 1
    value: float  # the best raw value
    feasible: bool
    evaluations: int
    seconds: float  # of processor time
    trace: Array = field(repr=False)  # the best raw value at each of `checkpoints(budget)`
    curve: Array = field(repr=False)  # the same as results
    details: dict[str, Any] = field(default_factory=dict)
    outcome: Result | None = field(default=None, repr=False)  # on a user's objective

    @property
    def feasible_value(self) -> float | None:
        return self.value if self.feasible else None


def perform(
    task: Task, report: Report | None = None, workers: PointWorkers | None = None, journal: Journal | None = None
) -> Record:
    """Do the run, and keep what a job needs of it."""
    started = time.thread_time()
    driver = Driver(task, workers, journal)
    instance, outcome = driver.instance, driver.finish(report)
    # A run that ends early keeps its best value to the end of the budget.
    trace = np.full(len(checkpoints(task.budget)), outcome.trace[-1] if driver.run.used else np.nan)
    trace[: len(outcome.trace)] = outcome.trace
    point = {"x": outcome.x.tolist()} if task.keep_point else {}
    cut = {"cut_short": True} if driver.run.cut_short else {}
    return Record(
        seconds=time.thread_time() - started,
        result=instance.result_of(outcome),
        value=outcome.fun,
        feasible=outcome.feasible,
        evaluations=driver.run.used,
        trace=trace,
        curve=instance.scores(trace),
        details=task.test.benchmark.details(task.test.size, outcome) | point | cut,
        outcome=outcome if instance.objective else None,
    )
