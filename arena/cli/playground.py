"""`arena` with no command. Every command loads this module, so all that is heavy is imported late."""

import sys
from dataclasses import asdict, dataclass, replace
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

from cyclopts import Parameter

import arena

if TYPE_CHECKING:
    from arena.problems.suites import Suite
    from arena.tui.setup import Objective, Setup

_RUNS_OF_AN_OBJECTIVE = 10
_ForObjective = Parameter(help="For --objective, as in `arena optimize`.", allow_leading_hyphen=True)


@Parameter(name="*")
@dataclass(frozen=True, kw_only=True)
class PlaygroundOptions:
    """The user's own algorithms and objective, and where runs are done and kept."""

    load: Annotated[list[Path] | None, Parameter(help="A file with algorithms of your own; may be repeated.")] = None
    objective: Annotated[str | None, Parameter(help="FILE.py:FUNCTION, to race algorithms on.")] = None
    bounds: Annotated[list[str] | None, _ForObjective] = None
    steps: Annotated[list[str] | None, _ForObjective] = None
    constraints: Annotated[list[str] | None, _ForObjective, Parameter(alias="--constraint")] = None
    maximize: Annotated[bool, _ForObjective] = False
    vectorized: Annotated[bool, _ForObjective] = False
    jobs: Annotated[int | None, Parameter(help="Worker processes; by default one a core.")] = None
    scheduler: Annotated[str | None, Parameter(help="The address of a Dask scheduler to send the runs to.")] = None
    no_save: Annotated[bool, Parameter(help="Neither read nor write the store.")] = False

    def setup(self) -> "Setup":
        """All but the workers, with every option checked."""
        from arena.tui import Setup

        for file in self.load or ():
            if not file.is_file():
                raise arena.InputError(f"--load: there is no file {file}")
        general = ("load", "objective", "jobs", "scheduler", "no_save")
        given = {name: value for name, value in asdict(self).items() if value and name not in general}
        if given and self.objective is None:
            raise arena.InputError(f"{_flag(next(iter(given)))} goes with --objective FILE.py:FUNCTION")
        own = None if self.objective is None else _objective(self.objective, given)
        return Setup(tuple(dict.fromkeys(self.load or ())), own, save=not self.no_save)


DEFAULT_PLAYGROUND = PlaygroundOptions()


def command(*, options: PlaygroundOptions = DEFAULT_PLAYGROUND) -> None:
    """Open the playground."""
    open_playground(options.setup(), options)


def open_playground(setup: "Setup", options: PlaygroundOptions) -> None:
    from arena.tui import launch

    executor = None  # the playground opens the usual one after its first frame, which then need not wait for NumPy
    if options.jobs is not None or options.scheduler is not None:
        from arena.lab.jobs import open_executor

        executor = open_executor(options.jobs, options.scheduler, silent=True)
    if not sys.stdin.isatty():
        if executor is not None:
            executor.close()
        raise arena.InputError("the playground needs a terminal: `arena --help` lists the commands that do not")
    if status := launch(replace(setup, executor=executor, workers=options.jobs)):
        sys.exit(status)


def _objective(spec: str, given: dict[str, Any]) -> "Objective":
    from arena.cli.objective_options import ObjectiveOptions
    from arena.tui.setup import Objective

    def read() -> "Suite":
        return replace(ObjectiveOptions(**given).suite(spec), runs=_RUNS_OF_AN_OBJECTIVE)

    arguments = [spec]
    for name, value in given.items():
        values = value if isinstance(value, list) else [value]
        arguments += [_flag(name)] if value is True else [f"{_flag(name)}={each}" for each in values]
    return Objective(read(), read, tuple(arguments))


def _flag(name: str) -> str:
    return f"--{name.replace('_', '-')}"
