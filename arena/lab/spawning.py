"""What every child process of arena needs, before it is spawned and once it runs."""

import os
import signal
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from multiprocessing import resource_tracker

import numpy as np
from threadpoolctl import threadpool_limits

from arena.core.limits import MAX_WORKERS, check_count
from arena.core.notices import warn

_FILES_A_WORKER, _SPARE_FILES = 3, 24  # that this process holds open


def usable_cores() -> int:
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


def count_workers(what: str, given: int | None) -> int:
    """None is one a core."""
    return usable_cores() if given is None else check_count(f"the number of {what}", given, MAX_WORKERS)


def room_for_workers(count: int) -> int:
    """As many of them as the limit on open files allows, once that is raised as far as is needed and allowed."""
    if sys.platform == "win32":
        return count
    import resource

    import psutil

    taken = psutil.Process().num_fds() + _SPARE_FILES
    needed, (limit, highest) = taken + _FILES_A_WORKER * count, resource.getrlimit(resource.RLIMIT_NOFILE)
    if 0 <= limit < needed:  # no limit is negative
        with suppress(OSError, ValueError):
            resource.setrlimit(resource.RLIMIT_NOFILE, (needed if highest < 0 else min(needed, highest), highest))
        limit = resource.getrlimit(resource.RLIMIT_NOFILE)[0]
        if (room := max(1, (limit - taken) // _FILES_A_WORKER)) < count:
            warn(f"`ulimit -n` allows {limit} open files, so only {room} of the {count} workers are used")
            return room
    return count


def prepare_spawning() -> None:
    """Call before anything replaces `sys.stderr`, as Textual does: multiprocessing's helper needs the real one."""
    if os.name == "posix":
        resource_tracker.ensure_running()


@contextmanager
def interrupts_held() -> Iterator[None]:
    """A new process inherits the blocked signal, so Ctrl-C can't hit it while it is still importing."""
    if os.name != "posix":
        yield
        return
    prepare_spawning()
    usual = signal.pthread_sigmask(signal.SIG_BLOCK, {signal.SIGINT})
    try:
        yield
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, usual)


def divert_output(silent: bool) -> None:
    """What an algorithm prints must not end up among the results, or on top of the TUI."""
    if silent:
        os.dup2(os.open(os.devnull, os.O_WRONLY), 2)
    os.dup2(2, 1)
    sys.stdout = sys.stderr


def tune_process() -> None:
    """Suit this process to doing one run after another on one core."""
    os.environ.update(dict.fromkeys(("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS"), "1"))
    threadpool_limits(1)
    # Once it has freed a large block, glibc keeps smaller ones instead of faulting them in anew for every epoch.
    np.empty(30_000_000, np.uint8)
