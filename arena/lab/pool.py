"""Worker processes on this machine, for whole runs and for single points alike.

The standard library's pools can't end a call in mid-flight, stream its progress, or tell which call killed a worker.
"""

import multiprocessing
import signal
from collections.abc import Callable, Generator, Iterator
from contextlib import suppress
from multiprocessing.connection import wait
from typing import Any

import cloudpickle

from arena.core import RunError
from arena.lab.spawning import interrupts_held
from arena.lab.worker import Reply, Work, serve

_SECONDS_BETWEEN_CHECKS = 0.05
_NO_GUARD = 'as it started: a script that uses workers needs `if __name__ == "__main__":`'


class _Worker:
    def __init__(self, recipe: bytes, prepare: Callable[[], None] | None) -> None:
        context = multiprocessing.get_context("spawn")
        self.pipe, theirs = context.Pipe()
        self.process = context.Process(target=serve, args=(theirs, prepare), daemon=True)
        self.request: Any = None
        self._unsent = [recipe]  # held back until it listens, so that workers start side by side
        self._has_started = False
        with interrupts_held():
            self.process.start()
        theirs.close()

    def give(self, request: object) -> None:
        self.request = request
        self._unsent.append(cloudpickle.dumps(request))
        self._send()

    def receive(self) -> tuple[Reply, Any]:
        try:
            reply, content = self.pipe.recv()
        except (EOFError, OSError):
            self.process.join(1)
            cause = f"its worker died ({_cause_of_death(self.process.exitcode)})"
            reply, content = Reply.ERROR, RunError(cause if self._has_started else f"{cause} {_NO_GUARD}")
            self.end()
        self._has_started = True
        self._send()
        return reply, content

    def end(self) -> None:
        self.process.kill()
        self.process.join()
        self.pipe.close()

    def _send(self) -> None:
        with suppress(OSError):  # if it has died, `receive` says so
            while self._has_started and self._unsent:
                self.pipe.send_bytes(self._unsent.pop(0))


class Pool:
    """Up to `count` workers that each do `work`. They start as they are needed, and idle ones are kept."""

    def __init__(self, count: int, work: Work, prepare: Callable[[], None] | None = None) -> None:
        self._count, self._prepare = count, prepare
        self._recipe = cloudpickle.dumps(work)
        self._workers: list[_Worker] = []

    def replies(self, requests: Iterator[Any], stop: Callable[[], bool]) -> Generator[tuple[Any, Reply, Any]]:
        """Each request with its news, then with its answer or error. Closing this ends the calls under way."""
        try:
            self._hand_out(requests)
            while (busy := {each.pipe: each for each in self._workers if each.request is not None}) and not stop():
                for pipe in wait(list(busy), _SECONDS_BETWEEN_CHECKS):
                    worker = busy[pipe]  # type: ignore[index]
                    request, (reply, content) = worker.request, worker.receive()
                    if reply in (Reply.ANSWER, Reply.ERROR):
                        worker.request = None
                    # A worker gets its next request before an answer is used, but not before an error is known.
                    if reply is Reply.ANSWER:
                        self._hand_out(requests)
                    if reply is not Reply.STARTED:
                        yield request, reply, content
                    if reply is Reply.ERROR:
                        self._hand_out(requests)
        finally:
            for each in self._workers:
                if each.request is not None:
                    each.end()
            self._workers = [each for each in self._workers if each.request is None]

    def close(self) -> None:
        for each in self._workers:
            each.process.kill()  # all first, so that they go down side by side
        while self._workers:
            self._workers.pop().end()

    def _hand_out(self, requests: Iterator[Any]) -> None:
        self._workers = [each for each in self._workers if each.request is not None or each.process.is_alive()]
        idle = [each for each in self._workers if each.request is None]
        while (idle or len(self._workers) < self._count) and (request := next(requests, None)) is not None:
            if not idle:
                idle.append(_Worker(self._recipe, self._prepare))
                self._workers.append(idle[0])
            idle.pop().give(request)


def _cause_of_death(exit_code: int | None) -> str:
    if exit_code is not None and exit_code < 0:
        return signal.strsignal(-exit_code) or f"signal {-exit_code}"
    return f"exit code {exit_code}"
