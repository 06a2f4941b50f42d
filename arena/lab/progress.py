"""How far a job has got, and how long it has left."""

import time
from collections import Counter
from collections.abc import Sequence

from arena.lab.events import Compiling, Event, Failed, Finished
from arena.lab.task import Task
from arena.problems.benchmark import Test

# An evaluation's fixed cost, in coordinates.
_OVERHEAD = 40


class Progress:
    """Follows a job's events. Runs are weighted by their size, as one of 500 copies takes as long as dozens of 5."""

    def __init__(self, tasks: Sequence[Task]) -> None:
        self.total = len(tasks)
        self.finished = 0
        self.compiling = False
        self._waiting: Counter[object] = Counter()
        for task in tasks:
            self._waiting[task.algorithm] += _work(task)
        self._all_work = self._waiting.total()
        self._timed_work = 0
        self._timed_since: float | None = None

    def note(self, event: Event) -> None:
        self.compiling = isinstance(event, Compiling)
        if isinstance(event, Failed):
            self._waiting.pop(event.task.algorithm, None)
        elif isinstance(event, Finished):
            self.finished += 1
            if event.task.algorithm in self._waiting:
                self._waiting[event.task.algorithm] -= _work(event.task)
            if event.from_store:
                return
            # The clock starts after the first run, which also waits for a worker to start.
            if self._timed_since is None:
                self._timed_since = time.monotonic()
            else:
                self._timed_work += _work(event.task)

    @property
    def fraction(self) -> float:
        return 1 - self._waiting.total() / self._all_work if self._all_work else 1.0

    @property
    def seconds_left(self) -> float | None:
        if self._timed_since is None or not self._timed_work:
            return None
        return (time.monotonic() - self._timed_since) * self._waiting.total() / self._timed_work

    @property
    def summary(self) -> str:
        """For instance `71/180 runs, 3 s left`."""
        runs, left = f"{self.finished:,}/{self.total:,} runs", self.seconds_left
        if left is None or self.fraction >= 1:
            return runs
        return f"{runs}, {duration(left)} left"


def duration(seconds: float) -> str:
    if seconds < 100:
        return f"{seconds:.0f} s"
    return f"{seconds / 60:.0f} min" if seconds < 6000 else f"{seconds / 3600:.1f} h"


def work_of(budget: int, test: Test) -> int:
    """A measure of a run's cost."""
    return budget * (test.parameters + _OVERHEAD)


def _work(task: Task) -> int:
    return work_of(task.budget, task.test)
