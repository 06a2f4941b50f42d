"""A sweep as it runs: the score against the value of a parameter, with intervals."""

import math
from typing import ClassVar, NamedTuple

from textual.app import ComposeResult
from textual.binding import Binding, BindingType
from textual.widgets import Static

from arena.core import Algorithm
from arena.core.parameters import show
from arena.rating.intervals import estimate
from arena.tui.dialogs.dialog import Dialog, plain
from arena.tui.model.playground import Playground
from arena.tui.model.race import Standing
from arena.tui.model.sweep_race import SweepRace
from arena.tui.themes import BOLD, DIM, PLAIN, palette_of
from arena.tui.widgets.drawing import Drawing, Line
from arena.tui.widgets.glyphs import fit, short_number
from arena.tui.widgets.job_bar import JobBar
from arena.tui.widgets.lines import Lines

_AXIS_WIDTH = 10
_LINES_BELOW = 4


class Point(NamedTuple):
    """A mean, and the half-width of its 95% interval."""

    mean: float
    reach: float


def point_of(sweep: SweepRace, standing: Standing) -> Point | None:
    if not standing.is_whole or sweep.has_failed(standing):
        return None
    if sweep.scored:
        return Point(standing.percent, found.reach if (found := standing.estimate) else 0.0)
    values = [each.value for each in standing.lanes[0].records if each.feasible and abs(each.value) < 1e150]
    found = estimate([values])  # which is in hundredths
    return Point(math.fsum(values) / len(values), found.reach / 100 if found else 0.0) if values else None


class SweepPlot(Drawing):
    def __init__(self, sweep: SweepRace) -> None:
        super().__init__()
        self._sweep = sweep

    def draw(self, width: int, height: int) -> list[Line]:
        sweep, palette, page = self._sweep, palette_of(self.app), Lines()
        points = {each: point_of(sweep, each) for each in sweep.standings.values()}
        ends = [each.mean + side * each.reach for each in filter(None, points.values()) for side in (-1, 1)]
        low, high = min(ends, default=0.0), max(ends, default=0.0)
        rows, cell = max(2, height - _LINES_BELOW), (width - _AXIS_WIDTH) // len(points)

        def line_of(value: float) -> int:
            return round((rows - 1) * ((high - value) / (high - low) if high > low else 0.5))

        def figure(value: float) -> str:
            return f"{value:.1f}" if sweep.scored else short_number(value, cell - 1)

        page.add(rows + _LINES_BELOW)
        for y in range(rows):
            ticked = high > low and y in (0, (rows - 1) // 2, rows - 1)
            label = figure(high - (high - low) * y / (rows - 1)) + "%" * sweep.scored if ticked else ""
            page.write(0, y, f"{fit(label, _AXIS_WIDTH - 2, right=True)} {'┤' if ticked else '│'}", DIM)
        page.write(_AXIS_WIDTH - 1, rows, "└" + "─" * cell * len(points), DIM)
        for y, heading in enumerate((sweep.parameter.name, "score" if sweep.scored else "mean"), rows + 1):
            page.write(0, y, fit(heading, _AXIS_WIDTH - 1, right=True), DIM)
        best = sweep.ranking[0]
        for index, (standing, point) in enumerate(points.items()):
            x, value = _AXIS_WIDTH + index * cell, sweep.value_of(standing)
            style = palette.accent if standing is best and point else palette.badge(0).style
            page.write(x, rows + 1, fit(show(value).center(cell), cell), BOLD)
            if value == sweep.parameter.default:
                page.write(x, rows + 3, "default".center(cell), DIM)
            if point:
                page.write(x, rows + 2, figure(point.mean).center(cell), style if standing is best else PLAIN)
                top, middle, bottom = (line_of(point.mean + side * point.reach) for side in (1, 0, -1))
                for y in range(top, bottom + 1):
                    mark = "●" if y == middle else "┬" if y == top else "┴" if y == bottom else "│"
                    page.write(x + (cell - 1) // 2, y, mark, style)
        return page.lines


class SweepDialog(Dialog[Algorithm]):
    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("enter", "take", "Enter the best in the line-up", key_display="⏎"),
        Binding("s", "stop", "Stop"),
    ]

    def __init__(self, playground: Playground, sweep: SweepRace) -> None:
        super().__init__(
            f"{sweep.start_setting.name}: {sweep.parameter.name} on {sweep.suite.name}, with 95% intervals"
        )
        self._playground, self._sweep = playground, sweep

    def compose_body(self) -> ComposeResult:
        yield SweepPlot(self._sweep)
        yield Static(id="remark")
        yield JobBar()

    def on_mount(self) -> None:
        self._playground.changed.subscribe(self, self._show)
        self._playground.advanced.subscribe(self, self._show)
        self._show()

    def on_unmount(self) -> None:
        self._sweep.stop()

    def action_stop(self) -> None:
        self._sweep.stop()

    def action_take(self) -> None:
        if point_of(self._sweep, best := self._sweep.ranking[0]):
            self.dismiss(best.algorithm)

    def _show(self, _: object = None) -> None:
        self.query_one(SweepPlot).redraw()
        self.query_one(JobBar).show(self._sweep)
        self.query_one("#remark", Static).update(plain(self._words()), layout=False)

    def _words(self) -> str:
        sweep, best = self._sweep, self._sweep.ranking[0]
        if sweep.faults:
            return sweep.faults[0]
        if not (sweep.done and point_of(sweep, best)):
            return f"Each value gets {sweep.protocol.summary}."
        return f"{show(sweep.value_of(best))} did best, but luck helped to choose it: a race on a new seed will tell."
