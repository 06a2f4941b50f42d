"""Finding the stand's blocks among the messages of a log."""

import re
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, field

from arena.core import InputError
from arena.formats.logs.grammar import COMPOSITE_RESULT, RESULT, RULE, SUITE, TOTAL, TRACE_OF_A_RESULT
from arena.formats.logs.headers import HeaderSearch
from arena.formats.logs.lines import Message

MAX_BLOCKS = 5000


@dataclass(frozen=True)
class ResultLine:
    """A test's result, with its value as the log has it."""

    line: int
    problem: str
    size: int
    used: int
    allowed: int
    value: str


@dataclass
class LogBlock:
    """What the stand prints for one algorithm: a header, lines of results and a total."""

    line: int
    sender: str
    header: str | None
    results: dict[tuple[str, int], ResultLine] = field(default_factory=dict)
    total: str | None = None
    suite: str | None = None  # if it names one
    is_composite: bool = False  # it is of the author's composite test
    is_cut: bool = False  # the file ends within its last number
    unreadable: list[Message] = field(default_factory=list)  # lines that look like results


def find_blocks(messages: Iterable[Message]) -> list[LogBlock]:
    """The blocks in the file's order. Whatever looks like a result or a total is in one, readable or not."""
    blocks: list[LogBlock] = []
    finders: dict[str, _BlockFinder] = defaultdict(lambda: _BlockFinder(blocks))
    for message in messages:
        finders[message.sender].read(message)
        if len(blocks) > MAX_BLOCKS:
            raise InputError(f"it is past the limit of {MAX_BLOCKS:,} blocks")
    return sorted(blocks, key=lambda block: (block.line, block.sender))


class _BlockFinder:
    """Follows the messages of one sender. An algorithm may print lines of its own anywhere among the stand's."""

    def __init__(self, blocks: list[LogBlock]) -> None:
        self._blocks = blocks
        self._open: LogBlock | None = None
        self._search = HeaderSearch()

    def read(self, message: Message) -> None:
        text = message.text
        if RULE.fullmatch(text):
            self._search.see_rule()
        elif "runs" in text.lower() and (result := RESULT.search(text)):
            self._add(message, result)
        elif "|" not in text and (total := TOTAL.match(text)):
            self._close(message, total["value"].rstrip('.,;"'))
        elif self._open is not None and (suite := SUITE.fullmatch(text)):
            self._open.suite = suite["name"]
        elif COMPOSITE_RESULT.match(text):
            self._open = None
            self._block_for(message).is_composite = True
            self._open = None
        elif TRACE_OF_A_RESULT.search(text):
            self._block_for(message).unreadable.append(message)
        else:
            self._search.see(message)

    def _add(self, message: Message, found: re.Match[str]) -> None:
        used, allowed = int(found["used"]), int(found["allowed"] or found["used"])
        value = found["value"].rstrip(".,;")
        result = ResultLine(message.line, found["problem"], int(found["size"]), used, allowed, value)
        test = result.problem.casefold(), result.size
        block = self._block_for(message, test)
        block.results[test], block.is_cut = result, message.is_cut

    def _close(self, message: Message, total: str) -> None:
        # Prose may quote the total of a block again.
        if self._open is None and total[:1].isdigit() and all(block.total != total for block in self._blocks):
            self._block_for(message)
        if self._open is not None:
            self._open.total, self._open.is_cut = total, False
        self._open, self._search = None, HeaderSearch()

    def _block_for(self, message: Message, test: tuple[str, int] | None = None) -> LogBlock:
        """The open block, unless a header or a second result of the same test shows that a new one has begun."""
        search, self._search = self._search, HeaderSearch()
        search.see_result()
        block, header = self._open, search.header
        if block is None or test in block.results or search.is_certain or (header and not block.results):
            block = self._open = LogBlock((header or message).line, message.sender, header.text if header else None)
            self._blocks.append(block)
        return block
