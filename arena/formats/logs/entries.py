"""Turning a block of a log into an entry of the table, or saying why it can't be rated."""

import math
import re
import unicodedata

from arena.core import InputError
from arena.formats.document import printable
from arena.formats.logs.blocks import Block, ResultLine
from arena.formats.logs.writer import logged_name
from arena.lab.store import Imported
from arena.problems.benchmark import Test
from arena.problems.suites import SUITES, Suite

LONGEST_NAME = 80

_AUTHORS_SPELLINGS = {"(P_O)ES)": "(P+O)ES", "(P_O)ES": "(P+O)ES", "(PO)ES)": "(PO)ES"}
_NUMBER = re.compile(r"[-+]?(?:\d+[.,]?(?P<decimals>\d*)|[.,]\d+)(?:e[-+]?\d+)?", re.IGNORECASE)
_ROUNDING_OF_A_RESULT = 5e-6  # tables quote five decimals
_NAMED_AT_MOST = 6


def read_header(header: str) -> tuple[str, str, str]:
    """The name, the title and the settings of `NAME|Title|1|2|`, `C_AO_NAME|1|2` or `C_AO_NAME:1;2`."""
    header = unicodedata.normalize("NFC", printable(header))
    if "|" in header:
        name, *fields = (part.strip() for part in header.split("|"))
    else:
        name, _, settings = header[max(0, header.find("C_AO_")) :].partition(":")
        fields = [part.strip() for part in settings.split(";")]
    is_older_form = name.startswith("C_AO_")
    name = name.removeprefix("C_AO_").strip()
    has_title = "|" in header and not _NUMBER.fullmatch(fields[0])
    title = fields.pop(0) if has_title else ""
    if name == "ASBO" and (title.lower().startswith("adaptive social") or (is_older_form and not title)):
        name = "ASBO-social"
    elif name == "RW" and (not title or title.lower().startswith("random")):
        name = "Random"
    return _AUTHORS_SPELLINGS.get(name, name), "" if title == name else title, "|".join(filter(None, fields))


def entry_of(block: Block) -> Imported:
    """Raises InputError with the cause."""
    suite = _suite_of(block)
    if missing := [test for test in suite.tests if _key(test) not in block.results]:
        raise InputError(f"it lacks the tests {_some([f'{test.size} {test.problem}' for test in missing])}")
    results = tuple(_result(block.results[_key(test)], suite) for test in suite.tests)
    _check_total(block, results)
    name, title, settings = read_header(block.header or "")
    if not name:
        raise InputError("it has no name: put a line such as `NAME|Title|` above it")
    if "\ufffd" in name + title:
        raise InputError("its header is not UTF-8: give the file's code page, as in --encoding cp1251 or cp1252")
    if len(name) > LONGEST_NAME:
        raise InputError(f"its name is past the limit of {LONGEST_NAME} characters")
    return Imported(suite.name, name, settings, results, title)


def _key(test: Test) -> tuple[str, int]:
    return logged_name(test).casefold(), test.size


def _suite_of(block: Block) -> Suite:
    suite = max(SUITES.values(), key=lambda suite: sum(_key(test) in block.results for test in suite.tests))
    keys = set(map(_key, suite.tests))
    if foreign := [f"{line.size} {line.problem}" for key, line in block.results.items() if key not in keys]:
        raise InputError(f"it is from another stand: the suite {suite.name} has no test {_some(foreign)}")
    return suite


def _result(line: ResultLine, suite: Suite) -> float:
    where = f"{line.size} {line.problem} (line {line.line})"
    if line.allowed != suite.budget or line.used > suite.budget:
        spent = line.allowed if line.allowed != suite.budget else line.used
        raise InputError(f"{where} had {spent:,} evaluations, and the table takes a budget of {suite.budget:,}")
    value = _number(line.value)
    if not 0 <= value <= 1:
        raise InputError(f"the result of {where} is {line.value[:40]!r}, not a number from 0 to 1")
    return value + 0.0


def _check_total(block: Block, results: tuple[float, ...]) -> None:
    if block.is_cut:
        raise InputError("the file ends within its last result, with no total to check it by")
    if block.total is None:
        return
    written = _NUMBER.fullmatch(block.total)
    decimals = max(2, len(written["decimals"] or "")) if written else 0
    if not abs(_number(block.total) - sum(results)) <= 0.5 * 10.0**-decimals + _ROUNDING_OF_A_RESULT * len(results):
        raise InputError(f"its total is {block.total[:40] or 'empty'}, but its results add up to {sum(results):.5f}")


def _number(text: str) -> float:
    """No result or total reaches a thousand, so a comma can only be a decimal mark."""
    return float(text.replace(",", ".")) if _NUMBER.fullmatch(text) else math.nan


def _some(names: list[str]) -> str:
    more = f" and {len(names) - _NAMED_AT_MOST} more" if len(names) > _NAMED_AT_MOST else ""
    return ", ".join(names[:_NAMED_AT_MOST]) + more
