"""The lines of the board: a row for each entrant and a column for each test, as sparklines or as a heat grid."""

import re
from dataclasses import dataclass
from statistics import fmean

import numpy as np
from rich.cells import cell_len
from rich.style import Style
from textual.geometry import Region

from arena.formats.document import Cell
from arena.formats.naming import ordinal, size_in_words
from arena.formats.terminal import cell_style
from arena.rating.table import PLACES
from arena.tui.model.places import Places
from arena.tui.model.race import Lane, Race, Standing
from arena.tui.play.board_layout import (
    HEADING_LINES,
    MARK_WIDTH,
    MOVED_WIDTH,
    PERCENT_WIDTH,
    PLACE_WIDTH,
    BoardLayout,
    Span,
    detail_spans,
    problems_of,
)
from arena.tui.themes import BOLD, CURSOR, DIM, PLAIN, Palette
from arena.tui.widgets.glyphs import fit, fit_label, short_number, tall_sparkline
from arena.tui.widgets.lines import Lines

_RESULT_WIDTH, _VALUE_WIDTH, _SHORTEST_CURVE = 5, 9, 4
_LINES_FOR_A_GAP = 4
_BELOW_FULL = 0.87  # of a line, so that rows of one line don't run together
_NUMBERED = re.compile(r"[A-Z](\d+)")


@dataclass(frozen=True)
class Cursor:
    standing: Standing
    column: int


class RowPainter:
    """What every kind of board draws alike. `cells` tells where each cell went, for the mouse."""

    def __init__(self, race: Race, palette: Palette, cursor: Cursor) -> None:
        self.page = Lines()
        self.cells: list[tuple[Region, Cursor]] = []
        self._race, self._palette, self._cursor = race, palette, cursor
        self._ranking = race.ranking

    def _in_view(self, rows: int) -> list[Standing]:
        first = max(0, self._ranking.index(self._cursor.standing) - rows + 1)
        return self._ranking[first : first + rows]

    def _say_what_is_hidden(self, shown: list[Standing]) -> None:
        above = self._ranking.index(shown[0])
        below = len(self._ranking) - len(shown) - above
        if words := [f"{arrow} {count} more" for arrow, count in (("↑", above), ("↓", below)) if count]:
            self.page.write(MARK_WIDTH, self.page.add(), "  ".join(words), DIM)

    def _write_name(self, standing: Standing, y: int, width: int, height: int, style: Style = PLAIN) -> None:
        """A long name goes on to the next line: its parameters, or else its tail."""
        badge, label = self._palette.badge(standing.number), standing.label
        rest = ""
        if height > 1 and cell_len(label) > width:
            name = standing.algorithm.name
            label, rest = (name, label[len(name) + 1 :]) if name != label else (label[:width], label[width:])
        self.page.write(1, y, f"{badge.mark} ", badge.style)
        self.page.write(MARK_WIDTH, y, fit_label(label, width).rstrip(), badge.style + BOLD + style)
        if rest:
            self.page.write(MARK_WIDTH, y + 1, fit_label(rest, width), badge.style)


