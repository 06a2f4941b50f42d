"""Documents as one self-contained page, whose tables sort by any column."""

import math
from base64 import b64encode
from html import escape
from itertools import groupby
from pathlib import Path

from arena.formats.document import Cell, Column, Document, Figure, Heading, Paragraph, Part, Sheet, printable
from arena.formats.heat import heat_colours

_LONGEST_LINE = 24  # letters of a cell's text, past which it may wrap


def to_html(document: Document) -> str:
    style, script = (Path(__file__).with_name(name).read_text(encoding="utf-8") for name in ("page.css", "page.js"))
    title = document.title or next((sheet.title for sheet in document.sheets if sheet.title), "arena")
    lines = [
        "<!DOCTYPE html>",
        '<html lang="en">',
        '<head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">',
        f"<title>{_text(title)}</title>",
        f"<style>\n{style}</style></head>",
        "<body>",
        *([f"<h1>{_text(title)}</h1>"] if document.title else []),
        *map(_part, document.parts),
        f"<script>\n{script}</script>",
        "</body></html>\n",
    ]
    return "\n".join(lines)


def _text(text: str) -> str:
    return escape(printable(text))


def _part(part: Part) -> str:
    match part:
        case Heading():
            return f"<h2>{_text(part.text)}</h2>"
        case Paragraph():
            return f"<p>{_text(part.text)}</p>"
        case Figure():
            # As an image, each picture keeps its ids and styles to itself.
            source, caption = b64encode(part.draw().encode()).decode(), _text(part.caption)
            image = f'<img alt="{caption}" src="data:image/svg+xml;base64,{source}">'
            return f"<figure>{image}<figcaption>{caption}</figcaption></figure>"
        case Sheet():
            return _sheet(part)


def _sheet(sheet: Sheet) -> str:
    lines = [f"<h3>{_text(sheet.title)}</h3>"] if sheet.title else []
    lines.append('<div class="sheet"><table><thead>')
    if any(column.group for column in sheet.columns):
        spans = groupby(column.group for column in sheet.columns)
        groups = (f'<th class="group" colspan="{len(list(members))}">{_text(group)}</th>' for group, members in spans)
        lines.append(f"<tr>{''.join(groups)}</tr>")
    lines.append(f"<tr>{''.join(map(_heading, sheet.columns))}</tr></thead><tbody>")
    for index, row in enumerate(sheet.rows):
        if index in sheet.dividers:
            caption = _text(sheet.dividers[index])
            lines.append(f'<tr class="divider"><td class="text" colspan="{len(sheet.columns)}">{caption}</td></tr>')
        lines.append(f"<tr>{''.join(map(_cell, row, sheet.columns))}</tr>")
    lines.append("</tbody></table></div>")
    return "\n".join(lines + [f'<p class="note">{_text(note)}</p>' for note in sheet.notes])


def _heading(column: Column) -> str:
    first, remark = map(_text, column.heading_lines)
    alignment = "" if column.numeric else ' class="text"'
    return f'<th scope="col"{alignment}><button>{first}{f"<small>{remark}</small>" if remark else ""}</button></th>'


def _cell(cell: Cell, column: Column) -> str:
    attributes = "" if column.numeric else f' class="text{" wordy" * (len(cell.text) > _LONGEST_LINE)}"'
    if cell.number is not None and not math.isnan(cell.number):
        attributes += f' data-number="{format(cell.number, ".10g").replace("inf", "Infinity")}"'
    if cell.heat is not None:
        attributes += ' style="background:{};color:{}"'.format(*heat_colours(cell.heat))
    return f"<td{attributes}>{f'<strong>{_text(cell.text)}</strong>' if cell.strong else _text(cell.text)}</td>"
