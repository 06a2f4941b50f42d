"""The knockout table as pictures: the heat table, and the histogram of its percentages on 0..100."""

from collections.abc import Sequence
from itertools import accumulate, groupby

from rich.cells import cell_len

from arena.formats.document import Sheet
from arena.formats.heat import heat_colours, viridis
from arena.formats.plots.svg import FAINT_INK, INK, LETTER_WIDTH, RULE, box, label, picture
from arena.formats.table_sheet import EARLIER_SCALE, divider_captions, source_label
from arena.formats.terminal import fit_columns, shortened
from arena.rating.row import Row

_MARGIN, _LINE, _BASELINE = 16, 19, 13.5
_AXIS_LENGTH = 700
_MOST_LETTERS = 260


def heat_table(sheet: Sheet) -> str:
    letters = fit_columns(sheet, _MOST_LETTERS)
    widths = {index: (count + 2) * LETTER_WIDTH for index, count in letters.items()}
    lefts = dict(zip(widths, accumulate(widths.values(), initial=_MARGIN), strict=False))
    width = sum(widths.values())

    def in_column(index: int, top: float, text: str, colour: str = INK, strong: bool = False) -> str:
        if sheet.columns[index].numeric:
            return label(lefts[index] + widths[index] - LETTER_WIDTH, top + _BASELINE, text, "end", colour, strong)
        return label(
            lefts[index] + LETTER_WIDTH, top + _BASELINE, shortened(text, letters[index]), "start", colour, strong
        )

    elements = [label(_MARGIN, _MARGIN + _BASELINE, sheet.title, strong=True)]
    top = _MARGIN + 1.5 * _LINE
    for group, members in groupby(widths, key=lambda index: sheet.columns[index].group):
        indices = list(members)
        middle = lefts[indices[0]] + sum(widths[index] for index in indices) / 2
        elements += [label(middle, top + _BASELINE, group, "middle", strong=True)] if group else []
    for index in widths:
        first, remark = sheet.columns[index].heading_lines
        elements += [
            in_column(index, top + _LINE, first, strong=True),
            in_column(index, top + 2 * _LINE, remark, FAINT_INK),
        ]
    top += 3 * _LINE
    for place, row in enumerate(sheet.rows):
        if place in sheet.dividers:
            elements += _divider(sheet.dividers[place], top, width)
            top += _LINE
        elements.append(box(_MARGIN, top, width, 0.5, RULE))
        for index in widths:
            cell, colour = row[index], INK
            if cell.heat is not None:
                background, colour = heat_colours(cell.heat)
                elements.append(box(lefts[index], top + 0.5, widths[index] - 0.5, _LINE - 0.5, background))
            elements += [in_column(index, top, cell.text, colour, cell.strong)] if cell.text else []
        top += _LINE
    return _with_notes(elements, sheet.notes, width, top)


def histogram(title: str, rows: Sequence[Row]) -> str:
    """A bar for each row, with a whisker for its 95% interval."""
    names = [f"{row.rank or ''} {shortened(row.algorithm, 32)}".strip() for row in rows]
    origin = _MARGIN + (max(map(cell_len, names), default=0) + 1) * LETTER_WIDTH
    width = origin + _AXIS_LENGTH + 12 * LETTER_WIDTH
    captions = divider_captions(rows)
    top = _MARGIN + 2.5 * _LINE

    def across(percent: float) -> float:
        return origin + percent / 100 * _AXIS_LENGTH

    elements = [label(_MARGIN, _MARGIN + _BASELINE, title, strong=True)]
    for percent in range(0, 101, 10):
        elements.append(label(across(percent), top - 6, f"{percent}%", "middle", FAINT_INK))
        elements.append(box(across(percent), top, 0.6, (len(rows) + len(captions)) * _LINE, RULE))
    for place, (row, name) in enumerate(zip(rows, names, strict=True)):
        if place in captions:
            elements += _divider(captions[place], top, width)
            top += _LINE
        low, high = row.interval or (row.percent, row.percent)
        mark = EARLIER_SCALE if row.earlier_scale and row.source == "published" else ""
        remark = "" if source_label(row) == "measured" else f" {source_label(row)}"
        elements += [
            label(origin - LETTER_WIDTH, top + _BASELINE, name, "end"),
            box(origin, top + 2, across(row.percent) - origin, _LINE - 4, viridis(row.percent / 100)),
            box(across(low), top + _LINE / 2 - 1, across(high) - across(low), 2, INK),
            label(across(high) + 6, top + _BASELINE, f"{mark}{row.percent:.1f}{remark}", colour=FAINT_INK),
        ]
        top += _LINE
    notes = {
        "A whisker is a 95% interval.": any(row.interval for row in rows),
        f"{EARLIER_SCALE} earlier scale": any(row.earlier_scale and row.source == "published" for row in rows),
    }
    return _with_notes(elements, [note for note, applies in notes.items() if applies], width, top)


def _divider(caption: str, top: float, width: float) -> list[str]:
    return [box(_MARGIN, top + 1, width, 1, FAINT_INK), label(_MARGIN, top + _BASELINE + 2, caption, colour=FAINT_INK)]


def _with_notes(elements: list[str], notes: Sequence[str], width: float, top: float) -> str:
    lines = [label(_MARGIN, top + (place + 1.2) * _LINE, note, colour=FAINT_INK) for place, note in enumerate(notes)]
    width = max([width, *(cell_len(note) * LETTER_WIDTH for note in notes)])
    return picture(width + 2 * _MARGIN, top + (len(notes) + 0.5) * _LINE + _MARGIN, elements + lines)