class BoardPainter(RowPainter):
    def __init__(self, race: Race, palette: Palette, cursor: Cursor, places: Places | None, raw: bool) -> None:
        super().__init__(race, palette, cursor)
        self._places, self._raw = places, raw

    def paint(self, layout: BoardLayout, width: int) -> None:
        top = self.page.add(HEADING_LINES)
        (self._head_heat if layout.is_heat else self._head_curves)(layout, top)
        self._head_totals(layout.right, top)
        leaders = {} if layout.is_heat else self._leaders(layout.spans)
        for standing in (shown := self._in_view(layout.rows)):
            y = self.page.add(layout.height)
            chosen = layout.is_heat and standing is self._cursor.standing
            self._write_name(standing, y, layout.name, layout.height, CURSOR if chosen else PLAIN)
            for span in layout.spans:
                if layout.is_heat:
                    self._heat_cell(standing, span, y, layout.height)
                else:
                    self._curve_cell(standing, span, y, layout.height, leaders[span], self._raw)
            self._totals(standing, layout.right, y, layout.height)
        self._say_what_is_hidden(shown)
        if layout.is_heat:
            self._detail(layout, width)

    def _head_curves(self, layout: BoardLayout, y: int) -> None:
        tests, page = self._race.tests, self.page
        for own in problems_of(self._race):
            span = layout.span_of(own.start)
            page.write(span.x, y, fit(tests[own.start].problem, span.width * len(own) - 1), BOLD)
        words = [size_in_words(test) for test in tests]
        if max(map(len, words)) >= layout.spans[0].width:
            page.write(MARK_WIDTH, y + 1, "size", DIM)
            words = [str(test.size) for test in tests]
        for span, word in zip(layout.spans, words, strict=True):
            page.write(span.x, y + 1, fit(word, span.width - 1), DIM)

    def _head_heat(self, layout: BoardLayout, y: int) -> None:
        """Names that don't fit lose their letter, and then take turns on two lines."""
        problems = problems_of(self._race)
        starts = [layout.span_of(own.start).x for own in problems]
        room = starts[1] - starts[0] if len(starts) > 1 else layout.right - starts[0]
        names = [self._race.tests[own.start].problem for own in problems]
        if max(map(len, names)) >= room:
            names[1:] = [numbered[1] if (numbered := _NUMBERED.fullmatch(name)) else name for name in names[1:]]
        staggered = max(map(len, names)) >= room
        for index, (own, x, name) in enumerate(zip(problems, starts, names, strict=True)):
            style = BOLD + CURSOR if self._cursor.column in own else DIM
            name = fit(name, room * (1 + staggered) - 1).rstrip()
            self.page.write(x, y + (index % 2 if staggered else 1), name, style)

    def _head_totals(self, x: int, y: int) -> None:
        self.page.write(x, y + 1, "%".rjust(PERCENT_WIDTH), DIM)
        x += PERCENT_WIDTH
        if self._race.moved:
            self.page.write(x, y, "% if".rjust(MOVED_WIDTH), DIM)
            self.page.write(x, y + 1, "moved".rjust(MOVED_WIDTH), DIM)
            x += MOVED_WIDTH
        if self._places:
            self.page.write(x, y + 1, "place".rjust(PLACE_WIDTH), DIM)

    def _totals(self, standing: Standing, x: int, y: int, height: int) -> None:
        page, palette = self.page, self._palette
        if self._race.has_failed(standing):
            page.write(x, y, "failed", palette.alarm)
            return
        if not standing.has_begun:
            return
        page.write(x, y, f"{standing.percent:.1f}".rjust(PERCENT_WIDTH), BOLD)
        if height > 1 and (estimate := standing.estimate):
            page.write(x, y + 1, f"±{estimate.reach:.1f}".rjust(PERCENT_WIDTH), DIM)
        x += PERCENT_WIDTH
        if (moved := standing.moved_percent) is not None:
            figure = f"{'↓' * standing.falls}{moved:.1f}".rjust(MOVED_WIDTH)
            page.write(x, y, figure, palette.alarm if standing.falls else DIM)
        x += MOVED_WIDTH * bool(self._race.moved)
        if self._places:
            place = self._places.place_of(standing)
            out = "out" if standing.is_whole else ""  # until then, its missing tests count as 0
            word = "floor" if place is None else out if place > PLACES else ordinal(place)
            page.write(x, y, word.rjust(PLACE_WIDTH), palette.accent if place and place <= PLACES else DIM)

    def _heat_cell(self, standing: Standing, span: Span, y: int, height: int) -> None:
        results = [standing.lanes[column].result for column in span.columns]
        known = [result for result in results if result is not None]
        share = fmean(known) if known else np.nan
        blocks = tall_sparkline(np.array([share * (height - 1 + _BELOW_FULL) / height]), 1, height)
        for line, block in enumerate(blocks):
            self.page.write(span.x, y + line, block * span.width, self._palette.heat(share))
        self.cells.append((Region(span.x, y, span.width + 1, height), Cursor(standing, span.columns[0])))

    def _leaders(self, spans: tuple[Span, ...]) -> dict[Span, Standing | None]:
        return {span: self._race.leader(span.columns[0]) for span in spans}

    def _curve_cell(
        self, standing: Standing, span: Span, y: int, height: int, leader: Standing | None, raw: bool
    ) -> None:
        """A sparkline with its figure under it, or beside it in a row of one line, or the figure alone on its heat."""
        page, badge, column = self.page, self._palette.badge(standing.number), span.columns[0]
        lane, room = standing.lanes[column], span.width - 1
        self.cells.append((Region(span.x, y, span.width, height), Cursor(standing, column)))
        cursor = CURSOR if self._cursor == Cursor(standing, column) else PLAIN
        style = (badge.style + BOLD if standing is leader else PLAIN) + cursor
        figure_width = min(room, _VALUE_WIDTH if raw else _RESULT_WIDTH)
        figure = _value(lane, figure_width) if raw else "  ·  " if lane.result is None else f"{lane.result:.3f}"
        if height == 1:
            if (length := room - figure_width - 1) >= _SHORTEST_CURVE:
                page.write(span.x, y, _sparkline(lane, length, 1)[0], badge.curve)
                page.write(span.x + length + 1, y, figure, style)
            else:
                heat = cell_style(Cell(figure, heat=lane.result, strong=standing is leader), self._palette.system)
                page.write(span.x, y, figure.ljust(room), heat + cursor)
            return
        curve = _sparkline(lane, room, height - 1 - (height >= _LINES_FOR_A_GAP))
        page.write_down(span.x, y, curve, self._palette.fill(standing.number, len(curve)))
        page.write(span.x, y + len(curve), figure, style)
        # The stand's values are its results.
        if not (raw or lane.test.benchmark.maximise) and room > _RESULT_WIDTH + _VALUE_WIDTH + 1:
            page.write(span.x + _RESULT_WIDTH + 2, y + len(curve), _value(lane, _VALUE_WIDTH), DIM)

    def _detail(self, layout: BoardLayout, width: int) -> None:
        """The sparklines and raw values of the problem under the cursor."""
        column, page = self._cursor.column, self.page
        problem = next(own for own in problems_of(self._race) if column in own)
        spans = detail_spans(problem, column, layout.left, width)
        benchmark, y = self._race.tests[column].benchmark, page.add(2)
        sizes = [size_in_words(self._race.tests[span.columns[0]]) for span in spans]
        if max(map(len, sizes)) > spans[0].width * 2 // 3:
            sizes = [f"size {self._race.tests[span.columns[0]].size}" for span in spans]
        room = spans[0].x + spans[0].width - len(sizes[0]) - 3
        page.write(1, y + 1, fit(f"{benchmark.name} {benchmark.title}", room), BOLD)
        for span, size in zip(spans, sizes, strict=True):
            page.write(span.x + span.width - 1 - len(size), y + 1, size, DIM)
        leaders = self._leaders(spans)
        for standing in self._in_view(layout.detail_rows):
            y = page.add(layout.detail_height)
            self._write_name(standing, y, layout.name, layout.detail_height)
            for span in spans:
                self._curve_cell(standing, span, y, layout.detail_height, leaders[span], raw=not self._raw)


def _value(lane: Lane, width: int) -> str:
    return "  ·  " if lane.value is None else short_number(lane.value, width)


def _sparkline(lane: Lane, width: int, height: int) -> list[str]:
    if (width, height) not in lane.drawn:
        lane.drawn[width, height] = tall_sparkline(lane.curve * ((height - 1 + _BELOW_FULL) / height), width, height)
    return lane.drawn[width, height]
