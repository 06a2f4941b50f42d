"""What performs tasks, and the simplest one: this process."""

from collections.abc import Generator, Iterator
from functools import partial
from threading import Event as Flag
from typing import Protocol

from arena.core import Result
from arena.kernels import Array
from arena.lab.evaluator import PointWorkers
from arena.lab.events import Advanced, Event, Failed, Finished, Watcher
from arena.lab.task import Task, perform


class Executor(Protocol):
    def execute(self, tasks: Iterator[Task], stop: Flag, live: Watcher | None) -> Generator[Event, None, None]:
        """Draw tasks as there is room for them, and end each with Finished or Failed, until `stop` is set."""

    def close(self) -> None: ...


class InProcess:
    """One run after another, which a debugger can step through. `workers` share the points of a user's objective."""

    def __init__(self, workers: int = 1) -> None:
        self._workers = PointWorkers(workers)

    def execute(self, tasks: Iterator[Task], stop: Flag, live: Watcher | None) -> Generator[Event, None, None]:
        while not stop.is_set() and (task := next(tasks, None)):
            try:
                event: Event = Finished(task, perform(task, live and partial(_report, live, task), self._workers))
            except (Exception, SystemExit) as error:
                event = Failed.by(task, error)
            yield event

    def close(self) -> None:
        self._workers.close()


def _report(live: Watcher, task: Task, curve: Array, so_far: Result | None) -> None:
    live(Advanced(task, curve, so_far))
