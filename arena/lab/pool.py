"""Worker processes on this machine, for whole runs and for single points alike.

The standard library's pools can't end a call in mid-flight, stream its progress, or tell which call killed a worker.
"""

import math
import signal
import time
from collections.abc import Callable, Generator, Iterator
from contextlib import suppress
from functools import partial
from multiprocessing.connection import wait
from typing import Any

import cloudpickle

from arena.core import RunError
from arena.lab.children import Child, end_all
from arena.lab.spawning import room_for_workers
from arena.lab.worker import Reply, Work, packed, serve

SECONDS_TO_LEAVE = 2.0  # for a worker with a user's objective, which may have files to close
_SECONDS_BETWEEN_CHECKS = 0.05
_MOST_PIPES_A_WAIT = 60  # Windows can't wait for more
_NO_GUARD = 'as it started: a script that uses workers or a timeout needs `if __name__ == "__main__":`'


class _Worker(Child):
    def __init__(self, recipe: bytes, prepare: Callable[[], None] | None) -> None:
        super().__init__(partial(serve, prepare))
        self.request: Any = None
        self.begun = math.inf  # when it was sent the request
        self._recipe = recipe  # held back until it listens, so that workers start side by side
        self._stage: Reply | None = None

    def give(self, request: object) -> None:
        self.request = request
        if self._stage is Reply.READY:
            self._send(cloudpickle.dumps(request))
            self.begun = time.monotonic()

    def receive(self) -> tuple[Reply, Any]:
        try:
            reply, content = self.pipe.recv()
        except (EOFError, OSError):
            self.process.join(1)
            return self.give_up()
        if reply is Reply.STARTED:
            self._stage = reply
            self._send(self._recipe)
        elif reply is Reply.READY:
            self._stage = reply
            self.give(self.request)
        elif reply is Reply.UNFIT:
            self.end()
        return reply, content

    def give_up(self, cause: str = "") -> tuple[Reply, RunError]:
        self.end()
        cause = cause or f"its worker died ({_cause_of_death(self.process.exitcode)})"
        if self._stage is Reply.READY:
            return Reply.ERROR, RunError(cause)
        return Reply.UNFIT, RunError(cause if self._stage else f"{cause} {_NO_GUARD}")

    def _send(self, content: bytes) -> None:
        with suppress(OSError):  # if it has died, `receive` says so
            self.pipe.send_bytes(content)


class Pool:
    """Up to `count` workers that each do `work`. They start as they are needed, and idle ones are kept."""

    def __init__(self, count: int, work: Work, prepare: Callable[[], None] | None = None) -> None:
        self._count, self._prepare = count, prepare
        self._recipe = packed(work)
        self._workers: list[_Worker] = []

    def replies(
        self, requests: Iterator[Any], stop: Callable[[], bool], timeout: float | None = None, ahead: bool = False
    ) -> Generator[tuple[Any, Reply, Any]]:
        """Each request with its news, then with its answer or error. Closing this ends the calls under way.

        With `ahead`, a worker gets its next request before its answer is used.
        """
        if not self._workers:
            self._count = room_for_workers(self._count)
        try:
            self._hand_out(requests)
            while (busy := [each for each in self._workers if each.request is not None]) and not stop():
                for worker, reply, content in _heard(busy, timeout or math.inf):
                    if reply in (Reply.STARTED, Reply.READY):
                        continue
                    request = worker.request
                    if reply is not Reply.NEWS:
                        worker.request = None
                    if ahead and reply is Reply.ANSWER:
                        self._hand_out(requests)
                    yield request, reply, content
                self._hand_out(requests)
        finally:
            self._drop([each for each in self._workers if each.request is not None])

    def close(self, patience: float = 0) -> None:
        """The workers get `patience` seconds to end as a program normally does."""
        self._drop(list(self._workers), patience)

    def _drop(self, workers: list[_Worker], patience: float = 0) -> None:
        self._workers = [each for each in self._workers if each not in workers]
        end_all(workers, patience)
        for each in workers:
            each.pipe.close()

    def _hand_out(self, requests: Iterator[Any]) -> None:
        idle = [each for each in self._workers if each.request is None]
        while (idle or len(self._workers) < self._count) and (request := next(requests, None)) is not None:
            while idle and not idle[-1].process.is_alive():
                self._drop([idle.pop()])
            if not idle:
                idle.append(self._new_worker())
            idle.pop().give(request)

    def _new_worker(self) -> _Worker:
        try:
            self._workers.append(_Worker(self._recipe, self._prepare))
        except OSError as error:
            raise RunError(f"can't start worker {len(self._workers) + 1}: {error.strerror}; ask for fewer") from None
        return self._workers[-1]


def _heard(busy: list[_Worker], timeout: float) -> Iterator[tuple[_Worker, Reply, Any]]:
    """What the workers say within a moment, and what became of those that will say no more."""
    groups = [busy[start : start + _MOST_PIPES_A_WAIT] for start in range(0, len(busy), _MOST_PIPES_A_WAIT)]
    seconds = _SECONDS_BETWEEN_CHECKS if len(groups) == 1 else 0.001
    ready = {pipe for group in groups for pipe in wait([each.pipe for each in group], seconds)}
    for worker in busy:
        if worker.pipe in ready:
            yield worker, *worker.receive()
        # A process that it forked may keep a dead worker's pipe open.
        elif not worker.process.is_alive() and not _has_mail(worker):
            yield worker, *worker.give_up()
        elif time.monotonic() - worker.begun > timeout and not _has_mail(worker):
            yield worker, *worker.give_up(f"the call was ended at the timeout of {timeout:g} s")


def _has_mail(worker: _Worker) -> bool:
    return bool(wait([worker.pipe], 0))


def _cause_of_death(exit_code: int | None) -> str:
    if exit_code is not None and exit_code < 0:
        return signal.strsignal(-exit_code) or f"signal {-exit_code}"
    return f"exit code {exit_code}"
