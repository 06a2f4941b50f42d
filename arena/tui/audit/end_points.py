"""Where an algorithm's best points end on pure noise."""

import numpy as np
from rich.segment import Segment

from arena.kernels import Array
from arena.tui.themes import DIM, palette_of
from arena.tui.widgets.drawing import Drawing, Line
from arena.tui.widgets.glyphs import tall_sparkline
from arena.tui.widgets.spots import DOTS, dot_sizes


class EndPoints(Drawing):
    """Coordinates are plotted in pairs, over a histogram of them all."""

    points: Array | None = None
    place = 0

    def draw(self, width: int, height: int) -> list[Line]:
        bars = max(2, height // 5)
        rows = min(height - bars - 2, width // 2)
        if self.points is None or not self.points.size or rows < 1:
            return []
        values, ink = self.points.ravel(), palette_of(self.app).badge(self.place).curve
        sizes = dot_sizes(values[: len(values) // 2 * 2].reshape(-1, 2), width, rows)
        histogram = np.histogram(values, bins=10, range=(0, 1))[0]
        shares = np.where(histogram, histogram / max(histogram.max(), len(values) / 5), np.nan)
        return [
            *([Segment("".join(DOTS[size] for size in row), ink)] for row in sizes),
            [],
            *([Segment(blocks, ink)] for blocks in tall_sparkline(shares, width, bars)),
            [Segment("low" + "centre".center(width - 7) + "high", DIM)],
        ]
