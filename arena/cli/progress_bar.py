"""The progress bar, which goes to stderr and only to a terminal. What a user's code prints goes above it."""

import sys
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from functools import cache

from arena.lab.events import Compiling, Event
from arena.lab.jobs import Lab, Outcome
from arena.lab.progress import Progress
from arena.lab.task import Task

_COMPILING = "compiling code, which is then kept for next time"


def run_with_progress(lab: Lab, tasks: Sequence[Task], watch: Callable[[Event], None] | None = None) -> Outcome:
    """`watch` hears every event, those of runs under way too."""
    progress = Progress(tasks)
    with progress_bar() as update:

        def listen(event: Event) -> None:
            if watch:
                watch(event)
            progress.note(event)
            update(progress.fraction, _COMPILING if isinstance(event, Compiling) else progress.summary)

        update(0, progress.summary)
        return lab.run(tasks, listen, live=watch is not None)


@contextmanager
def progress_bar() -> Iterator[Callable[[float, str], object]]:
    """Takes the share that is done, and a text. Without a terminal, it only says once that code is being compiled."""
    if not sys.stderr.isatty():
        say_once = cache(lambda: print(f"arena: {_COMPILING}", file=sys.stderr))
        yield lambda share, text: text == _COMPILING and say_once()
        return
    from rich.console import Console
    from rich.progress import BarColumn, TextColumn
    from rich.progress import Progress as Bar

    columns = BarColumn(), TextColumn("{task.description}", markup=False)
    with Bar(*columns, console=Console(stderr=True), transient=True, refresh_per_second=5) as bar:
        line = bar.add_task("", total=1)
        yield lambda share, text: bar.update(line, completed=share, description=text)
