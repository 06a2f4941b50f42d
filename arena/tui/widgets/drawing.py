"""A widget that is drawn line by line, and repaints only the lines that changed."""

from itertools import zip_longest

from rich.segment import Segment
from textual.geometry import Size
from textual.scroll_view import ScrollView
from textual.strip import Strip

Line = list[Segment]


class Drawing(ScrollView, can_focus=False):
    def __init__(self, *, id: str | None = None, classes: str | None = None) -> None:
        super().__init__(id=id, classes=classes)
        self._lines: list[Line] = []

    def draw(self, width: int, height: int) -> list[Line]:
        """There may be more lines than `height`; they scroll."""
        raise NotImplementedError

    def redraw(self) -> None:
        width, height = self.scrollable_content_region.size
        former, self._lines = self._lines, self.draw(width, height) if width else []
        self.virtual_size = Size(0, len(self._lines))
        for row, (old, new) in enumerate(zip_longest(former, self._lines)):
            if old != new:
                self.refresh_line(row)

    def on_resize(self) -> None:
        self.redraw()

    def render_line(self, y: int) -> Strip:
        row = y + self.scroll_offset.y
        line = Strip(self._lines[row] if row < len(self._lines) else [])
        return line.apply_style(self.rich_style).adjust_cell_length(self.size.width, self.rich_style)
