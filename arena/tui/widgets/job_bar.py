"""A job's progress, in one line."""

from rich.segment import Segment

from arena.tui.model.job import Job
from arena.tui.themes import DIM, PLAIN, badge
from arena.tui.widgets.drawing import Drawing, Line

_ROOM_FOR_WORDS = 36


class JobBar(Drawing):
    job: Job | None = None

    def show(self, job: Job | None) -> None:
        self.job = job
        self.redraw()

    def draw(self, width: int, height: int) -> list[Line]:
        if self.job is None:
            return []
        length = max(0, width - _ROOM_FOR_WORDS)
        done = int(length * self.job.fraction)
        colour = badge(0, self.app.current_theme).style
        return [
            [Segment("━" * done, colour), Segment("─" * (length - done), DIM), Segment(f" {self.job.summary}", PLAIN)]
        ]
