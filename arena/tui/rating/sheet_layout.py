"""The table's sheet as lines of text: as many of its columns as the width and the view allow."""

from dataclasses import dataclass
from itertools import groupby

from rich.cells import cell_len
from rich.text import Text

from arena.formats.document import Cell, Sheet
from arena.formats.terminal import cell_style
from arena.tui.themes import Palette
from arena.tui.widgets.glyphs import bar, fit, fit_label

VIEWS = ("results", "intervals", "histogram")
RANK, NAME = 0, 1
_PARAMETERS = " p"  # the sheet's shorthand, which is spelt out once, at the start of its line
_SHORTEST_NAME, _LONGEST_NAME, _LONGEST_TITLE, _SHORTEST_BAR = 10, 24, 40, 20


@dataclass(frozen=True)
class SheetLayout:
    sheet: Sheet
    widths: dict[int, int]  # of the columns that are shown, with their margins
    bar_width: int
    tight: bool  # results have lost a digit and a margin

    def column_at(self, x: int) -> int | None:
        for index, width in self.widths.items():
            if (x := x - width) < 0:
                return index
        return None

    def heading(self, sorted_by: int) -> Text:
        groups, names, remarks = Text(), Text(), Text()
        counts_parameters = any(
            self.sheet.columns[index].heading_lines[1].endswith(_PARAMETERS) for index in self.widths
        )
        for group, members in groupby(self.widths, key=lambda index: self.sheet.columns[index].group):
            parts = {index: self.sheet.columns[index].heading_lines for index in members}
            span = sum(self.widths[index] for index in parts)
            groups.append(" " + fit(f" {group} ".center(span - 1, "─") if group else "", span - 1))
            for index, (name, _) in parts.items():
                names.append(self._padded(index, name), "bold reverse" if index == sorted_by else "bold")
            own = {index: remark.removesuffix(_PARAMETERS) for index, (_, remark) in parts.items()}
            if group and self.tight:
                remarks.append(" " + fit("/".join(filter(None, own.values())), span - 1), "dim")
            else:
                own |= {NAME: "parameters" * counts_parameters} if NAME in own else {}
                remarks.append("".join(self._padded(index, remark) for index, remark in own.items()), "dim")
        if self.bar_width:
            remarks.append(" 0" + "50".center(self.bar_width - 5) + "100", "dim")
        return Text("\n").join([groups, names, remarks])

    def line(self, place: int, percent: float, palette: Palette, lit: bool) -> Text:
        cells, text = self.sheet.rows[place], Text()
        for index in self.widths:
            cell = cells[index]
            content = self._padded(
                index, _tightened(cell) if self.tight and self.sheet.columns[index].group else cell.text
            )
            if lit and index == RANK:
                content = f"▶{content[1:]}"
            text.append(
                content,
                palette.newcomer if lit and cell.heat is None and index != RANK else cell_style(cell, palette.system),
            )
        if self.bar_width:
            text.append(" ").append(bar(percent / 100, self.bar_width - 1), palette.heat(percent / 100))
        return text

    def _padded(self, index: int, text: str) -> str:
        width, numeric = self.widths[index], self.sheet.columns[index].numeric
        room = width - (1 if self.tight else 2)
        return f" {fit_label(text, room) if index == NAME else fit(text, room, numeric)}" + " " * (not self.tight)


def lay_out(sheet: Sheet, view: str, width: int) -> SheetLayout:
    columns = sheet.columns
    results = [index for index, column in enumerate(columns) if column.group]
    named = {column.heading: index for index, column in enumerate(columns) if not column.group}
    core = [RANK, NAME, *(named[name] for name in ("score", "%") if name in named)]
    title = [named["description"]] if "description" in named else []
    rest = [index for index in named.values() if index not in core + title]
    sums = [index for index in results if columns[index].heading == "sum"]
    # The first choice of columns that fits is taken, and then what room is left goes to the extras.
    choices, extras = {
        "results": ([core + results, core[:2] + core[3:] + results, core + sums], rest),
        "intervals": ([core + rest, core[:2] + core[3:] + rest], title),
        "histogram": ([core[:2] + core[3:]], []),
    }[view]
    for chosen, tight in ((chosen, tight) for chosen in [*choices, core] for tight in (False, True)):
        widths = {index: _width(sheet, index, tight) for index in chosen}
        longest_name, widths[NAME] = widths[NAME], min(widths[NAME], _SHORTEST_NAME + (1 if tight else 2))
        if sum(widths.values()) <= width:
            break
    widths[NAME] = min(longest_name, max(widths[NAME], widths[NAME] + width - sum(widths.values())))
    for index in extras:
        if sum(widths.values()) + (own := _width(sheet, index, tight)) <= width:
            widths[index] = own
    spare = width - sum(widths.values())
    return SheetLayout(sheet, dict(sorted(widths.items())), spare if spare >= _SHORTEST_BAR else 0, tight)


def _tightened(cell: Cell) -> str:
    """`.85` for a result, and three digits for a sum."""
    if cell.number is None:
        return ""
    return f"{cell.number:.2f}".removeprefix("0").replace("1.00", "1.0") if cell.number < 9.99 else f"{cell.number:.1f}"


def _width(sheet: Sheet, index: int, tight: bool) -> int:
    column = sheet.columns[index]
    name, remark = column.heading_lines
    if tight and column.group:
        return 1 + max(len(name), *(len(_tightened(row[index])) for row in sheet.rows), 3)
    longest = max(cell_len(name), cell_len(remark), *(cell_len(row[index].text) for row in sheet.rows))
    return min(longest, _LONGEST_NAME if index == NAME else _LONGEST_TITLE) + (1 if tight else 2)
