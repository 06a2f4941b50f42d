"""Documents as Markdown, in the dialect of code hosts."""

import re
from collections.abc import Iterable

from arena.formats.document import Cell, Document, Figure, Heading, Paragraph, Part, Sheet, printable

_MARKUP = re.compile(r"[\\`*_\[\]|~$]")
_BLOCK_START = re.compile(r"^(\s*\d*)([-+#=.)])(?=[\s#=-]|$)")


def to_markdown(document: Document) -> str:
    blocks = [f"# {escape(document.title)}"] if document.title else []
    return "\n\n".join(blocks + [_part(part) for part in document.parts]) + "\n"


def escape(text: str) -> str:
    text = printable(text).replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;")
    return _MARKUP.sub(r"\\\g<0>", text)


def _paragraph(text: str) -> str:
    return _BLOCK_START.sub(r"\1\\\2", escape(text))


def _part(part: Part) -> str:
    match part:
        case Heading():
            return f"## {escape(part.text)}"
        case Paragraph():
            return _paragraph(part.text)
        case Figure():
            return f"![{escape(part.caption)}]({part.file_name})"
        case Sheet():
            return _sheet(part)


def _sheet(sheet: Sheet) -> str:
    lines = [
        _row(escape(column.full_heading) for column in sheet.columns),
        _row("--:" if column.numeric else "---" for column in sheet.columns),
    ]
    caption_column = next((index for index, column in enumerate(sheet.columns) if not column.numeric), 0)
    for index, row in enumerate(sheet.rows):
        if index in sheet.dividers:
            caption = f"*{escape(sheet.dividers[index])}*"
            lines.append(_row(caption if place == caption_column else "" for place in range(len(sheet.columns))))
        lines.append(_row(map(_cell, row)))
    title = [f"**{escape(sheet.title)}**"] if sheet.title else []
    notes = ["\n".join(f"- {_paragraph(note)}" for note in sheet.notes)] if sheet.notes else []
    return "\n\n".join([*title, "\n".join(lines), *notes])


def _cell(cell: Cell) -> str:
    return f"**{escape(cell.text.strip())}**" if cell.strong and cell.text.strip() else escape(cell.text)


def _row(cells: Iterable[str]) -> str:
    return f"| {' | '.join(cells)} |"
