"""The table's rows under their heading, with a cursor and sorting."""

from collections.abc import Sequence
from dataclasses import replace

from rich.text import Text
from textual import on
from textual.app import ComposeResult
from textual.containers import Vertical
from textual.events import Click
from textual.widgets import OptionList, Static
from textual.widgets.option_list import Option

from arena.formats.document import Cell
from arena.formats.table_sheet import table_sheet
from arena.rating.row import Row
from arena.rating.table import Table
from arena.tui.model.ratings import News
from arena.tui.rating.sheet_layout import RANK, VIEWS, SheetLayout, lay_out
from arena.tui.themes import palette_of
from arena.tui.widgets.glyphs import STAND_IN


class TableView(Vertical):
    def __init__(self) -> None:
        super().__init__()
        self.mode = VIEWS[0]
        self.notes: Sequence[str] = ()
        self._heading, self._list = Static(id="heading"), OptionList(compact=True)
        self._table: Table | None = None
        self._rows: Sequence[Row] = ()
        self._news = News()
        self._layout: SheetLayout | None = None
        self._lines: list[Row | None] = []  # None for a divider
        self._go_to: str | None = None
        self._sorted_by, self._reversed = "#", False

    def compose(self) -> ComposeResult:
        yield self._heading
        yield self._list

    @property
    def current(self) -> Row | None:
        return None if self._list.highlighted is None else self._lines[self._list.highlighted]

    def show(self, table: Table | None, rows: Sequence[Row], news: News, go_to: str | None = None) -> None:
        self._table, self._rows, self._news = table, rows, news
        self._go_to = go_to or self._go_to
        self.redraw()

    def on_resize(self) -> None:
        self.redraw()

    def redraw(self) -> None:
        wanted = self._go_to or (self.current.algorithm if self.current else None)
        offset = self._list.scroll_y
        self._list.set_options(self._options()).scroll_y = offset
        labels = {row.algorithm: place for place, row in enumerate(self._lines) if row}
        if labels:
            self._go_to = None
            self._list.highlighted = labels.get(wanted or "", min(labels.values()))
            self._list.call_after_refresh(self._list.scroll_to_highlight)

    def sort_by_neighbour(self, step: int) -> None:
        if layout := self._layout:
            shown, now = list(layout.widths), self._sort_column(layout)
            self._sort(layout, shown[(shown.index(now if now in shown else RANK) + step) % len(shown)])

    def reverse(self) -> None:
        if layout := self._layout:
            self._sort(layout, self._sort_column(layout))

    @on(Click, "#heading")
    def _sort_by_click(self, event: Click) -> None:
        if self._layout and (index := self._layout.column_at(event.x)) is not None:
            self._sort(self._layout, index)

    def _sort(self, layout: SheetLayout, index: int) -> None:
        heading = layout.sheet.columns[index].full_heading
        self._sorted_by, self._reversed = heading, heading == self._sorted_by and not self._reversed
        self._list.highlighted = None
        self.redraw()

    def _sort_column(self, layout: SheetLayout) -> int:
        headings = [column.full_heading for column in layout.sheet.columns]
        return headings.index(self._sorted_by) if self._sorted_by in headings else RANK

    def _options(self) -> list[Option]:
        self._lines, self._layout, self.notes = [], None, ()
        if self._table is None or not self._rows or not self.size.width:
            self._heading.update("")
            return []
        width, palette = self.size.width - 1, palette_of(self.app)
        sheet = table_sheet(self._table, self._rows)
        names = (Cell(row.algorithm + STAND_IN * row.stand_in) for row in self._rows)
        sheet = replace(
            sheet, rows=[[rank, name, *rest] for name, (rank, _, *rest) in zip(names, sheet.rows, strict=True)]
        )
        self._layout = layout = lay_out(sheet, self.mode, width)
        column = self._sort_column(layout)
        self._heading.update(layout.heading(column))
        self.notes = sheet.notes
        if column != RANK or self._reversed:
            sheet = replace(sheet, dividers={})
        options = []
        for place in self._order([cells[column] for cells in sheet.rows], sheet.columns[column].heading):
            row = self._rows[place]
            if place in sheet.dividers:
                options.append(Option(Text(f"── {sheet.dividers[place]} ".ljust(width, "─")), disabled=True))
                self._lines.append(None)
            lit = row.algorithm in self._news.entered
            options.append(Option(layout.line(place, row.percent, palette, lit)))
            self._lines.append(row)
        return options

    def _order(self, cells: list[Cell], heading: str) -> list[int]:
        """The best first, and empty cells last."""
        known = [place for place, cell in enumerate(cells) if cell.text]
        sign = 1 if heading in ("#", "ranks") else -1
        known.sort(key=lambda at: (sign * (cells[at].number or 0), cells[at].text.casefold()), reverse=self._reversed)
        return known + [place for place, cell in enumerate(cells) if not cell.text]
