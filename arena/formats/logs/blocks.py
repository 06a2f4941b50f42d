"""Finding the stand's blocks among the messages of a log. A block is a header, lines of results and a total."""

import re
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, field

from arena.core import InputError
from arena.formats.logs.lines import Message

MAX_BLOCKS = 5000

# A typographic one in a code page is one or two unreadable bytes; in cp932 the second reads as "f".
_APOSTROPHE = r"(?:['’‘`´ʼ′?]|\ufffd{1,2}f?)"
_RESULT = re.compile(
    rf"(?<![\w.])(?P<size>\d{{1,9}})\s+(?P<problem>\w[^;]{{0,60}}?)(?:{_APOSTROPHE}s)?\s*;\s*Func\s+runs:?\s*"
    r"(?P<used>\d{1,12})\s*(?:\(\s*(?P<allowed>\d{1,12})\s*\))?\s*;?\s*result:?\s*(?P<value>.*)",
    re.IGNORECASE,
)
_TOTAL = re.compile(r"All\s+score(?:\s+for\s[^:]*)?:\s*(?P<value>[^\s(]*)", re.IGNORECASE)
_RULE = re.compile(r"={5,}")
_BARE_HEADER = re.compile(r"[(\[]?[^\W_][^\s:]*(?<![.,])(?::[-+\d.;eE ]+)?")


@dataclass(frozen=True)
class ResultLine:
    line: int
    problem: str
    size: int
    used: int
    allowed: int
    value: str


@dataclass
class Block:
    line: int
    header: str | None
    results: dict[tuple[str, int], ResultLine] = field(default_factory=dict)
    total: str | None = None
    is_cut: bool = False  # the file ends within its last number


def find_blocks(messages: Iterable[Message]) -> list[Block]:
    blocks: list[Block] = []
    readers: dict[str, _Reader] = defaultdict(lambda: _Reader(blocks))
    for message in messages:
        readers[message.sender].read(message)
        if len(blocks) > MAX_BLOCKS:
            raise InputError(f"it is past the limit of {MAX_BLOCKS:,} blocks")
    return blocks


class _Reader:
    """Follows the messages of one sender. An algorithm may print lines of its own anywhere among the stand's."""

    def __init__(self, blocks: list[Block]) -> None:
        self._blocks = blocks
        self._open: Block | None = None
        self._header: Message | None = None  # the likeliest since the last result
        self._likelihood = 0
        self._last: Message | None = None

    def read(self, message: Message) -> None:
        text = message.text
        if _RULE.fullmatch(text):
            if self._last is not None:
                self._consider(self._last, is_above_rule=True)
            self._last = None
        elif "|" not in text and "runs" in text.lower() and (result := _RESULT.search(text)):
            self._add(message, result)
        elif "|" not in text and (total := _TOTAL.match(text)):
            if self._open is not None:
                self._open.total, self._open.is_cut = total["value"], False
            self._open, self._header, self._last, self._likelihood = None, None, None, 0
        else:
            self._consider(message, is_above_rule=False)
            self._last = message

    def _consider(self, message: Message, is_above_rule: bool) -> None:
        if "|" in message.text or "C_AO_" in message.text:
            likelihood = 3 if is_above_rule else 2
        elif is_above_rule and _BARE_HEADER.fullmatch(message.text):
            likelihood = 1
        else:
            return
        if likelihood >= self._likelihood:
            self._header, self._likelihood = message, likelihood

    def _add(self, message: Message, found: re.Match[str]) -> None:
        used, allowed = int(found["used"]), int(found["allowed"] or found["used"])
        result = ResultLine(message.line, found["problem"], int(found["size"]), used, allowed, found["value"])
        test, header = (result.problem.casefold(), result.size), self._header
        is_announced = header is not None and (header.text.endswith("|") or header.text.startswith("C_AO_"))
        if self._open is None or test in self._open.results or (is_announced and self._likelihood == 3):
            self._open = Block(header.line, header.text) if header else Block(message.line, None)
            self._blocks.append(self._open)
        self._open.results[test], self._open.is_cut = result, message.is_cut
        self._header, self._last, self._likelihood = None, None, 0
