"""Ending a command in good order when it is told to stop, so that it can still give what it has."""

import multiprocessing
import os
import signal
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any

from arena.lab.children import descendants, end_processes
from arena.lab.spawning import prepare_spawning

_KINDS = [getattr(signal, name) for name in ("SIGINT", "SIGTERM", "SIGHUP", "SIGBREAK") if hasattr(signal, name)]
_SECONDS_OF_ECHO = 5  # `timeout` and schedulers send SIGTERM more than once
_usual: dict[int, Any] = {}


class Interrupt(KeyboardInterrupt):
    """`status` is what a shell reports for a program that this signal has ended."""

    def __init__(self, kind: int) -> None:
        self.status = 128 + kind


@contextmanager
def interruptible(first: Callable[[], object] = bool) -> Iterator[None]:
    """Take SIGTERM, a closed terminal and Ctrl-Break as Ctrl-C. `first` is called before the interrupt is raised."""
    quiet_until = 0.0

    def interrupt(kind: int, _: object) -> None:
        nonlocal quiet_until
        if kind == signal.SIGINT or time.monotonic() > quiet_until:
            quiet_until = time.monotonic() + _SECONDS_OF_ECHO
            first()
            raise Interrupt(kind)

    if threading.current_thread() is threading.main_thread():
        for kind in _KINDS:
            if signal.getsignal(kind) in (signal.SIG_DFL, signal.default_int_handler):  # nohup's choice stands
                _usual[kind] = signal.signal(kind, interrupt)
    try:
        yield
    finally:
        _restore()


@contextmanager
def children_ended() -> Iterator[None]:
    """Be `interruptible`, and end the programs that a user's code starts in this process, however the command ends."""
    prepare_spawning()
    earlier = set(descendants())

    def end_new() -> None:
        # Python ends these itself as it exits, and a Pool hangs if it finds them killed.
        daemons = {each.pid for each in multiprocessing.active_children() if each.daemon}
        end_processes([each for each in descendants() if each not in earlier and each.pid not in daemons])

    # At the signal itself: as the interrupt passes through `subprocess`, that kills a shell and orphans its programs.
    with interruptible(first=end_new):
        try:
            yield
        finally:
            end_new()


def _restore() -> None:
    while _usual:
        signal.signal(*_usual.popitem())


if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_restore)
