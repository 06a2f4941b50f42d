"""Worker processes on this machine.

The standard library's pools can't stop a run in mid-flight, stream its progress, or tell which run killed a worker.
"""

import multiprocessing
import signal
from collections.abc import Generator, Iterator
from contextlib import suppress
from multiprocessing.connection import wait
from threading import Event as Flag

import cloudpickle

from arena.lab import worker
from arena.lab.events import Advanced, Compiling, Event, Failed, Finished
from arena.lab.spawning import interrupts_held
from arena.lab.task import Task

_SECONDS_BETWEEN_STOP_CHECKS = 0.05


class _Worker:
    def __init__(self, silent: bool) -> None:
        context = multiprocessing.get_context("spawn")
        self.pipe, theirs = context.Pipe()
        self.process = context.Process(target=worker.serve, args=(theirs, silent), daemon=True)
        self.task: Task | None = None
        with interrupts_held():
            self.process.start()
        theirs.close()

    def give(self, task: Task, live: bool) -> None:
        self.task = task
        with suppress(ConnectionError):  # if it has died, `receive` says so
            self.pipe.send_bytes(cloudpickle.dumps((task, live)))

    def receive(self) -> Event:
        task = self.task
        assert task is not None
        try:
            kind, content = self.pipe.recv()
        except (EOFError, OSError):
            self.process.join(1)
            kind, content = worker.FAILED, f"its worker died ({_cause_of_death(self.process.exitcode)})"
            self.end()
        if kind == worker.COMPILING:
            return Compiling()
        if kind == worker.ADVANCED:
            return Advanced(task, content)
        self.task = None
        return Finished(task, content) if kind == worker.FINISHED else Failed(task, content)

    def end(self) -> None:
        self.process.kill()
        self.process.join()
        self.pipe.close()


class Processes:
    """Starts workers as they are needed, and keeps the idle ones for the next job."""

    def __init__(self, count: int, silent: bool = False) -> None:
        self._count = count
        self._silent = silent
        self._workers: list[_Worker] = []

    def execute(self, tasks: Iterator[Task], stop: Flag, live: bool) -> Generator[Event, None, None]:
        try:
            self._hand_out(tasks, live)
            while (busy := {each.pipe: each for each in self._workers if each.task}) and not stop.is_set():
                for pipe in wait(list(busy), _SECONDS_BETWEEN_STOP_CHECKS):
                    event = busy[pipe].receive()  # type: ignore[index]
                    # A worker gets its next run before the last one is saved, but not before a failure is known.
                    if isinstance(event, Finished):
                        self._hand_out(tasks, live)
                    yield event
                    if isinstance(event, Failed):
                        self._hand_out(tasks, live)
        finally:
            for each in self._workers:
                if each.task:
                    each.end()
            self._workers = [each for each in self._workers if not each.task]

    def close(self) -> None:
        for each in self._workers:
            each.process.kill()  # all first, so that they go down side by side
        while self._workers:
            self._workers.pop().end()

    def _hand_out(self, tasks: Iterator[Task], live: bool) -> None:
        self._workers = [each for each in self._workers if each.task or each.process.is_alive()]
        idle = [each for each in self._workers if not each.task]
        while (idle or len(self._workers) < self._count) and (task := next(tasks, None)):
            if not idle:
                idle.append(_Worker(self._silent))
                self._workers.append(idle[0])
            idle.pop().give(task, live)


def _cause_of_death(exit_code: int | None) -> str:
    if exit_code is not None and exit_code < 0:
        return signal.strsignal(-exit_code) or f"signal {-exit_code}"
    return f"exit code {exit_code}"
