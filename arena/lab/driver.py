"""Taking a run to its end, in whatever process. Threads, interrupts, errors and progress are handled here, once."""

import time
from collections.abc import Callable
from typing import TYPE_CHECKING

from arena.core import Result
from arena.core.result import FAILED, INTERRUPTED
from arena.kernels import Array
from arena.lab.evaluator import Evaluator, PointWorkers
from arena.lab.threads import one_thread

if TYPE_CHECKING:
    from arena.lab.task import Task

# Is given the curve so far and, on a user's objective, the result so far.
Report = Callable[[Array, Result | None], None]
Callback = Callable[[Result], object]

_SECONDS_BETWEEN_REPORTS = 0.1


class Driver:
    def __init__(self, task: "Task", workers: PointWorkers | None = None) -> None:
        with one_thread:
            self.instance, self.run = task.start()
        objective = self.instance.objective
        self._evaluator = objective and Evaluator(objective, self.run, workers or PointWorkers(1))
        self._next_report = time.monotonic() + _SECONDS_BETWEEN_REPORTS

    def finish(self, report: Report | None = None, callback: Callback | None = None) -> Result:
        """`report` is called a few times a second, and `callback` after each batch. What is raised passes through."""
        run, problem, evaluator = self.run, self.instance.problem, self._evaluator
        try:
            with one_thread:
                while not run.done:
                    if evaluator is None:
                        run.step(problem)
                    else:
                        evaluator.step()
                    if report is not None and time.monotonic() > self._next_report:
                        self._report(report)
                    if callback is not None and _asks_to_stop(callback, self.result()) and not run.done:
                        run.stop("stopped by the callback")
        except BaseException as error:
            (evaluator or run).stop(INTERRUPTED if isinstance(error, KeyboardInterrupt) else FAILED)
            if report is not None and evaluator:
                self._report(report)
            raise
        return self.result()

    def result(self) -> Result:
        """The best so far."""
        return self.run.result()

    def _report(self, report: Report) -> None:
        so_far = self.result()
        report(self.instance.scores(so_far.trace), so_far if self._evaluator else None)
        self._next_report = time.monotonic() + _SECONDS_BETWEEN_REPORTS


def _asks_to_stop(callback: Callback, so_far: Result) -> bool:
    try:
        return bool(callback(so_far))
    except StopIteration:  # as in SciPy
        return True
