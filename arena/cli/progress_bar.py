"""The progress bar, which goes to stderr and only to a terminal."""

import sys
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from typing import TYPE_CHECKING

from arena.lab.events import Compiling, Event
from arena.lab.jobs import Lab, Outcome
from arena.lab.progress import Progress
from arena.lab.task import Task

if TYPE_CHECKING:
    from rich.progress import Progress as Bar
    from rich.progress import ProgressColumn

_COMPILING = "compiling code, which is then kept for next time"


def run_with_progress(lab: Lab, tasks: Sequence[Task]) -> Outcome:
    return _with_bar(lab, tasks) if sys.stderr.isatty() else _without_bar(lab, tasks)


@contextmanager
def progress_of_a_share() -> Iterator[Callable[[float], None]]:
    """For work that only knows what share of it is done. What a user's code prints meanwhile goes above the bar."""
    if not sys.stderr.isatty():
        yield lambda share: None
        return
    from rich.progress import TaskProgressColumn, TimeRemainingColumn

    with _bar(TaskProgressColumn(), TimeRemainingColumn()) as bar:
        line = bar.add_task("", total=1)
        yield lambda share: bar.update(line, completed=share)


def _without_bar(lab: Lab, tasks: Sequence[Task]) -> Outcome:
    said = False

    def listen(event: Event) -> None:
        nonlocal said
        if isinstance(event, Compiling) and not said:
            said = True
            print(f"arena: {_COMPILING}", file=sys.stderr)

    return lab.run(tasks, listen)


def _with_bar(lab: Lab, tasks: Sequence[Task]) -> Outcome:
    from rich.progress import TextColumn

    progress = Progress(tasks)
    with _bar(TextColumn("{task.description}", markup=False)) as bar:
        line = bar.add_task(progress.summary, total=1)

        def listen(event: Event) -> None:
            progress.note(event)
            bar.update(
                line, completed=progress.fraction, description=_COMPILING if progress.compiling else progress.summary
            )

        return lab.run(tasks, listen)


def _bar(*beside: "ProgressColumn") -> "Bar":
    from rich.console import Console
    from rich.progress import BarColumn
    from rich.progress import Progress as Bar

    return Bar(BarColumn(), *beside, console=Console(stderr=True), transient=True, refresh_per_second=5)
