"""The process that steps a watched run: compiling holds the interpreter for seconds, and a user's code may crash."""

import pickle
import threading
from contextlib import suppress
from multiprocessing.connection import Connection
from typing import Any

import cloudpickle

from arena.core import RunError
from arena.kernels.lazy import compile_listeners
from arena.lab.children import Child
from arena.lab.events import Compiling
from arena.lab.faults import explain
from arena.lab.spawning import divert_output, tune_process
from arena.lab.stepping import Frame, Landscape, SteppedRun
from arena.lab.task import Task

_SECONDS_OF_PATIENCE = 1.0


class SteppingProcess:
    """Its calls block, so they are for threads. They raise RunError."""

    def __init__(self) -> None:
        self.compiling = False
        self._child: Child | None = None
        self._turn = threading.Lock()
        self._closed = False

    def start(self, task: Task) -> Landscape:
        # The last run may be stuck in a call that nobody waits for any more.
        while not self._turn.acquire(timeout=_SECONDS_OF_PATIENCE):
            self._end_process()
        try:
            if not self._closed and not (self._child and self._child.process.is_alive()):
                self._spawn()
            return self._ask(task)
        finally:
            self._turn.release()

    def advance(self, evaluations: int) -> Frame:
        with self._turn:
            return self._ask(evaluations)

    def close(self) -> None:
        self._closed = True
        self._end_process()

    def _spawn(self) -> None:
        self._child = Child(_serve)
        if self._closed:
            self._end_process()

    def _end_process(self) -> None:
        if child := self._child:
            child.end()

    def _ask(self, request: Task | int) -> Any:
        if self._child is None:
            raise RunError("it was closed")
        try:
            self._child.pipe.send_bytes(cloudpickle.dumps(request))
            while isinstance(answer := self._child.pipe.recv(), Compiling):
                self.compiling = True
        except (EOFError, OSError):
            self._end_process()
            answer = "its process died"
        except Exception as error:  # a user's class that can't be sent
            answer = explain(error)
        self.compiling = False
        if isinstance(answer, str):
            raise RunError(answer)
        return answer


def _serve(pipe: Connection) -> None:
    divert_output(silent=True)
    tune_process()
    compile_listeners.append(lambda: pipe.send(Compiling()))
    with suppress(EOFError, ConnectionError):
        while message := pipe.recv_bytes():
            answer: Landscape | Frame | str
            try:
                request = pickle.loads(message)
                if isinstance(request, Task):
                    run = SteppedRun(request)
                answer = run.landscape() if isinstance(request, Task) else run.advance(request)
            except (Exception, SystemExit) as error:
                answer = explain(error)
            pipe.send(answer)
