"""The lines of a Markdown page, without their markup.

Converters write Markdown that no renderer would show as it was: a rule turns the line above it into a heading, and a
header's bars cut a table's row short. So a page is taken line by line, and only the inline markup is rendered.
"""

import re
from collections.abc import Iterator
from itertools import pairwise

from markdown_it import MarkdownIt

from arena.formats.logs.html_pages import column_sender, html_lines
from arena.formats.logs.lines import Message

_INLINE = MarkdownIt("commonmark")
_STRUCTURE = MarkdownIt("commonmark").disable(["inline", "html_block", "code"])

_MARKUP = re.compile(r"[\\*_`<&\[]|==[^=]")
_CONVERTED = re.compile(r"\\[|_=]|\\\s*$|<br\b")  # some converters escape the text of a fence too
_MARGIN = re.compile(r"\s*(?:>\s*|(?:#{1,6}|[-+*]|\d{1,3}[.)])\s+)*")
_PANDOC_SPAN = re.compile(r"\[(?P<text>[^\[\]]{0,500})\]\{[^{}]{0,500}\}")
_CLASS_PREFIX = re.compile(r"C\\*_AO\\*_")  # unless it is escaped, `_(` ends an emphasis
_OPEN_TAG = re.compile(r"<(?:a|b|div|font|i|p|span|td)(?: [^<>]*)?$")
_LONGEST_TAG = 500
_COLUMN_DASHES = re.compile(r"  -{3,}(?: -{3,}){1,30}")
_SPACED_BAR = re.compile(r"(?<!\S)\|(?!\S)")
_UNESCAPED_BAR = re.compile(r"(?<!\\)\|")
_LEFT_BY_RENDERING = (
    r"^[*_]+|\*\*+|(?<![*_\\ ])[*_\\ ]+$",  # emphasis that spans lines or has a space inside it, and a hard break
    r"`+(?!s;)",  # a code span that spans lines, unless it is the apostrophe of a result
    r"(?<!=)==(?!=)",  # a highlight
    r"(?<!\\)\\+(?=[|_=()'.]|$)",  # a second escape
)
_LEFT_OVER = re.compile("|".join(_LEFT_BY_RENDERING))


def markdown_lines(page: str) -> Iterator[Message]:
    """The columns of a table are senders of their own, since logs may stand side by side."""
    lines, fenced = _with_whole_tags(page.split("\n")), _fenced(page)
    for index, line in enumerate(_with_bars(lines)):
        is_cut = index == len(lines) - 1 and not line.endswith(("*", "_", "`", "|", ">"))
        if index in fenced and not _CONVERTED.search(line):
            yield Message(index + 1, line, is_cut=is_cut)
            continue
        cells = _cells(_without_margin(line))
        for column, cell in enumerate(cells):
            sender = "" if cells[-1] else column_sender(column)  # the last cell of an open row runs on below
            yield from (Message(index + 1, text, sender, is_cut) for text in _rendered(_without_margin(cell)))


def _fenced(page: str) -> set[int]:
    """The lines within fences, whose text is literal."""
    if "```" not in page and "~~~" not in page:
        return set()
    fences = (token.map for token in _STRUCTURE.parse(page) if token.type == "fence" and token.map)
    return {index for start, end in fences for index in range(start + 1, end)}


def _with_whole_tags(lines: list[str]) -> list[str]:
    """A line that was wrapped within a tag joins the next, and leaves its own place empty."""
    for index in range(1, len(lines)):
        if ">" in lines[index] and _OPEN_TAG.search(lines[index - 1][-_LONGEST_TAG:]):
            lines[index - 1 : index + 1] = "", f"{lines[index - 1]} {_without_margin(lines[index])}"
    return lines


def _with_bars(lines: list[str]) -> Iterator[str]:
    """Pandoc lines up a table's cells under runs of dashes. Such rows get the bars that other tables have."""
    starts: list[int] = []
    for line in lines:
        if _COLUMN_DASHES.fullmatch(line):
            starts = [dashes.start() for dashes in re.finditer("-+", line)]
        elif line and not line.startswith("  "):
            starts = []
        cells = [line[start:end] for start, end in pairwise([*starts, None])]
        yield f"| {' | '.join(cells)} |" if cells and line else line


def _without_margin(line: str) -> str:
    return _MARGIN.sub("", line, count=1).rstrip()


def _cells(line: str) -> list[str]:
    """Where a header's own bars may be unescaped, only a bar between spaces parts two cells."""
    if not line.startswith("|"):
        return _SPACED_BAR.split(line) if "<br" in line else [line]
    is_tight = "\\|" in line or "&#124;" in line or not (line.startswith("| ") or "<br" in line)
    return (_UNESCAPED_BAR if is_tight else _SPACED_BAR).split(line[1:])


def _rendered(source: str) -> list[str]:
    if not _MARKUP.search(source):
        return [source]
    source = _CLASS_PREFIX.sub(r"C\\_AO\\_", _PANDOC_SPAN.sub(r"\g<text>", source))
    return [_LEFT_OVER.sub("", line.text) for line in html_lines(_INLINE.renderInline(source))]
