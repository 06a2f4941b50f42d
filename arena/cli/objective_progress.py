"""How far a job on a user's objective has got, in evaluations, and the best value so far."""

import time
from collections import deque
from collections.abc import Sequence
from typing import Self

from arena.core import Result
from arena.lab.events import Advanced, Event, Finished
from arena.lab.faults import FirstError
from arena.lab.task import Task

_MOMENTS_TIMED = 20  # only the latest, as a journal's evaluations are replayed in no time


class ObjectiveProgress:
    """Follows a job's events. `results` has the latest of each run, whether it has ended or not."""

    def __init__(self) -> None:
        self.results: dict[Task, Result] = {}
        self._total, self._first_error = 0, FirstError()
        self._spent: dict[Task, int] = {}  # of the budgets, which a run that ends early has no more use for
        self._done = self._failures = 0
        self._best: float | None = None
        self._moments: deque[tuple[float, int]] = deque(maxlen=_MOMENTS_TIMED)

    def expect(self, tasks: Sequence[Task]) -> Self:
        self._total += sum(task.budget for task in tasks)
        return self

    def note(self, event: Event) -> None:
        if isinstance(event, Finished) and event.record.outcome:
            self._take(event.task, event.record.outcome, event.task.budget)
        elif isinstance(event, Advanced) and event.so_far and event.so_far.nfev:
            self._take(event.task, event.so_far, event.so_far.nfev)

    @property
    def fraction(self) -> float:
        return self._done / self._total

    @property
    def summary(self) -> str:
        """For instance `120/300 evaluations, best 12.3456, 2 failed, 9 min left`."""
        parts = [f"{self._done:,}/{self._total:,} evaluations"]
        parts += [] if self._best is None else [f"best {self._best:.6g}"]
        parts += [f"{self._failures:,} failed"] if self._failures else []
        if len(self._moments) > 2 and (lately := self._moments[-1][1] - self._moments[0][1]):
            left = (self._moments[-1][0] - self._moments[0][0]) / lately * (self._total - self._done)
            parts.append(f"{left:.0f} s left" if left < 100 else f"{left / 60:,.0f} min left")
        return ", ".join(parts)

    def _take(self, task: Task, result: Result, spent: int) -> None:
        self._failures += result.failures - (self.results[task].failures if task in self.results else 0)
        self._first_error.show(result)
        self._done += spent - self._spent.get(task, 0)
        self.results[task], self._spent[task] = result, spent
        if result.found:
            better = max if task.test.benchmark.maximise else min
            self._best = result.fun if self._best is None else better(self._best, result.fun)
        is_timed = task.objective is not None and task.objective.time_limit is None
        if is_timed and (not self._moments or time.monotonic() > self._moments[-1][0] + 1):
            self._moments.append((time.monotonic(), self._done))
