"""`arena` with no command. Every command loads this module, so all that is heavy is imported late."""

import sys
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path
from typing import Annotated

from cyclopts import Parameter

import arena
from arena.cli.objective_options import DEFAULT_OBJECTIVE, RUNS_OF_A_RACE, ObjectiveOptions, ObjectiveSpec
from arena.tui import launch
from arena.tui.setup import OwnObjective, Setup


@Parameter(name="*")
@dataclass(frozen=True, kw_only=True)
class PlaygroundOptions:
    """The user's own algorithms and objective, and where runs are done and kept."""

    load: Annotated[
        list[Path] | None, Parameter(help="A .py or .mqh file with algorithms of your own; may be repeated.")
    ] = None
    objective: ObjectiveSpec = None
    own: ObjectiveOptions = DEFAULT_OBJECTIVE
    jobs: Annotated[int | None, Parameter(help="Worker processes; by default one a core.")] = None
    scheduler: Annotated[str | None, Parameter(help="The address of a Dask scheduler to send the runs to.")] = None
    no_save: Annotated[bool, Parameter(help="Neither read nor write the store.")] = False

    def setup(self) -> Setup:
        """All but the workers, with every option checked."""
        for file in self.load or ():
            if not file.is_file():
                raise arena.InputError(f"--load: there is no file {file}")
        objective, arguments = None, self.own.arguments
        if self.objective is not None:
            read = partial(self.own.suite, self.objective, RUNS_OF_A_RACE)
            objective = OwnObjective(read(), read, (self.objective, *arguments))
        elif arguments:
            raise arena.InputError(f"{arguments[0].partition('=')[0]} goes with --objective FILE.py:FUNCTION")
        return Setup(tuple(dict.fromkeys(self.load or ())), objective, save=not self.no_save)


DEFAULT_PLAYGROUND = PlaygroundOptions()


def command(*, options: PlaygroundOptions = DEFAULT_PLAYGROUND) -> None:
    """Open the playground."""
    open_playground(options.setup(), options)


def open_playground(setup: Setup, options: PlaygroundOptions) -> None:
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
