"""`arena import`"""

import glob
import os
import sys
from pathlib import Path
from typing import Annotated

from cyclopts import Parameter

from arena.cli.format_options import PlainFormat
from arena.cli.output import show
from arena.core import InputError
from arena.formats.document import printable
from arena.formats.logs.importing import store_imports
from arena.formats.logs.placement import Placement
from arena.formats.logs.reader import read_log
from arena.formats.logs.sources import MAX_LOG_BYTES
from arena.formats.reports.imports import imports_report
from arena.lab.store import Imported
from arena.problems.suites import find_suite

_STANDARD_INPUT = "-"
_FILE = Parameter(name="FILE", help="A log, a saved page, or - for standard input.", allow_leading_hyphen=True)


def command(
    *files: Annotated[str, _FILE],
    suite: Annotated[
        str | None, Parameter(help="The table to enter, if not the one that the results point to.")
    ] = None,
    encoding: Annotated[str | None, Parameter(help="The code page, such as cp1251, if it is not Unicode.")] = None,
    format: PlainFormat = "table",
) -> None:
    """Enter the results in MQL5 stand logs into the table. A block that can't be rated is named; the others enter."""
    if not files:
        raise InputError("name at least one log, or - for standard input")
    if unknown := [file for file in files if file.startswith("--")]:
        raise InputError(f"unknown option {unknown[0]}")
    chosen = None if suite is None else find_suite(suite)
    placed: list[tuple[Imported, Placement]] = []
    faults: list[str] = []
    for file in (match for pattern in files for match in _expanded(pattern)):
        where = "standard input" if file == _STANDARD_INPUT else file
        try:
            reading = read_log(_content(file), encoding, name=file, suite=chosen)
        except InputError as error:
            faults.append(f"can't import {where}: {error}")
        else:
            placed += reading.placed
            faults += [f"{where}, {fault}" for fault in reading.faults]
    if placed:
        show(imports_report(store_imports(placed, move=chosen is not None)), format)
    for fault in faults[:-1]:
        print(f"arena: {printable(fault)}", file=sys.stderr)
    if faults:
        raise InputError(faults[-1])


def _expanded(name: str) -> list[str]:
    """Windows leaves `*.log` to the program. Real names have `?` and brackets, so those are first taken as they are."""
    if os.path.lexists(name):
        return [name]
    with_plain_brackets = name.replace("[", "[[]")
    for pattern in ("*".join(map(glob.escape, name.split("*"))), with_plain_brackets, name):
        if files := sorted(filter(os.path.isfile, glob.glob(pattern))):  # noqa: PTH207 (it may be absolute)
            return files
    return [name]


def _content(file: str) -> bytes:
    try:
        if file == _STANDARD_INPUT:
            content = sys.stdin.buffer.read(MAX_LOG_BYTES + 1)
        elif Path(file).stat().st_size > MAX_LOG_BYTES:
            content = None
        else:
            with Path(file).open("rb") as stream:
                content = stream.read(MAX_LOG_BYTES + 1)
    except OSError as error:
        raise InputError(str(error.strerror)) from None
    if content is None or len(content) > MAX_LOG_BYTES:
        raise InputError(f"it is past the limit of {MAX_LOG_BYTES // 10**6} MB")
    return content
