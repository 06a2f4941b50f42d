"""The program of a worker process: it is sent pickled tasks, and sends back what becomes of each."""

import multiprocessing
import os
import pickle
import signal
import sys
import threading
from contextlib import suppress
from multiprocessing.connection import Connection

import numpy as np
from threadpoolctl import threadpool_limits

from arena.kernels.lazy import compile_listeners
from arena.lab.events import explain
from arena.lab.task import perform

COMPILING, ADVANCED, FINISHED, FAILED = range(4)


def serve(pipe: Connection, silent: bool) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C is for the parent, which then ends its workers
    threading.Thread(target=_end_with_parent, daemon=True).start()
    _divert_output(silent)
    tune_process()
    compile_listeners.append(lambda: pipe.send((COMPILING, None)))
    with suppress(EOFError, ConnectionError):
        while True:
            pipe.send(_answer(pipe, pipe.recv_bytes()))


def tune_process() -> None:
    """Suit this process to doing one run after another on one core."""
    os.environ.update(dict.fromkeys(("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS"), "1"))
    threadpool_limits(1)
    # Once it has freed a large block, glibc keeps smaller ones instead of faulting them in anew for every epoch.
    np.empty(30_000_000, np.uint8)


def _answer(pipe: Connection, request: bytes) -> tuple[int, object]:
    try:
        task, live = pickle.loads(request)
        return FINISHED, perform(task, (lambda curve: pipe.send((ADVANCED, curve))) if live else None)
    except (Exception, SystemExit) as error:
        return FAILED, explain(error)


def _end_with_parent() -> None:
    parent = multiprocessing.parent_process()
    if parent is not None:
        parent.join()
        os._exit(1)


def _divert_output(silent: bool) -> None:
    """What an algorithm prints must not end up among the results, or on top of the TUI."""
    if silent:
        os.dup2(os.open(os.devnull, os.O_WRONLY), 2)
    os.dup2(2, 1)
    sys.stdout = sys.stderr
