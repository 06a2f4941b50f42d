"""`arena import`"""

import glob
import sys
from pathlib import Path
from statistics import fmean
from typing import Annotated, Any

from cyclopts import Parameter

from arena.algorithms.catalogue import catalogue, shell_safe
from arena.algorithms.entry_points import registered
from arena.algorithms.libraries import listed_names
from arena.cli.options import PlainFormat
from arena.cli.output import show
from arena.core import InputError
from arena.formats.document import Cell, Column, Document, Sheet, number, printable
from arena.formats.logs.lines import MAX_LOG_BYTES
from arena.formats.logs.reader import read_log
from arena.formats.report import Report
from arena.lab.store import Imported, Store
from arena.problems.suites import SUITES
from arena.rating.published import published_rows
from arena.rating.table import PLACES, current_table

_STANDARD_INPUT = "-"


def command(
    *files: Annotated[str, Parameter(name="FILE", help="A log, or - for standard input.", allow_leading_hyphen=True)],
    encoding: Annotated[str | None, Parameter(help="The code page, such as cp1251, if it is not Unicode.")] = None,
    format: PlainFormat = "table",
) -> None:
    """Enter the results in MQL5 stand logs into the table. A block that can't be rated is named; the others enter."""
    if not files:
        raise InputError("name at least one log, or - for standard input")
    if unknown := [file for file in files if file.startswith("--")]:
        raise InputError(f"unknown option {unknown[0]}")
    entries: list[Imported] = []
    faults: list[str] = []
    for file in (match for pattern in files for match in _expanded(pattern)):
        where = "standard input" if file == _STANDARD_INPUT else file
        try:
            reading = read_log(_content(file), encoding)
        except InputError as error:
            faults.append(f"can't import {where}: {error}")
        else:
            entries += reading.entries
            faults += [f"{where}, {fault}" for fault in reading.faults]
    if entries:
        show(_report(_enter(entries)), format)
    for fault in faults[:-1]:
        print(f"arena: {printable(fault)}", file=sys.stderr)
    if faults:
        raise InputError(faults[-1])


def _expanded(pattern: str) -> list[str]:
    """Windows leaves `*.log` to the program."""
    is_pattern = "*" in pattern and not Path(pattern).exists()
    return (sorted(glob.glob(pattern)) if is_pattern else []) or [pattern]  # noqa: PTH207 (it may be absolute)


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


def _enter(entries: list[Imported]) -> list[dict[str, Any]]:
    suites = [SUITES[name] for name in dict.fromkeys(entry.suite for entry in entries)]
    taken = {*catalogue(), *map(shell_safe, catalogue()), *listed_names(), *registered()}
    taken |= {row.algorithm for row in published_rows()}
    taken |= {row.algorithm for suite in suites for row in current_table(suite).rows}
    with Store() as store:
        outcomes = [store.add_import(entry, taken) for entry in entries]
    ranks = {row.import_label: row.rank for suite in suites for row in current_table(suite).rows}
    return [
        {
            "algorithm": label,
            "name": entry.name,
            "suite": entry.suite,
            "score": sum(entry.results),
            "percent": 100 * fmean(entry.results),
            "rank": ranks.get(label),
            "new": is_new,
        }
        for entry, (label, is_new) in zip(entries, outcomes, strict=True)
    ]


def _report(records: list[dict[str, Any]]) -> Report:
    columns = [
        Column("entry", numeric=False),
        Column("suite", numeric=False, expendable=1),
        *map(Column, ("score", "percent", "rank")),
        Column("status", numeric=False),
    ]
    rows = [
        [
            Cell(record["algorithm"]),
            Cell(record["suite"]),
            number(record["score"], ".5f"),
            number(record["percent"], ".2f"),
            number(record["rank"], "d"),
            Cell("imported" if record["new"] else "there already"),
        ]
        for record in records
    ]
    is_any_out = any((record["rank"] or 0) > PLACES for record in records)
    notes = [f"A rank past {PLACES} is below the knockout line."] if is_any_out else []
    return Report(Document("", [Sheet("", columns, rows, notes)]), records, records)
