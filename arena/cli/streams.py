"""Making stdout and stderr behave alike on every system, wherever they lead."""

import errno
import io
import os
import stat
import sys
from typing import Any, TextIO


class _Outlet(io.FileIO):
    """A file or a pipe. Once the reader, such as `head`, has seen enough, what is written is dropped."""

    _ended = False

    def write(self, content: Any, /) -> int:
        if self._ended:
            return len(content)
        try:
            return super().write(content)
        except OSError as error:
            self._ended = True  # or a full disk would be reported again as Python exits
            # Windows reports a closed pipe as an invalid argument.
            if isinstance(error, ConnectionError) or error.errno == errno.EINVAL:
                return len(content)
            raise


def prepare_streams() -> None:
    """Write UTF-8 to files and pipes whatever the locale, and let no letter and no closed pipe cause an error."""
    sys.stdout, sys.stderr = _prepared(sys.stdout, sys.__stdout__), _prepared(sys.stderr, sys.__stderr__)


def is_empty_file(stream: TextIO) -> bool:
    """Whether the stream leads to a file that has nothing in it yet, as after `> table.csv`."""
    try:
        status = os.fstat(stream.fileno())
    except OSError:
        return False
    return stat.S_ISREG(status.st_mode) and status.st_size == 0


def _prepared(stream: TextIO | None, original: TextIO | None) -> TextIO:
    if stream is None:  # closed by the shell, or started by pythonw
        return io.TextIOWrapper(io.FileIO(os.devnull, "w"), "utf-8", "backslashreplace")
    if not isinstance(stream, io.TextIOWrapper):
        return stream
    if stream.isatty():
        stream.reconfigure(errors="backslashreplace")
        return stream
    stream.reconfigure(encoding="utf-8", errors="backslashreplace", newline="\n")
    if stream is not original:
        return stream
    outlet = io.BufferedWriter(_Outlet(stream.fileno(), "w", closefd=False))
    by_line = stream.line_buffering or stream.write_through
    return io.TextIOWrapper(outlet, stream.encoding, stream.errors, newline="\n", line_buffering=by_line)
