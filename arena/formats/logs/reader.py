"""Reading a log of the MQL5 stand, alone or within a page."""

from dataclasses import dataclass, field

from arena.core import InputError
from arena.formats.logs.blocks import find_blocks
from arena.formats.logs.entries import LONGEST_NAME, entry_of, unreadable_lines
from arena.formats.logs.headers import read_header
from arena.formats.logs.lines import without_prefixes
from arena.formats.logs.placement import Placement
from arena.formats.logs.reflow import reflowed
from arena.formats.logs.sources import source_lines
from arena.lab.store import Imported
from arena.problems.suites import Suite


@dataclass
class Reading:
    """All that a file holds."""

    placed: list[tuple[Imported, Placement]] = field(default_factory=list)  # each entry, and why it is in its suite
    faults: list[str] = field(default_factory=list)  # a line for each block that can't be rated

    @property
    def entries(self) -> list[Imported]:
        """The blocks that can be rated, in the file's order."""
        return [entry for entry, _ in self.placed]


def read_log(content: bytes, encoding: str | None = None, *, name: str = "", suite: Suite | None = None) -> Reading:
    """Read every block of a file.

    Args:
        content: A plain log, or a page in Markdown, HTML or MHTML.
        encoding: For a file that does not show its own.
        name: The file's name, whose suffix may tell its kind.
        suite: The table for every block, in place of the one that its results point to.

    Returns:
        An entry or a fault for each block.

    Raises:
        InputError: If the file has no block at all, or is past a limit.
    """
    blocks = find_blocks(reflowed(without_prefixes(source_lines(content, encoding, name))))
    if not blocks and content.startswith((b"%PDF", b"PK\x03\x04")):
        raise InputError("it is a PDF, an office document or an archive: save the page as HTML, Markdown or text")
    if not blocks:
        raise InputError("it has no line of the stand's, such as `5 Hilly's; Func runs: 10000; result: 0.5`")
    reading = Reading()
    for block in blocks:
        try:
            entry, placement = entry_of(block, suite)
        except InputError as error:
            called = read_header(block.header or "")[0][:LONGEST_NAME] or "a block"
            reading.faults.append(f"line {block.line}: {called} is not rated: {error}")
            continue
        reading.placed.append((entry, placement))
        if block.unreadable:
            reading.faults.append(f"line {block.line}: {entry.name} is rated, but {unreadable_lines(block)}")
    return reading
