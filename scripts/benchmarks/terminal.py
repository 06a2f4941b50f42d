"""A program in a pseudo-terminal, as a user would run it. POSIX only."""

import os
import re
import select
import subprocess
import time
from collections.abc import Sequence
from contextlib import suppress
from typing import Self

_ESCAPES = re.compile(rb"\x1b\[[0-9;?<>=$ ]*[a-zA-Z]")


class Terminal:
    def __init__(self, command: Sequence[str], columns: int = 80, lines: int = 24) -> None:
        import termios

        self._ours, theirs = os.openpty()
        termios.tcsetwinsize(theirs, (lines, columns))
        settings = {name: value for name, value in os.environ.items() if name not in ("COLUMNS", "LINES")}
        self.process = subprocess.Popen(
            command,
            stdin=theirs,
            stdout=theirs,
            stderr=theirs,
            env=settings | {"TERM": "xterm-256color", "COLORTERM": "truecolor"},
            start_new_session=True,
        )
        os.close(theirs)
        self._painted = b""

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.process.kill()
        self.process.wait()
        os.close(self._ours)

    def press(self, keys: str) -> None:
        """What was painted before is forgotten."""
        self._painted = b""
        os.write(self._ours, keys.encode())

    def wait_for(self, pattern: str, seconds: float = 120) -> None:
        deadline, searched = time.monotonic() + seconds, 0
        while not re.search(pattern.encode(), _ESCAPES.sub(b"", self._painted[searched:])):
            searched = max(0, len(self._painted) - 1000)
            if time.monotonic() > deadline or self.process.poll() is not None:
                raise TimeoutError(f"{pattern!r} was not painted: {_ESCAPES.sub(b'', self._painted)[-3000:]!r}")
            self._read()

    def wait_for_exit(self, seconds: float = 30) -> int:
        deadline = time.monotonic() + seconds
        while self.process.poll() is None and time.monotonic() < deadline:
            self._read()
        return self.process.wait(0)

    def _read(self) -> None:
        if select.select([self._ours], [], [], 0.02)[0]:
            with suppress(OSError):  # the program has ended
                self._painted += os.read(self._ours, 1 << 16)
