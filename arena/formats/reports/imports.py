"""What `arena import` did with each block."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from statistics import fmean
from typing import Any

from arena.formats.document import Cell, Column, Document, Sheet, number
from arena.formats.logs.importing import ImportOutcome
from arena.formats.report import Report
from arena.problems.suites import SUITES
from arena.rating.row import Row
from arena.rating.table import PLACES, current_table


def imports_report(outcomes: Sequence[ImportOutcome]) -> Report:
    """A row for each block, with its table and its rank there, and notes on why it is in that table."""
    suites = {outcome.stored.suite for outcome in outcomes}
    table_rows = {row.import_label: row for name in suites for row in current_table(SUITES[name]).rows}
    records = [_record(outcome, table_rows.get(outcome.stored.label)) for outcome in outcomes]
    columns = [
        Column("entry", numeric=False),
        Column("suite", numeric=False),
        Column("score", expendable=1),
        *map(Column, ("percent", "rank")),
        Column("status", numeric=False),
    ]
    rows = [
        [
            Cell(record["algorithm"]),
            Cell(record["suite"] + " (a guess)" * record["guess"] + " (earlier scale)" * record["earlier_scale"]),
            number(record["score"], ".5f"),
            number(record["percent"], ".2f"),
            number(record["rank"], "d"),
            Cell("imported" if record["new"] else "moved" if record["moved_from"] else "there already"),
        ]
        for record in records
    ]
    return Report(Document("", [Sheet("", columns, rows, list(_notes(records)))]), records, records)


def _record(outcome: ImportOutcome, row: Row | None) -> dict[str, Any]:
    stored, placement = outcome.stored, outcome.placement
    earlier_scale = row is not None and row.earlier_scale
    return {
        "algorithm": stored.label,
        "name": stored.name,
        "suite": stored.suite,
        "score": sum(stored.results),
        "percent": 100 * fmean(stored.results),
        "rank": row.rank if row else None,
        "new": outcome.is_new,
        "guess": placement.is_guess and stored.suite == placement.suite.name,
        "earlier_scale": earlier_scale,
        "moved_from": outcome.moved_from,
        "note": " ".join(_sentences(outcome, earlier_scale)),
    }


def _sentences(outcome: ImportOutcome, earlier_scale: bool) -> Iterator[str]:
    suite, placement = outcome.stored.suite, outcome.placement
    if outcome.moved_from:
        yield f"Moved from the table of {outcome.moved_from} to that of {suite}, as {placement.reason}."
    elif suite != placement.suite.name:
        yield f"Left in the table of {suite} by an earlier import, though {placement.reason}."
        yield f"To move it, import the log again with --suite {placement.suite.name}."
    else:
        yield f"In the table of {suite}, as {placement.reason}."
        if placement.is_guess:
            yield "That is a guess: to correct it, import the log again with --suite."
    if earlier_scale:
        yield "Results on the earlier scale can't be compared with later ones."
    if outcome.twins:
        yield f"The earlier import {', '.join(outcome.twins)} has the same results; `arena remove` takes one out."


def _notes(records: list[dict[str, Any]]) -> Iterator[str]:
    labels: dict[str, dict[str, None]] = defaultdict(dict)
    for record in records:
        labels[record["note"]][record["algorithm"]] = None
    for note, named in labels.items():
        yield f"{', '.join(named)}: {note}"
    if any((record["rank"] or 0) > PLACES for record in records):
        yield f"A rank past {PLACES} is below the knockout line."
