"""A job's progress, in one line."""

from rich.segment import Segment

from arena.tui.model.job import Job
from arena.tui.themes import DIM, PLAIN, palette_of
from arena.tui.widgets.drawing import Drawing, Line

_ROOM_FOR_WORDS = 27


class JobBar(Drawing):
    job: Job | None = None

    def show(self, job: Job | None) -> None:
        self.job = job
        self.redraw()

    def draw(self, width: int, height: int) -> list[Line]:
        if self.job is None:
            return []
        words = f" {self.job.summary}"
        length = max(0, width - (len(words) if self.job.done else max(len(words), _ROOM_FOR_WORDS)))
        done = int(length * self.job.fraction)
        colour = palette_of(self.app).badge(0).style
        return [[Segment("━" * done, colour), Segment("─" * (length - done), DIM), Segment(words, PLAIN)]]
