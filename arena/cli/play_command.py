"""`arena` with no command. Every command loads this module, so all that is heavy is imported late."""

import sys
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

from cyclopts import Parameter

import arena

if TYPE_CHECKING:
    from arena.problems.suites import Suite
    from arena.tui.setup import Objective

_RUNS_OF_AN_OBJECTIVE = 10
_ForObjective = Parameter(help="For --objective, as in `arena optimize`.", allow_leading_hyphen=True)


def command(
    *,
    load: Annotated[list[Path] | None, Parameter(help="A file with algorithms of your own; may be repeated.")] = None,
    objective: Annotated[str | None, Parameter(help="FILE.py:FUNCTION, to race algorithms on.")] = None,
    bounds: Annotated[list[str] | None, _ForObjective] = None,
    steps: Annotated[list[str] | None, _ForObjective] = None,
    constraints: Annotated[list[str] | None, _ForObjective, Parameter(alias="--constraint")] = None,
    maximize: Annotated[bool, _ForObjective] = False,
    vectorized: Annotated[bool, _ForObjective] = False,
    jobs: Annotated[int | None, Parameter(help="Worker processes; by default one a core.")] = None,
    scheduler: Annotated[str | None, Parameter(help="The address of a Dask scheduler to send the runs to.")] = None,
    no_save: Annotated[bool, Parameter(help="Neither read nor write the store.")] = False,
) -> None:
    """Open the playground."""
    from arena.tui import Setup, launch

    for file in load or ():
        if not file.is_file():
            raise arena.InputError(f"--load: there is no file {file}")
    options = {"bounds": bounds, "steps": steps, "constraints": constraints}
    given = {
        name: value for name, value in (options | {"maximize": maximize, "vectorized": vectorized}).items() if value
    }
    if given and objective is None:
        raise arena.InputError(f"--{next(iter(given))} goes with --objective FILE.py:FUNCTION")
    own = None if objective is None else _objective(objective, given)
    executor = None  # the playground opens the usual one after its first frame, which then need not wait for NumPy
    if jobs is not None or scheduler is not None:
        from arena.lab.jobs import open_executor

        executor = open_executor(jobs, scheduler, silent=True)
    if not sys.stdin.isatty():
        if executor is not None:
            executor.close()
        raise arena.InputError("the playground needs a terminal: `arena --help` lists the commands that do not")
    if status := launch(Setup(tuple(dict.fromkeys(load or ())), own, executor, save=not no_save)):
        sys.exit(status)


def _objective(spec: str, given: dict[str, Any]) -> "Objective":
    from dataclasses import replace

    from arena.cli.objective_options import ObjectiveOptions
    from arena.tui.setup import Objective

    def read() -> "Suite":
        return replace(ObjectiveOptions(**given).suite(spec), runs=_RUNS_OF_AN_OBJECTIVE)

    arguments = [spec]
    for name, value in given.items():
        arguments += [f"--{name}"] if value is True else [f"--{name}={each}" for each in value]
    return Objective(read(), read, tuple(arguments))
