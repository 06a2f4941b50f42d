"""Doing a job with a progress bar, which goes to stderr and only to a terminal."""

import sys
from collections.abc import Sequence

from arena.lab.events import Compiling, Event
from arena.lab.jobs import Lab, Outcome
from arena.lab.progress import Progress
from arena.lab.task import Task

_COMPILING = "compiling code, which is then kept for next time"


def run_with_progress(lab: Lab, tasks: Sequence[Task]) -> Outcome:
    return _with_bar(lab, tasks) if sys.stderr.isatty() else _without_bar(lab, tasks)


def _without_bar(lab: Lab, tasks: Sequence[Task]) -> Outcome:
    said = False

    def listen(event: Event) -> None:
        nonlocal said
        if isinstance(event, Compiling) and not said:
            said = True
            print(f"arena: {_COMPILING}", file=sys.stderr)

    return lab.run(tasks, listen)


def _with_bar(lab: Lab, tasks: Sequence[Task]) -> Outcome:
    from rich.console import Console
    from rich.progress import BarColumn, TextColumn
    from rich.progress import Progress as Bar

    progress = Progress(tasks)
    columns = BarColumn(), TextColumn("{task.description}", markup=False)
    with Bar(
        *columns, console=Console(stderr=True), transient=True, redirect_stdout=False, refresh_per_second=5
    ) as bar:
        line = bar.add_task(progress.summary, total=1)

        def listen(event: Event) -> None:
            progress.note(event)
            bar.update(
                line, completed=progress.fraction, description=_COMPILING if progress.compiling else progress.summary
            )

        return lab.run(tasks, listen)
