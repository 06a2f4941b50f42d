"""The messages of a log: its lines, without what the terminal put in front of them."""

import re
from collections.abc import Iterable, Iterator
from typing import NamedTuple

_SCRIPT = r"[^\t|]{1,200}? \([^\s(),|]+, ?(?:[MHDW]\d+|MN\d?|Daily|Weekly|Monthly)\):?"
_DATE = r"(?:\d{4}[-./]\d\d[-./]\d\d|\d\d?[-./]\d\d?[-./]\d{4})"
_TIME = r"\d\d?:\d\d:\d\d(?:[.,]\d+)?"
_PREFIX = re.compile(
    r"(?:>\s*)*"  # a quotation in a forum or a mail
    r"(?:(?:\w\w\s+)?\d\s+(?=\d\d:))?"  # the code and the level in the terminal's own file
    rf"(?:(?:{_DATE}[\sT]+)?{_TIME}\s+(?P<source>[^\t|]+\t|Core \d+\s+)?)?"
    rf"(?:{_DATE}\s+{_TIME}\s+)?"  # the tester's own clock
    rf"(?P<script>{_SCRIPT}\s+)?"
)
_NEXT_STAMP = re.compile(rf"(?<=.)(?=\d{{4}}\.\d\d\.\d\d {_TIME}\s+[^\t|:]{{1,200}}? \([^\s(),|]+, ?\w+\))")
_INVISIBLE = "\u200b\u200e\u200f\u2060\ufeff\xad\x00\x1a"
_ODD_SPACES = str.maketrans(dict.fromkeys("\xa0\u2002\u2003\u2009\u202f\u3000", " ") | dict.fromkeys(_INVISIBLE))


class Message(NamedTuple):
    """A line, or the part of one that holds one thing."""

    line: int
    text: str
    sender: str = ""  # the script and its chart, or a table's column: two logs may take turns in one file
    is_cut: bool = False  # the file ends in the middle of it


def without_prefixes(lines: Iterable[Message]) -> Iterator[Message]:
    """Each line that has any text, with the script that its prefix names as its sender."""
    for line in lines:
        whole = line.text if line.text.isascii() and line.text.isprintable() else line.text.translate(_ODD_SPACES)
        has_many = whole.count(") ") + whole.count(")\t") > 1 and "=====" in whole
        for part in _NEXT_STAMP.split(whole) if has_many else (whole,):
            prefix = _PREFIX.match(text := part.strip())
            assert prefix is not None  # every part of it is optional
            if text := text[prefix.end() :].strip():
                script = " ".join((prefix["script"] or prefix["source"] or "").split())
                yield Message(line.line, text, line.sender + script, line.is_cut)
