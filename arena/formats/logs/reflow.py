"""Putting back the line breaks of a log that a page has wrapped, or run together into one paragraph."""

import re
from collections.abc import Iterable, Iterator

from arena.formats.logs.grammar import APOSTROPHE, COLON, TEST
from arena.formats.logs.lines import Message

_LONGEST_MESSAGE = 2000
_REACH = 40  # how much of two lines tells whether they are one

# The places in a result or a total where a line can have been wrapped.
_WRAP = re.compile(
    rf"\d\n[^\W\d]\S*{APOSTROPHE}s;|;\nFunc\b|Func\nruns|Func runs:?\n\d|runs:? [\d()]+;?\nresult"
    r"|result:\n\d+[.,]|All\nscore|All score:\n\d+[.,]"
)
_WRAPPED_START = re.compile(rf"\S+{APOSTROPHE}s;|Func|runs|result|score|\d+[.,;(]|\d+(?: result|$)")
_HAS_FIGURES = re.compile(r"Func\s+runs\W{1,9}\d|All\s+score[^:]{0,200}:\s?\d", re.IGNORECASE)
_HEADER_AND_RULE = re.compile(r"(?:\S\||C_AO_)[^=]{0,500}={5}")
# With no space between two lines, a result's last digits run into the next size.
_GLUED_SIZE = re.compile(rf"(result: ?\d[.,]\d+?)(?=(?:500|25|5) [^\W\d]\w*{APOSTROPHE}s;)")
_PART = re.compile(
    r"={5,}"
    rf"|(?<![\w.]){TEST}[^=]{{0,40}}?result\s?{COLON}?\s*(?:(?!All\s)[^\s=|])*"
    r"(?:\s\d+(?!\S)(?!\s+[^\W\d]\S*;))?"  # digits that have come loose stay, so that the value is refused
    rf"|All\s+score(?:\s+for\s[^:]{{0,200}})?\s?{COLON}\s*\d[\d.,]*(?:\s*\([^()]{{0,20}}\))?",
    re.IGNORECASE,
)


def reflowed(messages: Iterable[Message]) -> Iterator[Message]:
    """A message for each header, rule, result and total, and for the text between them."""
    for message in _unwrapped(messages):
        text = message.text
        if not _HAS_FIGURES.search(text) and not (
            "=====" in text[1:] and text[0] != "=" and _HEADER_AND_RULE.search(text)
        ):
            yield message if len(text) <= _LONGEST_MESSAGE else message._replace(text=text[:_LONGEST_MESSAGE])
        else:
            for part in _parts(_GLUED_SIZE.sub(r"\1 ", text)):
                yield Message(
                    message.line, part[-_LONGEST_MESSAGE:], message.sender, message.is_cut and text.endswith(part)
                )


def _unwrapped(messages: Iterable[Message]) -> Iterator[Message]:
    """A sender's last line is held back, as its next one may be the rest of it."""
    held: dict[str, list[Message]] = {}
    for message in messages:
        lines = held.pop(message.sender, [])
        if lines and not _continues(lines, message):
            yield _joined(lines)
            lines = []
        lines.append(message)
        held[message.sender] = lines
    yield from map(_joined, held.values())


def _continues(lines: list[Message], message: Message) -> bool:
    if not _WRAPPED_START.match(message.text, 0, _REACH):
        return False
    end = " ".join(line.text[-_REACH:] for line in lines[-3:])
    return bool(_WRAP.search(f"{end}\n{message.text[:_REACH]}"))


def _joined(lines: list[Message]) -> Message:
    first, last = lines[0], lines[-1]
    return first if first is last else last._replace(line=first.line, text=" ".join(line.text for line in lines))


def _parts(text: str) -> Iterator[str]:
    end = 0
    for found in _PART.finditer(text):
        yield from _between(text[end : found.start()])
        yield found[0].rstrip('"')
        end = found.end()
    yield from _between(text[end:])


def _between(text: str) -> Iterator[str]:
    """What lies between the figures may start with the bar of a table cell."""
    text = text.strip().removeprefix("|").strip()
    if text.strip('|-"; '):
        yield text
