"""The race as a leaderboard with a cursor, over the skyline of the table."""

from typing import ClassVar

from textual.binding import Binding, BindingType
from textual.events import Click, MouseScrollDown, MouseScrollUp
from textual.geometry import Region
from textual.message import Message

from arena.formats.naming import name_in_words
from arena.tui.model.places import Places
from arena.tui.model.race import Race, Standing
from arena.tui.play import skyline
from arena.tui.play.board_layout import BoardLayout, lay_out
from arena.tui.play.board_painter import BoardPainter, Cursor
from arena.tui.play.objective_painter import ObjectivePainter
from arena.tui.themes import DIM, palette_of
from arena.tui.widgets.drawing import Drawing, Line
from arena.tui.widgets.glyphs import fit, short_number


class Board(Drawing, can_focus=True):
    class Opened(Message):
        """A cell was clicked twice."""

    BINDINGS: ClassVar[list[BindingType]] = [
        Binding(key, f"move({down}, {across})", show=False, priority=True)
        for key, (down, across) in {
            **{"up": (-1, 0), "down": (1, 0), "left": (0, -1), "right": (0, 1)},
            **{"pageup": (-10, 0), "pagedown": (10, 0), "home": (0, -1000), "end": (0, 1000)},
        }.items()
    ]

    def __init__(self) -> None:
        super().__init__()
        self.raw = False  # raw values and results change places
        self._race: Race | None = None
        self._places: Places | None = None
        self._standing: Standing | None = None  # none means whoever leads
        self._column = 0
        self._board_layout: BoardLayout | None = None
        self._cells: list[tuple[Region, Cursor]] = []

    def show(self, race: Race, places: Places | None) -> None:
        if race is not self._race:
            same_tests = self._race is not None and self._race.tests == race.tests
            self._standing, self._column, self._board_layout = None, self._column if same_tests else 0, None
        self._race, self._places = race, places

    @property
    def cursor(self) -> Cursor | None:
        return Cursor(self._standing or self._race.ranking[0], self._column) if self._race else None

    def draw(self, width: int, height: int) -> list[Line]:
        race, cursor, palette = self._race, self.cursor, palette_of(self.app)
        if race is None or cursor is None:
            return []
        if not race.scored:
            on_objective = ObjectivePainter(race, palette, cursor)
            on_objective.paint(width, height)
            self._cells = on_objective.cells
            return on_objective.page.lines
        places = self._places
        if places:
            places.update()
        for_skyline = max(skyline.LOWEST, min(skyline.TALLEST, height // 7)) if places else 0
        self._board_layout = lay_out(race, width, height - for_skyline, with_places=bool(places))
        painter = BoardPainter(race, palette, cursor, places, self.raw)
        painter.paint(self._board_layout, width)
        page, self._cells = painter.page, painter.cells
        if len(page) + for_skyline < height:
            page.write(1, page.add(), fit(_about(cursor), width - 1), DIM)
        if places and places.ranked:
            lines = max(for_skyline, min(skyline.TALLEST, height - len(page) - 1))
            page.add(max(0, height - len(page) - lines))
            skyline.paint_skyline(page, places, palette, width, lines)
        return page.lines[:height]

    def action_move(self, down: int, across: int) -> None:
        if self._race is None or (cursor := self.cursor) is None:
            return
        if down:
            ranking = self._race.ranking
            self._standing = ranking[max(0, min(ranking.index(cursor.standing) + down, len(ranking) - 1))]
        if across and (layout := self._board_layout):
            span = layout.span_of(self._column)
            target = layout.spans[max(0, min(layout.spans.index(span) + across, len(layout.spans) - 1))]
            self._column = target.columns[span.columns.index(self._column)]
        self.redraw()

    def on_click(self, event: Click) -> None:
        offset = event.get_content_offset(self)
        if offset and (cell := next((cell for region, cell in self._cells if region.contains_point(offset)), None)):
            self._standing, self._column = cell.standing, cell.column
            self.redraw()
            if event.chain > 1:
                self.post_message(self.Opened())

    def on_mouse_scroll_down(self, _: MouseScrollDown) -> None:
        self.action_move(1, 0)

    def on_mouse_scroll_up(self, _: MouseScrollUp) -> None:
        self.action_move(-1, 0)


def _about(cursor: Cursor) -> str:
    """The cell under the cursor, in words."""
    lane = cursor.standing.lanes[cursor.column]
    words = f"{cursor.standing.label} on {name_in_words(lane.test)}"
    if lane.result is None or lane.value is None:
        return words
    value = "" if lane.test.benchmark.maximise else f", value {short_number(lane.value, 9)}"
    runs = len(lane.records)
    return f"{words}: result {lane.result:.3f}{value}, {f'the mean of {runs} runs' if runs > 1 else 'in one run'}"
