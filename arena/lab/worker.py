"""The program of a worker process: it is sent pickled tasks, and sends back what becomes of each."""

import pickle
from contextlib import suppress
from multiprocessing.connection import Connection

from arena.kernels.lazy import compile_listeners
from arena.lab.events import explain
from arena.lab.spawning import divert_output, follow_parent, tune_process
from arena.lab.task import perform

COMPILING, ADVANCED, FINISHED, FAILED = range(4)


def serve(pipe: Connection, silent: bool) -> None:
    follow_parent()
    divert_output(silent)
    tune_process()
    compile_listeners.append(lambda: pipe.send((COMPILING, None)))
    with suppress(EOFError, ConnectionError):
        while True:
            pipe.send(_answer(pipe, pipe.recv_bytes()))


def _answer(pipe: Connection, request: bytes) -> tuple[int, object]:
    try:
        task, live = pickle.loads(request)
        return FINISHED, perform(task, (lambda curve: pipe.send((ADVANCED, curve))) if live else None)
    except (Exception, SystemExit) as error:
        return FAILED, explain(error)
