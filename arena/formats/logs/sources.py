"""Telling a plain log from a page in Markdown, HTML or MHTML, and getting its lines."""

import io
import re
from collections.abc import Iterable, Iterator
from pathlib import PurePath

from arena.core import InputError
from arena.formats.logs.decoding import decoded, html_within, is_mhtml
from arena.formats.logs.html_pages import html_lines
from arena.formats.logs.lines import Message
from arena.formats.logs.markdown_pages import markdown_lines

MAX_LOG_BYTES = 256_000_000
MAX_PAGE_BYTES = 32_000_000

_HTML_SUFFIXES, _MARKDOWN_SUFFIXES = (".html", ".htm", ".xhtml"), (".md", ".markdown", ".mdx")
_COLOUR_CODE = re.compile(r"\x1b\[[\d;]*m")
_TERMINAL_FILE = re.compile(r"\w\w\t\d\t\d\d:\d\d:\d\d")
_WHOLE_HTML = re.compile(r"\s*(?:<(?:\?xml|!--)[^>]*>\s*)*<(?:!doctype\s+html|html|head|body)\b", re.IGNORECASE)
_LINE_TAG = re.compile(r"<br\b[^<>]{0,200}>|</(?:p|div|pre|td|li|table)>", re.IGNORECASE)
_ESCAPE = re.compile(r"\\[|_=';]")
_SIGNS_OF_MARKDOWN = (
    _ESCAPE.pattern,
    r"\\ *$",  # a hard break
    r"&(?:#\d+|#x[\da-f]+|nbsp|apos|rsquo);",
    r"\*\*\S.{0,500}\*\*",
    r"\]\((?:http|/)",  # a link
    r"^ {0,3}(?:```|~~~|#{1,6} |\| )",  # a fence, a heading or a table's row
    r"^\W{0,9}(?:[*_`|]|<\w[^<>]{0,200}>|[-+] )(?:All score|\d+ \w+.s;|=====)",  # markup before a line of the stand's
    r"(?:result|score): ?[*_`<=]",  # or before its figure
)
_MARKDOWN = re.compile("|".join(_SIGNS_OF_MARKDOWN), re.MULTILINE)


def source_lines(content: bytes, encoding: str | None = None, name: str = "") -> Iterable[Message]:
    """The text that a reader of the file sees. A plain log is taken as it is, so a name in it may hold any character.

    The suffix of `name` may tell the file's kind. Otherwise its content does.
    """
    suffix = PurePath(name).suffix.lower()
    if len(content) > MAX_PAGE_BYTES:
        if is_mhtml(content) or suffix in _HTML_SUFFIXES + _MARKDOWN_SUFFIXES:
            raise InputError(f"it is past the limit of {MAX_PAGE_BYTES // 10**6} MB for a page")
        return _plain_lines(decoded(content, encoding))
    if is_mhtml(content):
        return html_lines(html_within(content, encoding))
    text = _COLOUR_CODE.sub("", decoded(content, encoding).read())
    if _is_html(text, suffix):
        return html_lines(text)
    if suffix in _MARKDOWN_SUFFIXES or _shows_markup(text):
        return markdown_lines(text)
    return _plain_lines(io.StringIO(text))


def _is_html(text: str, suffix: str) -> bool:
    """Markdown may hold tags too, but it has escapes, and seldom starts with a tag."""
    if _WHOLE_HTML.match(text):
        return True
    if suffix in _MARKDOWN_SUFFIXES or not _LINE_TAG.search(text):
        return False
    return suffix in _HTML_SUFFIXES or (text.lstrip().startswith("<") and not _ESCAPE.search(text))


def _shows_markup(text: str) -> bool:
    return not _TERMINAL_FILE.match(text) and bool(_LINE_TAG.search(text) or _MARKDOWN.search(text))


def _plain_lines(lines: Iterable[str]) -> Iterator[Message]:
    for number, line in enumerate(lines, 1):
        yield Message(number, line.rstrip("\n"), is_cut=not line.endswith("\n"))
