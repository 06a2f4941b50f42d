"""Runs of several algorithms on a user's objective, which keep what they found when they are interrupted."""

from collections.abc import Callable, Sequence
from functools import partial

import numpy as np

from arena.api.driving import INTERRUPTED, Evaluate, drive
from arena.api.optimizing import evaluator
from arena.core import Algorithm, InputError, Problem, Result
from arena.core.run import checkpoints
from arena.lab.events import Event, Failed, Finished, explain
from arena.lab.executor import Executor
from arena.lab.jobs import Lab
from arena.lab.task import Record, Task


class Race:
    """The tasks are of one OwnProblem. `report` is given the share that is done. Nothing is saved."""

    def __init__(self, tasks: Sequence[Task], report: Callable[[float], None]) -> None:
        self.failures: dict[Algorithm, str] = {}
        self.is_interrupted = False
        self._tasks = tasks
        self._report = report
        self._results: dict[Task, Result] = {}

    @property
    def results(self) -> dict[Task, Result]:
        """In the order of the tasks."""
        return {task: self._results[task] for task in self._tasks if task in self._results}

    def run_here(self, vectorized: bool, workers: int) -> None:
        """One run after another."""
        try:
            with evaluator(partial(_problem_of, self._tasks[0]), vectorized, workers) as evaluate:
                for task in self._tasks:
                    if task.algorithm not in self.failures and not self.is_interrupted:
                        self._run(task, evaluate)
        except KeyboardInterrupt:
            self.is_interrupted = True

    def farm_out(self, executor: Executor) -> None:
        """Whole runs side by side, with the same results. An interruption keeps those that have finished."""
        try:
            with Lab(executor, save=False) as lab:
                lab.run(self._tasks, self._note)
        except KeyboardInterrupt:
            self.is_interrupted = True

    def _run(self, task: Task, evaluate: Evaluate) -> None:
        try:
            _, run = task.start()
            result = drive(run, evaluate, lambda _: self._advance(run.used / task.budget))
        except InputError:
            raise
        except (Exception, SystemExit) as error:
            self._note(Failed(task, explain(error)))
            return
        self.is_interrupted = result.ending == INTERRUPTED
        if result.nfev or not self.is_interrupted:
            self._results[task] = result

    def _note(self, event: Event) -> None:
        if isinstance(event, Finished):
            self._results[event.task] = _result_of(event.task, event.record)
            self._advance(0)
        elif isinstance(event, Failed):
            where = f"{event.task.algorithm.label} on {event.task.test.benchmark.title}"
            self.failures[event.task.algorithm] = f"{where} failed: {event.reason}"

    def _advance(self, share_of_a_run: float) -> None:
        self._report((len(self._results) + share_of_a_run) / len(self._tasks))


def _problem_of(task: Task) -> Problem:
    return task.test.benchmark.build(task.test.size, task.generators()[0]).problem


def _result_of(task: Task, record: Record) -> Result:
    details = record.details
    return Result(
        x=np.array(details["x"]),
        fun=record.value,
        nfev=details["nfev"],
        trace=record.trace,
        trace_evaluations=checkpoints(task.budget),
        violation=details["violation"],
        ending=details["ending"],
    )
