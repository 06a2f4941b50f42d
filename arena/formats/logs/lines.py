"""From the bytes of a log to its messages, without what the terminal put in front of them."""

import codecs
import io
import re
from collections.abc import Iterator
from dataclasses import dataclass

from arena.core import InputError
from arena.core.encodings import evident_encoding

MAX_LOG_BYTES = 256_000_000
_LONGEST_MESSAGE = 2000

_SCRIPT = r"[^\t|]{1,200}? \([^\s(),|]+, ?(?:[MHDW]\d+|MN\d?|Daily|Weekly|Monthly)\):?"
_DATE = r"(?:\d{4}[-./]\d\d[-./]\d\d|\d\d?[-./]\d\d?[-./]\d{4})"
_TIME = r"\d\d?:\d\d:\d\d(?:[.,]\d+)?"
_PREFIX = re.compile(
    r"(?:>\s+)*"  # a quotation in a forum or a mail
    r"(?:(?:\w\w\s+)?\d\s+(?=\d\d:))?"  # the code and the level in the terminal's own file
    rf"(?:(?:{_DATE}[\sT]+)?{_TIME}\s+(?P<column>[^\t|]+\t|Core \d+\s+)?)?"
    rf"(?:{_DATE}\s+{_TIME}\s+)?"  # the tester's own clock
    rf"(?P<script>{_SCRIPT}\s+)?"
)
_ODD_SPACES = str.maketrans({"\xa0": " ", "\u202f": " ", "\u2009": " "} | dict.fromkeys("\u200b\ufeff\x00\x1a"))


@dataclass(frozen=True)
class Message:
    line: int
    sender: str  # the script and its chart: two that run at once take turns in one log
    text: str
    is_cut: bool  # the file ends in the middle of its line


def messages(content: bytes, encoding: str | None = None) -> Iterator[Message]:
    """A byte that the encoding can't read becomes U+FFFD, which matters only in a name."""
    chosen = evident_encoding(content) or _checked(encoding or "utf-8")
    for number, line in enumerate(io.TextIOWrapper(io.BytesIO(content), chosen, errors="replace"), 1):
        if len(line) > _LONGEST_MESSAGE:
            continue
        text = (line if line.isascii() and line[:-1].isprintable() else line.translate(_ODD_SPACES)).strip()
        prefix = _PREFIX.match(text)
        assert prefix is not None  # every part of it is optional
        if text := text[prefix.end() :].strip():
            sender = " ".join((prefix["script"] or prefix["column"] or "").split())
            yield Message(number, sender, text, is_cut=not line.endswith("\n"))


def _checked(encoding: str) -> str:
    try:
        b"\n".decode(encoding, "replace")
    except (LookupError, ValueError):
        raise InputError(f"unknown encoding {encoding!r}: a Windows code page is written as cp1251 or cp1252") from None
    return codecs.lookup(encoding).name
