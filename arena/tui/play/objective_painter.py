"""The board of a race on a user's objective: raw values, and each entrant's best point."""

import textwrap
from itertools import islice

import numpy as np
from textual.geometry import Region

from arena.core import Result
from arena.formats.sparkline import shares_of
from arena.tui.model.race import Standing
from arena.tui.play.board_layout import HEADING_LINES, MARK_WIDTH, name_width, share_lines
from arena.tui.play.board_painter import Cursor, RowPainter
from arena.tui.themes import BOLD, CURSOR, DIM, PLAIN
from arena.tui.widgets.glyphs import fit, short_number, tall_sparkline

_TALLEST_ROW = 8
_FIGURE_WIDTH = 11
_LONGEST_CURVE = 40
_MOST_PARAMETERS = 200  # more fit no screen


class ObjectivePainter(RowPainter):
    def paint(self, width: int, height: int) -> None:
        race, page = self._race, self.page
        name = name_width(race, width // 6)
        left, length = MARK_WIDTH + name + 1, min(_LONGEST_CURVE, width // 6)
        mean_x = left + length + 2
        benchmark, y = race.tests[0].benchmark, page.add(HEADING_LINES)
        page.write(left, y, fit(benchmark.title, width // 2).rstrip(), BOLD)
        page.write(0, y, f"  {'higher' if benchmark.maximise else 'lower'} is better", DIM)
        page.write(left, y + 1, "best so far", DIM)
        for index, heading in enumerate(("mean", "best run", "best point")):
            page.write(mean_x + index * _FIGURE_WIDTH, y + 1, heading, DIM)
        rows, row_height = share_lines(height - HEADING_LINES, len(self._ranking), _TALLEST_ROW)
        among = np.concatenate([each.lanes[0].trace for each in self._ranking])
        for standing in (shown := self._in_view(rows)):
            y, lines = page.add(row_height), row_height - (row_height > 2)
            self._write_name(standing, y, name, row_height)
            curve = tall_sparkline(shares_of(standing.lanes[0].trace, among), length, lines)
            page.write_down(left, y, curve, self._palette.fill(standing.number, lines))
            self._figures(standing, mean_x, y, width, lines)
            self.cells.append((Region(0, y, width, row_height), Cursor(standing, 0)))
        self._say_what_is_hidden(shown)

    def _figures(self, standing: Standing, x: int, y: int, width: int, height: int) -> None:
        page, lane = self.page, standing.lanes[0]
        if self._race.has_failed(standing):
            page.write(x, y, "failed", self._palette.alarm)
            return
        if lane.value is None or (best := lane.best) is None:
            page.write(x, y, "no run has finished", DIM)
            return
        chosen = CURSOR if standing is self._cursor.standing else PLAIN
        page.write(x, y, short_number(lane.value, _FIGURE_WIDTH - 1), BOLD + chosen)
        page.write(x + _FIGURE_WIDTH, y, short_number(best.fun, _FIGURE_WIDTH - 1))
        x += 2 * _FIGURE_WIDTH
        point = "not feasible: " * (not best.feasible) + _by_name(best)
        for line, text in enumerate(textwrap.wrap(point, width - x - 1, max_lines=height, placeholder=" …")):
            page.write(x, y + line, fit(text, width - x - 1))


def _by_name(best: Result) -> str:
    shown = islice(best.params.items(), _MOST_PARAMETERS)
    return " ".join(f"{name}={f'{value:.6g}' if isinstance(value, float) else value}" for name, value in shown)
