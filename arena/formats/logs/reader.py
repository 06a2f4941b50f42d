"""Reading a log of the MQL5 stand."""

from dataclasses import dataclass, field

from arena.core import InputError
from arena.formats.logs.blocks import find_blocks
from arena.formats.logs.entries import LONGEST_NAME, entry_of, read_header
from arena.formats.logs.lines import messages
from arena.lab.store import Imported


@dataclass
class Reading:
    entries: list[Imported] = field(default_factory=list)
    faults: list[str] = field(default_factory=list)  # a line for each block that can't be rated


def read_log(content: bytes, encoding: str | None = None) -> Reading:
    """`encoding` is for a file that does not show its own. A file with no block at all is refused."""
    blocks = find_blocks(messages(content, encoding))
    if not blocks:
        raise InputError("it has no line of the stand's, such as `5 Hilly's; Func runs: 10000; result: 0.5`")
    reading = Reading()
    for block in blocks:
        try:
            reading.entries.append(entry_of(block))
        except InputError as error:
            name = read_header(block.header or "")[0][:LONGEST_NAME] or "a block"
            reading.faults.append(f"line {block.line}: {name} is not rated: {error}")
    return reading
