"""The knockout table in every format."""

from collections.abc import Collection
from typing import Any

from arena.formats.document import Document, Figure
from arena.formats.html import to_html
from arena.formats.logs.writer import table_log
from arena.formats.plots.table import heat_table, histogram
from arena.formats.report import Report
from arena.formats.table_sheet import cross_check_heading, rows_in_view, table_sheet
from arena.rating.row import Row
from arena.rating.table import Table


def table_report(table: Table, everything: bool = False, highlight: Collection[str] = ()) -> Report:
    """People also see some rows below the line; programs get just the 45 places, unless they ask for everything."""
    rows = table.rows if everything else table.placed
    in_view = rows_in_view(table, everything, highlight)
    sheet, name = table_sheet(table, in_view, highlight), table.suite.name
    heat = Figure("The table as a heat map", f"{name}.svg", lambda: heat_table(sheet))
    bars = Figure("The percentages on 0..100", f"{name}-histogram.svg", lambda: histogram(sheet.title, in_view))
    return Report(
        Document("", [sheet, heat, bars]),
        data=[_row_data(table, row) for row in rows],
        records=[_row_record(table, row) for row in rows],
        # A page colours its own table, so it needs no picture of it.
        special={"mql5": lambda: table_log(table, rows), "html": lambda: to_html(Document("", [sheet, bars]))},
    )


def _summary(table: Table, row: Row) -> dict[str, Any]:
    summary = {
        "rank": row.rank,
        "algorithm": row.algorithm,
        "source": row.source,
        "score": row.score,
        "percent": row.percent,
        "description": row.title,
        "own": row.own,
        "stand_in": row.stand_in,
        "published_percent": row.published_percent,
        "earlier_scale": row.earlier_scale,
    }
    if table.suite.cross_check:
        heading = cross_check_heading(table)
        summary[f"{heading}_percent"] = row.cross_check.percent if row.cross_check else None
        summary[f"{heading}_drop"] = row.drops if row.cross_check else None
    return summary


def _provenance(row: Row) -> dict[str, Any]:
    return {"protocols": row.protocols or None, "revision": row.revision or None, "earlier_revision": row.is_earlier}


def _row_data(table: Table, row: Row) -> dict[str, Any]:
    tests = [
        {
            "problem": test.problem,
            "size": test.size,
            "parameters": test.parameters,
            "result": row.results[place],
            "value": row.values[place] if row.values else None,
            "run_count": len(row.runs[place]) if row.runs else None,
        }
        for place, test in enumerate(table.suite.tests)
    ]
    details = {"percent_ci95": row.interval, "rank_range": row.rank_range, "name": row.name, "params": row.params}
    return _summary(table, row) | details | _provenance(row) | {"tests": tests}


def _row_record(table: Table, row: Row) -> dict[str, Any]:
    record = _summary(table, row)
    record["percent_low"], record["percent_high"] = row.interval or (None, None)
    record["best_rank"], record["worst_rank"] = row.rank_range or (None, None)
    record |= {test.label: result for test, result in zip(table.suite.tests, row.results, strict=True)}
    record |= _provenance(row)
    return {key: round(value, 5) if isinstance(value, float) else value for key, value in record.items()}
