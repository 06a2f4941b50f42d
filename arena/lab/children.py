"""Child processes, and ending them together with whatever they have started."""

import multiprocessing
import os
import signal
import subprocess
import sys
import threading
import time
from collections.abc import Callable, Collection, Iterable
from contextlib import suppress
from multiprocessing.connection import Connection
from typing import Any, cast

from arena.lab.spawning import interrupts_held

_SECONDS_TO_TIDY_UP = 1.0
# Waits for the end of the parent's pipe. It is needed beside a thread, as compiled code can hold the interpreter.
_GUARD = 'read _; sleep 3; kill -s KILL -- "-$0"'


class Child:
    """A process that runs `serve(pipe)`. It and its descendants go when it is ended, or when this process does."""

    def __init__(self, serve: Callable[[Connection], None]) -> None:
        context = multiprocessing.get_context("spawn")
        self.pipe, theirs = context.Pipe()
        habits = multiprocessing.get_start_method(allow_none=True), getattr(sys.stderr, "encoding", None)
        self.process = context.Process(target=_begin, args=(serve, theirs, *habits), daemon=True)
        multiprocessing.current_process().daemon = False  # a daemon, such as Dask's worker, may start no process
        with theirs, interrupts_held():
            self.process.start()
        self._job: Any = None
        if sys.platform == "win32":
            from arena.lab.windows_job import Job

            self._job = Job(self.process.sentinel)
        self._is_ended = False

    def end(self) -> None:
        """At once. Any thread may call it, and the pipe then reads as closed."""
        end_all([self])

    def _kill(self) -> None:
        self._is_ended = True
        self.process.kill()
        if sys.platform == "win32":
            self._job.close()
        else:
            with suppress(OSError):
                os.killpg(cast(int, self.process.pid), signal.SIGKILL)


def end_all(children: Iterable[Child], patience: float = 0) -> None:
    """With `patience`, their pipes are closed, and they get so many seconds to end of their own accord."""
    if not (children := [each for each in children if not each._is_ended]):
        return
    started = descendants({each.process.pid for each in children})
    if patience:
        for each in children:
            each.pipe.close()
        _wait(lambda: not any(each.process.is_alive() for each in children), patience)
    for each in children:
        each.process.kill()  # all first, so that they go down side by side
    end_processes(started)
    for each in children:
        each._kill()
    for each in children:
        each.process.join()


def descendants(of: Collection[int | None] | None = None) -> list[Any]:
    """psutil's processes: the descendants of this process, or only those of some of its children."""
    import psutil

    everyone = psutil.Process().children(recursive=True)  # parents come before their children
    if of is None:
        return everyone
    parents, found = set(of), []
    for process in everyone:
        with suppress(psutil.Error):
            if process.ppid() in parents:
                parents.add(process.pid)
                found.append(process)
    return found


def end_processes(processes: Collection[Any]) -> None:
    """Ask psutil's processes to end, and kill those that have not done so in a second."""
    import psutil

    def is_gone(process: Any) -> bool:
        with suppress(psutil.Error):
            return not process.is_running() or process.status() == psutil.STATUS_ZOMBIE
        return True

    for end in (psutil.Process.terminate, psutil.Process.kill):
        for process in processes:
            with suppress(psutil.Error):
                end(process)
        _wait(lambda: all(map(is_gone, processes)), _SECONDS_TO_TIDY_UP)


def _wait(condition: Callable[[], bool], seconds: float) -> None:
    deadline = time.monotonic() + seconds
    while not condition() and time.monotonic() < deadline:
        time.sleep(0.002)


def _begin(
    serve: Callable[[Connection], None], pipe: Connection, start_method: str | None, encoding: str | None
) -> None:
    _follow_parent()
    # A user's code must be able to start processes and to print here, just as it can in the parent.
    multiprocessing.current_process().daemon = False
    multiprocessing.set_start_method(start_method, force=True)
    by_line = {"line_buffering": True, "write_through": False}  # so that the lines of several do not mix
    for stream in (sys.stdout, sys.stderr):
        with suppress(AttributeError, LookupError):
            stream.reconfigure(encoding=encoding, errors="backslashreplace", **by_line)  # type: ignore[union-attr]
    serve(pipe)


def _follow_parent() -> None:
    """Leave Ctrl-C to the parent, and end when it does, even if it is killed."""
    parent = multiprocessing.parent_process()
    assert parent is not None

    def end_with_parent() -> None:
        parent.join()
        try:
            for process in descendants():
                with suppress(Exception):
                    process.kill()
            if sys.platform != "win32":
                os.killpg(os.getpid(), signal.SIGKILL)
        finally:
            os._exit(1)

    signal.signal(signal.SIGINT, signal.SIG_IGN)
    if sys.platform != "win32":
        os.setpgid(0, 0)
        # The group is now in the terminal's background, where touching the terminal would stop it.
        os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
        for kind in (signal.SIGTTIN, signal.SIGTTOU):
            signal.signal(kind, signal.SIG_IGN)
        signal.pthread_sigmask(signal.SIG_UNBLOCK, {signal.SIGINT})
        signal.signal(signal.SIGINT, lambda *_: None)  # unlike SIG_IGN, this is not passed on to programs
        with suppress(OSError):
            command, nowhere = ["/bin/sh", "-c", _GUARD, str(os.getpid())], subprocess.DEVNULL
            guard = subprocess.Popen(command, stdin=parent.sentinel, stdout=nowhere, stderr=nowhere)
            guard.returncode = 0  # nobody is to wait for it
    threading.Thread(target=end_with_parent, daemon=True).start()
