"""What the playground is started with."""

from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from arena.core import Algorithm
    from arena.lab.executor import Executor
    from arena.lab.protocol import Protocol
    from arena.problems.suites import Suite


@dataclass(frozen=True)
class OwnObjective:
    """A function of the user's, to race algorithms on."""

    suite: "Suite"
    reload: Callable[[], "Suite"]
    arguments: tuple[str, ...]  # the function and the options, as `arena optimize` takes them


@dataclass(frozen=True)
class FirstRace:
    """A race that starts as soon as the playground is open."""

    algorithms: "tuple[Algorithm, ...]"  # none means those that are ticked
    protocol: "Protocol"
    seed: int | None = None  # none means a new one for each race


@dataclass(frozen=True)
class Setup:
    files: tuple[Path, ...] = ()  # with algorithms of the user's
    objective: OwnObjective | None = None
    executor: "Executor | None" = None  # by default, a silent worker a core
    save: bool = True
    workers: int | None = None  # how many the executor has, if not one a core
    first_race: FirstRace | None = None
