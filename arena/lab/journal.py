"""A file of evaluations, from which a run that was cut off is replayed.

It is JSON Lines: a header that describes the call, then a line for each evaluation, in the order in which they ended.
"""

import codecs
import json
import math
import os
import sqlite3
import time
from collections.abc import Iterator, Sequence
from contextlib import ExitStack, closing, suppress
from pathlib import Path
from typing import TYPE_CHECKING, Any, BinaryIO

import numpy as np

from arena.core import InputError, RunError
from arena.core.encodings import evident_encoding
from arena.kernels import Array
from arena.lab.signature import signature_of
from arena.problems.own.objective import Answer, Objective

if TYPE_CHECKING:
    from arena.lab.task import Task

_FORMAT = 1
_OPENING = b'{"arena_journal":'
_SECONDS_BETWEEN_SYNCS = 1.0  # a line outlives the process at once; only a power cut needs the disk
_ADVICE = "it is left as it is; to start afresh, delete it or name another file"


class Journal:
    """It holds the file, against other runs, until it is closed. With `any_seed`, `seed` is that of the first call."""

    def __init__(
        self, path: str | os.PathLike[str], objective: Objective, tasks: Sequence["Task"], any_seed: bool = False
    ) -> None:
        if not isinstance(path, str | os.PathLike):
            raise InputError(f"the journal must be the path of a file, not {path!r}")
        self._path, self._domain = Path(path), objective.domain
        self._runs = {(task.algorithm, task.number): place for place, task in enumerate(tasks, 1)}
        self._entries: dict[tuple[int, int], tuple[Any, float, Any, str]] = {}  # by run and evaluation
        self._end, self._unwritten = 0, b""  # where the sound part ends, and what must follow it before a new line
        self._is_whole, self._next_sync = False, 0.0
        signature = signature_of(objective, tasks)
        with ExitStack() as stack:
            self._file = self._opened(stack)
            header = self._read() or {"arena_journal": _FORMAT, **signature}
            self.seed: Any = header.get("seed")
            self._check(header, signature | ({"seed": self.seed} if any_seed and type(self.seed) is int else {}))
            if not self._end:
                self._append(_line(header))
            self._held = stack.pop_all()

    def recall(self, task: "Task", before: int, points: Array) -> Iterator[tuple[int, Answer]]:
        """The answers that it has for a batch, by row. `before` evaluations came before the batch."""
        run = self._runs[task.algorithm, task.number]
        for row, point in enumerate(points if self._entries else ()):
            if entry := self._entries.pop((run, before + row + 1), None):
                x, value, constraints, error = entry
                if x.tolist() != self._domain.x(point).tolist():
                    raise InputError(
                        f"the journal {self._path} has another point as evaluation {before + row + 1:,}: the algorithm,"
                        f" the version of arena or the processor has changed since it was written; {_ADVICE}"
                    )
                yield row, Answer(np.array([value]), constraints, error)

    def write(self, task: "Task", before: int, points: Array, answer: Answer) -> None:
        run, lines = self._runs[task.algorithm, task.number], []
        for row, value in enumerate(answer.values.tolist()):
            entry = {"run": run, "evaluation": before + row + 1, "x": self._domain.x(points[row]).tolist()}
            entry["value"] = _strict(value)
            if answer.constraints is not None:
                entry["constraints"] = list(map(_strict, answer.constraints[row].tolist()))
            if answer.error:
                entry["error"] = answer.error
            lines.append(_line(entry))
        self._append(b"".join(lines))

    def close(self) -> None:
        with self._held, suppress(OSError):
            os.fsync(self._file.fileno())

    def _opened(self, stack: ExitStack) -> BinaryIO:
        try:
            path = self._path.expanduser().resolve()
            if path.exists() and not path.is_file():
                raise InputError(f"the journal {self._path} is not a file")
            path.parent.mkdir(parents=True, exist_ok=True)
            file = stack.enter_context(path.open("a+b", buffering=0))
            # SQLite's lock, unlike flock, is not kept by processes that the objective forked and that outlive a kill.
            lock = stack.enter_context(closing(sqlite3.connect(path.with_name(f".{path.name}.lock"), timeout=0)))
            lock.executescript("PRAGMA journal_mode = OFF; BEGIN EXCLUSIVE")
        except sqlite3.Error as error:
            if error.sqlite_errorcode == sqlite3.SQLITE_BUSY:
                raise InputError(f"the journal {self._path} is in use by another run, which is still going") from None
            raise InputError(f"can't lock the journal {self._path}: {error}") from None
        except OSError as error:
            raise InputError(f"can't write the journal {self._path}: {error.strerror}") from None
        return file

    def _read(self) -> dict[str, Any] | None:
        """Take in the entries, and return the header if there is a whole one."""
        header, torn, end = None, 0, 0
        with open(self._file.fileno(), "rb", closefd=False) as lines:
            lines.seek(0)
            for number, line in enumerate(lines, 1):
                end += len(line)
                if not (text := line.removeprefix(codecs.BOM_UTF8).strip().strip(b"\0\x1a")):
                    continue
                if torn:
                    raise InputError(
                        f"line {torn} of the journal {self._path} is damaged: delete that line, and its evaluation"
                        " will be done again"
                    )
                if header is None:
                    if (header := self._header(text, line)) is None:
                        return None
                elif not self._take(text):
                    torn = number
                    continue
                self._end, self._unwritten = end, b"" if line.endswith(b"\n") else b"\n"
        return header

    def _header(self, text: bytes, line: bytes) -> dict[str, Any] | None:
        if evident_encoding(line) not in (None, "utf-8-sig"):
            raise InputError(f"{self._path} is not UTF-8 text, as a journal is; {_ADVICE}")
        with suppress(ValueError, RecursionError):
            if isinstance(header := json.loads(text), dict) and "arena_journal" in header:
                return header
        if not line.endswith(b"\n") and text[: len(_OPENING)] == _OPENING[: len(text)]:
            return None
        raise InputError(f"{self._path} is not a journal of arena's; {_ADVICE}")

    def _take(self, text: bytes) -> bool:
        try:
            entry = json.loads(text)
            constraints = np.array([entry["constraints"]], np.float64) if "constraints" in entry else None
            taken = np.array(entry["x"], np.float64), float(entry["value"]), constraints, str(entry.get("error", ""))
            self._entries[int(entry["run"]), int(entry["evaluation"])] = taken
        except (ValueError, KeyError, TypeError, OverflowError, RecursionError):
            return False
        return True

    def _check(self, header: dict[str, Any], signature: dict[str, Any]) -> None:
        if header["arena_journal"] != _FORMAT:
            raise InputError(f"the journal {self._path} is from a later version of arena; {_ADVICE}")
        for name, ours in signature.items():
            if (theirs := header.get(name)) != ours:
                both = f"it has {json.dumps(theirs)}, and this call {json.dumps(ours)}"
                detail = "" if "sha256:" in both else f" ({both})"
                raise InputError(
                    f"the journal {self._path} is of another call, with a different {name}{detail}; {_ADVICE}"
                )

    def _append(self, content: bytes) -> None:
        try:
            if not self._is_whole:  # a torn line is only cut off once there is something to add
                self._file.truncate(self._end)
                content = self._unwritten + content
            self._is_whole, written = False, 0
            while written < len(content):
                written += self._file.write(content[written:])
            self._end, self._unwritten, self._is_whole = self._end + written, b"", True
            if time.monotonic() > self._next_sync:
                os.fsync(self._file.fileno())
                self._next_sync = time.monotonic() + _SECONDS_BETWEEN_SYNCS
        except OSError as error:
            raise RunError(f"can't write the journal {self._path}: {error.strerror}") from None


def _line(entry: dict[str, Any]) -> bytes:
    return f"{json.dumps(entry)}\n".encode()


def _strict(number: float) -> float | str:
    """JSON has no NaN and no infinity."""
    return number if math.isfinite(number) else str(number)
