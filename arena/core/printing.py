"""Where the prints of a user's code go, whether they come from Python, from C or from a child process."""

import ctypes
import os
import sys
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, redirect_stdout, suppress
from functools import cache


@cache
def _c_library() -> ctypes.CDLL:
    return ctypes.CDLL("ucrtbase" if os.name == "nt" else None)


def flush_prints() -> None:
    for stream in (sys.stdout, sys.stderr):
        with suppress(OSError, ValueError, AttributeError):  # a program with no console has no such streams
            stream.flush()
    with suppress(OSError):
        _c_library().fflush(None)


@contextmanager
def prints_diverted() -> Iterator[None]:
    """Send them to stderr: stdout is for results."""
    with ExitStack() as stack:
        flush_prints()
        with suppress(OSError):
            usual = os.dup(1)
            stack.callback(os.close, usual)
            stack.callback(os.dup2, usual, 1)
            os.dup2(2, 1)
        stack.callback(flush_prints)
        stack.enter_context(redirect_stdout(sys.stderr))
        yield
