"""Turning a block of a log into an entry of the table, or saying why it can't be rated."""

import math

from arena.core import InputError
from arena.formats.logs.blocks import LogBlock, ResultLine
from arena.formats.logs.grammar import NUMBER
from arena.formats.logs.headers import read_header
from arena.formats.logs.placement import Placement, place_by_megacity
from arena.formats.logs.writer import logged_name
from arena.lab.store import Imported
from arena.problems.benchmark import Test
from arena.problems.suites import STAND, SUITES, Suite, find_suite

LONGEST_NAME = 80

_ROUNDING_OF_A_RESULT = 5e-6  # tables quote five decimals
_NAMED_AT_MOST = 6


def entry_of(block: LogBlock, chosen: Suite | None = None) -> tuple[Imported, Placement]:
    """The entry, for the `chosen` suite's table or else for its own. Raises InputError with the cause."""
    if block.is_composite:
        raise InputError("it is from the author's composite test, which has no table")
    if not block.results:
        raise InputError(unreadable_lines(block) or f"it has a total, {(block.total or '')[:40]}, but no results")
    named = _suite_named_by_tests(block)
    if missing := [f"{test.size} {test.problem}" for test in named.tests if _key(test) not in block.results]:
        raise InputError(", and ".join(filter(None, [f"it lacks the tests {_some(missing)}", unreadable_lines(block)])))
    lines = [block.results[_key(test)] for test in named.tests]
    results = tuple(_result(line, named) for line in lines)
    _check_total(block, results)
    name, title, settings = read_header(block.header or "")
    if not name:
        raise InputError("it has no name: put a line such as `NAME|Title|` above it")
    if "\ufffd" in name + title:
        raise InputError("its header is not UTF-8: give the file's code page, as in --encoding cp1251 or cp1252")
    if len(name) > LONGEST_NAME:
        raise InputError(f"its name is past the limit of {LONGEST_NAME} characters")
    placement = _placement(block, named, lines, chosen)
    return Imported(placement.suite.name, name, settings, results, title), placement


def unreadable_lines(block: LogBlock) -> str:
    """What to say of the block's lines that look like results but can't be read, if it has any."""
    if not block.unreadable:
        return ""
    first, *others = block.unreadable
    more = f", nor can {len(others)} more" if others else ""
    return f"the result in line {first.line}, {first.text[:80]!r}, can't be read{more}"


def _key(test: Test) -> tuple[str, int]:
    return logged_name(test).casefold(), test.size


def _suite_named_by_tests(block: LogBlock) -> Suite:
    """The first of those that fit best, so `stand` for either stand."""
    suite = max(SUITES.values(), key=lambda suite: sum(_key(test) in block.results for test in suite.tests))
    keys = set(map(_key, suite.tests))
    if foreign := [f"{line.size} {line.problem}" for key, line in block.results.items() if key not in keys]:
        raise InputError(f"it is from another stand: the suite {suite.name} has no test {_some(foreign)}")
    return suite


def _placement(block: LogBlock, named: Suite, lines: list[ResultLine], chosen: Suite | None) -> Placement:
    if chosen is not None:
        placement = Placement(chosen, "--suite says so")
    elif block.suite is not None:
        placement = Placement(find_suite(block.suite), "the log says so")
    elif named is STAND:
        placement = place_by_megacity([line.value.replace(",", ".") for line in lines])
    else:
        placement = Placement(named, "the names of the tests say so")
    # Bare names may stand for any form of the problems, but a log that names a form has no other table.
    tests = [(test.problem.casefold(), test.size) for test in placement.suite.tests]
    if placement.suite is not named and tests != list(map(_key, named.tests)):
        raise InputError(f"its tests are those of {named.name}, not of {placement.suite.name}")
    return placement


def _result(line: ResultLine, suite: Suite) -> float:
    where = f"{line.size} {line.problem} (line {line.line})"
    if line.allowed != suite.budget or line.used > suite.budget:
        spent = line.allowed if line.allowed != suite.budget else line.used
        raise InputError(f"{where} had {spent:,} evaluations, and the table takes a budget of {suite.budget:,}")
    value = _number(line.value)
    if not 0 <= value <= 1:
        raise InputError(f"the result of {where} is {line.value[:40]!r}, not a number from 0 to 1")
    return value + 0.0


def _check_total(block: LogBlock, results: tuple[float, ...]) -> None:
    if block.is_cut:
        raise InputError("the file ends within its last result, with no total to check it by")
    if block.total is None:
        return
    written = NUMBER.fullmatch(block.total)
    decimals = max(2, len(written["decimals"] or "")) if written else 0
    if not abs(_number(block.total) - sum(results)) <= 0.5 * 10.0**-decimals + _ROUNDING_OF_A_RESULT * len(results):
        raise InputError(f"its total is {block.total[:40] or 'empty'}, but its results add up to {sum(results):.5f}")


def _number(text: str) -> float:
    """No result or total reaches a thousand, so a comma can only be a decimal mark."""
    return float(text.replace(",", ".")) if NUMBER.fullmatch(text) else math.nan


def _some(names: list[str]) -> str:
    more = f" and {len(names) - _NAMED_AT_MOST} more" if len(names) > _NAMED_AT_MOST else ""
    return ", ".join(names[:_NAMED_AT_MOST]) + more
