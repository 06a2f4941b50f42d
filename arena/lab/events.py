"""What a job tells whoever is watching it."""

import sysconfig
import traceback
from dataclasses import dataclass
from pathlib import Path

from arena.core import ArenaError
from arena.kernels import Array
from arena.lab.task import Record, Task


@dataclass(frozen=True)
class Compiling:
    """A worker is compiling code that the cache lacks."""


@dataclass(frozen=True, eq=False)
class Advanced:
    """A run that is under way has got this far; its curve will have TRACE_LENGTH points at most."""

    task: Task
    curve: Array


@dataclass(frozen=True)
class Finished:
    task: Task
    record: Record
    from_store: bool = False


@dataclass(frozen=True)
class Failed:
    """A run failed, and the other runs of its algorithm are given up."""

    task: Task
    reason: str

    @property
    def message(self) -> str:
        return f"{self.task.algorithm.label} failed on {self.task.test.label}: {self.reason}"


Event = Compiling | Advanced | Finished | Failed


def explain(error: BaseException) -> str:
    """The error, then the last line of the user's own code on the way to it, or else the line that raised it."""
    if isinstance(error, ArenaError):
        return str(error)
    summary = f"{type(error).__name__}: {error}".removesuffix(": ")
    frames = traceback.extract_tb(error.__traceback__)
    if not frames:
        return summary
    libraries = (str(Path(__file__).parent.parent), *map(sysconfig.get_path, ("stdlib", "purelib", "platlib")), "<")
    own = [
        frame for frame in frames if Path(frame.filename).suffix == ".py" and not frame.filename.startswith(libraries)
    ]
    frame = (own or frames)[-1]
    return f"{summary}\n  {frame.filename}, line {frame.lineno}, in {frame.name}\n    {frame.line or ''}".rstrip()
