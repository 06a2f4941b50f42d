"""What a job tells whoever is watching it."""

from collections.abc import Callable
from dataclasses import dataclass

from arena.core import Result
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
    so_far: Result | None = None  # on a user's objective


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
Watcher = Callable[[Advanced], None]
