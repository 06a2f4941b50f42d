"""The surface in colour, with the population, the best point and the summit on it."""

from functools import cache, partial
from typing import Any

import numpy as np
from rich.segment import Segment
from rich.style import Style
from rich.text import Text
from textual.app import App

from arena.formats.heat import NO_VALUE, viridis
from arena.lab.stepping import Frame, Landscape
from arena.tui.themes import DIM
from arena.tui.widgets.drawing import Drawing, Line
from arena.tui.widgets.spots import DOTS, count_by_cell, dot_sizes

SUMMIT, BEST, BEST_ON_SUMMIT = "▲", "◆", "★"
SUMMIT_INK = Style(color="#000000", bgcolor="#ffffff", bold=True)
BEST_INK = Style(color="#ffffff", bgcolor="#e0301e", bold=True)
_LEVELS, _NO_VALUE = 40, -1
_FEW_BESTS = 25
_SHADES = " ░▒▓"  # where there is no colour


class SurfaceMap(Drawing):
    """A cell is two pixels, one above the other."""

    def __init__(self) -> None:
        super().__init__()
        self.landscape: Landscape | None = None
        self.frame: Frame | None = None
        self._ground_of: tuple[Landscape, int, int] | None = None
        self._ground: list[Line] = []
        self._levels: list[list[int]] = []

    def draw(self, width: int, height: int) -> list[Line]:
        if self.landscape is None or not height:
            return []
        if self._ground_of != (self.landscape, width, height):
            self._paint_ground(self.landscape, width, height)
        system = self.app.console.color_system
        lines = [list(line) for line in self._ground]
        on_summit = count_by_cell(self.landscape.summit, width, height) > 0
        best = np.zeros_like(on_summit)
        if frame := self.frame:
            sizes = dot_sizes(frame.population, width, height)
            for row, column in np.argwhere(sizes).tolist():
                lines[row][column] = _dot(DOTS[sizes[row, column]], self._levels[row][column], system)
            best = count_by_cell(frame.best, width, height) > 0
            for row, column in np.argwhere(best).tolist():
                few = len(frame.best) <= _FEW_BESTS
                lines[row][column] = (
                    Segment(BEST, BEST_INK) if few else _dot(BEST, self._levels[row][column], system, "#ff5040")
                )
        for row, column in np.argwhere(on_summit).tolist():
            lines[row][column] = Segment(BEST_ON_SUMMIT, BEST_INK) if best[row, column] else Segment(SUMMIT, SUMMIT_INK)
        return [list(Segment.simplify(line)) for line in lines]

    def _paint_ground(self, landscape: Landscape, width: int, height: int) -> None:
        side = len(landscape.heights)
        rows, columns = (((np.arange(count) + 0.5) * side / count).astype(int) for count in (2 * height, width))
        heights = landscape.heights[::-1][np.ix_(rows, columns)]
        levels = np.where(np.isnan(heights), _NO_VALUE, np.rint(np.clip(heights, 0, 1) * _LEVELS)).astype(int)
        upper, lower = levels[::2], levels[1::2]
        cell = _shade if self.app.no_color else partial(_pixels, self.app.console.color_system)
        self._ground = [list(map(cell, *pair)) for pair in zip(upper.tolist(), lower.tolist(), strict=True)]
        self._levels = np.maximum(upper, lower).tolist()
        self._ground_of = landscape, width, height


def legend(landscape: Landscape, app: App[Any]) -> Text:
    """Every mark on one line, and every colour on the next."""
    system = app.console.color_system
    levels = *range(0, _LEVELS + 1, _LEVELS // 8), _NO_VALUE
    cells = [_shade(level, level) if app.no_color else _pixels(system, level, level) for level in levels]
    *scale, no_value = (Text(cell.text, cell.style or "") for cell in cells)
    marks = Text.assemble(DOTS.strip(), " points, few to many  ", (BEST, BEST_INK), " best")
    if len(landscape.summit):
        marks += Text.assemble("  ", (SUMMIT, SUMMIT_INK), " optimum  ", (BEST_ON_SUMMIT, BEST_INK), " best on it")
    colours = Text.assemble("worse ", *scale, " better  ")
    if np.isnan(landscape.heights).any():
        colours += no_value + " infeasible  "
    return Text.assemble(marks, "\n", colours, (landscape.caption, "dim"))


def _colour(level: int, system: str | None) -> str:
    return NO_VALUE if level == _NO_VALUE else viridis(level / _LEVELS, system)


@cache
def _pixels(system: str | None, upper: int, lower: int) -> Segment:
    if upper == lower:
        return Segment(" ", Style(bgcolor=_colour(lower, system)))
    return Segment("▀", Style(color=_colour(upper, system), bgcolor=_colour(lower, system)))


def _shade(upper: int, lower: int) -> Segment:
    level = max(upper, lower)
    return Segment("/" if level == _NO_VALUE else _SHADES[level * len(_SHADES) // (_LEVELS + 1)], DIM)


@cache
def _dot(mark: str, level: int, system: str | None, colour: str | None = None) -> Segment:
    contrast = "#000000" if level > 0.65 * _LEVELS else "#ffffff"
    return Segment(mark, Style(color=colour or contrast, bgcolor=_colour(level, system)))
