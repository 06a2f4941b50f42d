"""One run as a pure function: what it is given, and the record that it leaves."""

import time
import zlib
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from arena.core import Algorithm, Run
from arena.core.run import checkpoints
from arena.kernels import Array
from arena.problems.benchmark import Instance, Test

_SECONDS_BETWEEN_REPORTS = 0.1


@dataclass(frozen=True)
class Task:
    algorithm: Algorithm
    test: Test
    budget: int
    seed: int
    number: int  # of the run, from 0
    keep_point: bool = False  # as the detail `x`; for runs that are not saved, as the store's key ignores it

    def generators(self) -> tuple[np.random.Generator, np.random.Generator]:
        """The problem's and the algorithm's. The algorithm is no part of the seed, so all meet the same instances."""
        identity = zlib.crc32(self.test.benchmark.key.encode()), self.test.size, self.number
        for_problem, for_algorithm = np.random.SeedSequence(self.seed, spawn_key=identity).spawn(2)
        return np.random.default_rng(for_problem), np.random.default_rng(for_algorithm)

    def start(self) -> tuple[Instance, Run]:
        """The run before its first evaluation; `run.step(instance.problem)` advances it."""
        for_problem, for_algorithm = self.generators()
        instance = self.test.benchmark.build(self.test.size, for_problem)
        problem = instance.problem
        return instance, Run(self.algorithm, problem.space, self.budget, for_algorithm, maximise=problem.maximise)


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

    @property
    def feasible_value(self) -> float | None:
        return self.value if self.feasible else None


def perform(task: Task, report: Callable[[Array], None] | None = None) -> Record:
    """Do the run. `report` is given the curve so far, a few times a second."""
    started = time.thread_time()
    instance, run = task.start()
    problem = instance.problem
    next_report = time.monotonic() + _SECONDS_BETWEEN_REPORTS
    try:
        while not run.done:
            run.step(problem)
            if report is not None and time.monotonic() > next_report:
                report(instance.scores(run.result().trace))
                next_report = time.monotonic() + _SECONDS_BETWEEN_REPORTS
    finally:
        if not run.done:
            run.stop("interrupted")
    outcome = run.result()
    # A run that ends early keeps its best value to the end of the budget.
    trace = np.full(len(checkpoints(task.budget)), outcome.trace[-1] if run.used else np.nan)
    trace[: len(outcome.trace)] = outcome.trace
    point = {"x": outcome.x.tolist()} if task.keep_point else {}
    return Record(
        seconds=time.thread_time() - started,
        result=instance.result_of(outcome),
        value=outcome.fun,
        feasible=outcome.feasible,
        evaluations=run.used,
        trace=trace,
        curve=instance.scores(trace),
        details=task.test.benchmark.details(task.test.size, outcome) | point,
    )
