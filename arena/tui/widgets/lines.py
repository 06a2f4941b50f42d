"""Lines of a drawing that are written from left to right, each piece at its place."""

from collections.abc import Sequence

from rich.cells import cell_len
from rich.segment import Segment
from rich.style import Style

from arena.tui.themes import PLAIN
from arena.tui.widgets.drawing import Line


class Lines:
    def __init__(self) -> None:
        self.lines: list[Line] = []
        self._ends: list[int] = []

    def __len__(self) -> int:
        return len(self.lines)

    def add(self, count: int = 1) -> int:
        """Add empty lines, and return the number of the first."""
        self.lines += [[] for _ in range(count)]
        self._ends += [0] * count
        return len(self.lines) - count

    def write(self, x: int, y: int, text: str, style: Style = PLAIN) -> None:
        """At x, or after what the line already has if that reaches further."""
        if (gap := x - self._ends[y]) > 0:
            self.lines[y].append(Segment(" " * gap, PLAIN))
        self.lines[y].append(Segment(text, style))
        self._ends[y] = max(x, self._ends[y]) + cell_len(text)

    def write_down(self, x: int, y: int, texts: Sequence[str], styles: Sequence[Style]) -> None:
        for line, (text, style) in enumerate(zip(texts, styles, strict=True), y):
            self.write(x, line, text, style)
