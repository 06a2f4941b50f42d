"""The surface in colour, with the population, the best point and the summit on it."""

from functools import cache

import numpy as np
from rich.segment import Segment
from rich.style import Style
from rich.text import Text

from arena.formats.heat import viridis
from arena.tui.watch.stage import Frame, Scenery
from arena.tui.widgets.drawing import Drawing, Line
from arena.tui.widgets.spots import DOTS, count_by_cell, dot_sizes

SUMMIT, BEST, BEST_ON_SUMMIT = "▲", "◆", "★"
SUMMIT_INK = Style(color="#000000", bgcolor="#ffffff", bold=True)
BEST_INK = Style(color="#ffffff", bgcolor="#e0301e", bold=True)
_LEVELS, _NO_VALUE = 40, -1
_FEW_BESTS = 25


class SurfaceMap(Drawing):
    """A cell is two pixels, one above the other."""

    def __init__(self) -> None:
        super().__init__()
        self.scenery: Scenery | None = None
        self.frame: Frame | None = None
        self._ground_of: tuple[Scenery, int, int] | None = None
        self._ground: list[Line] = []
        self._levels: list[list[int]] = []

    def draw(self, width: int, height: int) -> list[Line]:
        if self.scenery is None or not height:
            return []
        if self._ground_of != (self.scenery, width, height):
            self._paint_ground(self.scenery, width, height)
        lines = [list(line) for line in self._ground]
        on_summit = count_by_cell(self.scenery.summit, width, height) > 0
        best = np.zeros_like(on_summit)
        if frame := self.frame:
            sizes = dot_sizes(frame.population, width, height)
            for row, column in np.argwhere(sizes).tolist():
                lines[row][column] = _dot(DOTS[sizes[row, column]], self._levels[row][column])
            best = count_by_cell(frame.best, width, height) > 0
            for row, column in np.argwhere(best).tolist():
                few = len(frame.best) <= _FEW_BESTS
                lines[row][column] = (
                    Segment(BEST, BEST_INK) if few else _dot(BEST, self._levels[row][column], "#ff5040")
                )
        for row, column in np.argwhere(on_summit).tolist():
            lines[row][column] = Segment(BEST_ON_SUMMIT, BEST_INK) if best[row, column] else Segment(SUMMIT, SUMMIT_INK)
        return [list(Segment.simplify(line)) for line in lines]

    def _paint_ground(self, scenery: Scenery, width: int, height: int) -> None:
        side = len(scenery.heights)
        rows, columns = (((np.arange(count) + 0.5) * side / count).astype(int) for count in (2 * height, width))
        heights = scenery.heights[::-1][np.ix_(rows, columns)]
        levels = np.where(np.isnan(heights), _NO_VALUE, np.rint(np.clip(heights, 0, 1) * _LEVELS)).astype(int)
        upper, lower = levels[::2], levels[1::2]
        self._ground = [list(map(_pixels, *pair)) for pair in zip(upper.tolist(), lower.tolist(), strict=True)]
        self._levels = np.maximum(upper, lower).tolist()
        self._ground_of = scenery, width, height


def legend(scenery: Scenery) -> Text:
    summit = Text.assemble((SUMMIT, SUMMIT_INK), " summit  ") if len(scenery.summit) else ""
    return Text.assemble("• points  ", (BEST, BEST_INK), " best  ", summit, (scenery.caption, "dim"))


def _colour(level: int) -> str:
    return "#6e6e6e" if level == _NO_VALUE else viridis(level / _LEVELS)


@cache
def _pixels(upper: int, lower: int) -> Segment:
    if upper == lower:
        return Segment(" ", Style(bgcolor=_colour(lower)))
    return Segment("▀", Style(color=_colour(upper), bgcolor=_colour(lower)))


@cache
def _dot(mark: str, level: int, colour: str | None = None) -> Segment:
    contrast = "#000000" if level > 0.65 * _LEVELS else "#ffffff"
    return Segment(mark, Style(color=colour or contrast, bgcolor=_colour(level)))
