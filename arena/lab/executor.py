"""What performs tasks, and the simplest one: this process."""

from collections.abc import Generator, Iterator
from functools import partial
from threading import Event as Flag
from typing import Protocol

from arena.core import Result
from arena.kernels import Array
from arena.lab.events import Advanced, Event, Failed, Finished, Watcher
from arena.lab.faults import explain
from arena.lab.journal import Journal
from arena.lab.point_workers import PointWorkers
from arena.lab.task import Task, perform


class Executor(Protocol):
    def execute(self, tasks: Iterator[Task], stop: Flag, live: Watcher | None) -> Generator[Event, None, None]:
        """Draw tasks as there is room for them, and end each with Finished or Failed, until `stop` is set."""

    def close(self) -> None: ...


class InProcess:
    """One run after another, which a debugger can step through. `workers` share the points of a user's objective."""

    def __init__(self, workers: int = 1, journal: Journal | None = None) -> None:
        self._workers, self._journal = PointWorkers(workers), journal

    def execute(self, tasks: Iterator[Task], stop: Flag, live: Watcher | None) -> Generator[Event, None, None]:
        while not stop.is_set() and (task := next(tasks, None)):
            try:
                report = live and partial(_report, live, task)
                event: Event = Finished(task, perform(task, report, self._workers, self._journal))
            except (Exception, SystemExit) as error:
                event = Failed(task, explain(error))
            yield event

    def close(self) -> None:
        self._workers.close()


def _report(live: Watcher, task: Task, curve: Array, so_far: Result | None) -> None:
    live(Advanced(task, curve, so_far))
