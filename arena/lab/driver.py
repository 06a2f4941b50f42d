"""Taking a run to its end, in whatever process. Threads, interrupts, errors and progress are handled here, once."""

import time
from collections.abc import Callable
from contextlib import ExitStack, closing, suppress
from dataclasses import replace
from typing import TYPE_CHECKING

from arena.core import Result
from arena.core.result import FAILED, INTERRUPTED
from arena.kernels import Array
from arena.lab.evaluator import Evaluator
from arena.lab.journal import Journal
from arena.lab.point_workers import PointWorkers
from arena.lab.threads import one_thread

if TYPE_CHECKING:
    from arena.lab.task import Task

# Is given the curve so far and, on a user's objective, the result so far.
Report = Callable[[Array, Result | None], None]
Callback = Callable[[Result], object]

_SECONDS_BETWEEN_REPORTS = 0.1


class Driver:
    """`workers` and `journal` are for a user's objective, and may serve several runs."""

    def __init__(self, task: "Task", workers: PointWorkers | None = None, journal: Journal | None = None) -> None:
        with one_thread:
            self.instance, self.run = task.start()
        self._own = ExitStack()
        self.evaluator = None
        if objective := self.instance.objective:
            workers = workers or self._own.enter_context(closing(PointWorkers(1)))
            self.evaluator = Evaluator(task, objective, self.run, workers, journal)
        self._next_report = time.monotonic() + _SECONDS_BETWEEN_REPORTS

    def finish(self, report: Report | None = None, callback: Callback | None = None) -> Result:
        """`report` is called a few times a second, and `callback` after each batch. What is raised passes through."""
        run, problem, evaluator = self.run, self.instance.problem, self.evaluator

        def tick() -> None:
            if report is not None and time.monotonic() > self._next_report:
                so_far = self.result()
                report(self.instance.scores(so_far.trace), replace(so_far, history=()) if evaluator else None)
                self._next_report = time.monotonic() + _SECONDS_BETWEEN_REPORTS

        try:
            with one_thread, self._own:
                while not run.done:
                    if evaluator is None:
                        run.stride(problem)
                    else:
                        evaluator.step(tick)
                    tick()
                    if callback is not None and _asks_to_stop(callback, self.result()) and not run.done:
                        run.stop("stopped by the callback")
        except BaseException as error:
            (evaluator or run).stop(INTERRUPTED if isinstance(error, KeyboardInterrupt) else FAILED)
            if evaluator and (so_far := self.result()).nfev:
                with suppress(AttributeError):  # a frozen dataclass takes no note
                    error.add_note(self._best_so_far(so_far))
                if report is not None:
                    report(self.instance.scores(so_far.trace), so_far)
            raise
        return self.result()

    def result(self) -> Result:
        """The best so far."""
        return (self.evaluator or self.run).result()

    def _best_so_far(self, so_far: Result) -> str:
        objective = self.instance.objective
        where = so_far.params if objective and objective.domain.named else so_far.x.tolist()
        verdict = "" if so_far.feasible else " (not feasible)"
        return f"arena: the best of {so_far.nfev:,} evaluations so far is {so_far.fun!r}{verdict}, at {where}"


def _asks_to_stop(callback: Callback, so_far: Result) -> bool:
    try:
        return bool(callback(so_far))
    except StopIteration:  # as in SciPy
        return True
