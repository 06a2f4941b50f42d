"""The progress bar, which goes to stderr and only to a terminal. What a user's code prints goes above it."""

import math
import sys
import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from functools import cache

from arena.cli.objective_progress import ObjectiveProgress
from arena.core.notices import warn_plainly
from arena.lab.events import Compiling, Event
from arena.lab.jobs import Lab, Outcome
from arena.lab.progress import Progress
from arena.lab.task import Task

_COMPILING = "compiling code, which is then kept for next time"
_SECONDS_BETWEEN_LINES = 60.0  # in the log of a job on a user's objective, which may take all night


def run_with_progress(
    lab: Lab,
    tasks: Sequence[Task],
    watch: Callable[[Event], None] | None = None,
    progress: ObjectiveProgress | None = None,
) -> Outcome:
    """`watch` hears every event. On a user's objective, the caller may give the `progress` that is to follow them."""
    warn_plainly()
    is_own = any(task.objective for task in tasks[:1])
    follower = (progress or ObjectiveProgress()).expect(tasks) if is_own else Progress(tasks)
    with progress_bar(_SECONDS_BETWEEN_LINES if is_own else math.inf) as update:

        def listen(event: Event) -> None:
            if watch:
                watch(event)
            follower.note(event)
            update(follower.fraction, _COMPILING if isinstance(event, Compiling) else follower.summary)

        update(0, follower.summary)
        return lab.run(tasks, listen, live=is_own)


@contextmanager
def progress_bar(seconds_between_lines: float = math.inf) -> Iterator[Callable[[float, str], object]]:
    """Takes the share that is done, and a text. Without a terminal, it says once that code is being compiled."""
    if not sys.stderr.isatty():
        say_once = cache(lambda: print(f"arena: {_COMPILING}", file=sys.stderr))
        said = time.monotonic()

        def say(share: float, text: str) -> None:
            nonlocal said
            if text == _COMPILING:
                say_once()
            elif time.monotonic() > said + seconds_between_lines:
                said = time.monotonic()
                print(f"arena: {text}", file=sys.stderr)

        yield say
        return
    from rich.console import Console
    from rich.progress import BarColumn, TextColumn
    from rich.progress import Progress as Bar

    columns = BarColumn(bar_width=20), TextColumn("{task.description}", markup=False)
    with Bar(*columns, console=Console(stderr=True), transient=True, refresh_per_second=5) as bar:
        line = bar.add_task("", total=1)
        yield lambda share, text: bar.update(line, completed=share, description=text)
