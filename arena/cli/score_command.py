"""`arena score`"""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import Annotated

from cyclopts import Parameter

from arena.cli.format_options import FormatWithLog
from arena.cli.ioh_option import run_and_log
from arena.cli.options import (
    DEFAULT_PROTOCOL,
    DEFAULT_WORKPLACE,
    Algorithms,
    ProtocolOptions,
    Workplace,
    find_algorithms,
)
from arena.cli.output import show
from arena.cli.progress_bar import run_with_progress
from arena.formats.document import Paragraph, Part
from arena.formats.reports.score import placing, score_report, why_not_rated
from arena.formats.table_sheet import table_sheet
from arena.rating.scores import Score, scores_of
from arena.rating.table import Table, current_table, table_with

_NEIGHBOURS = 2


def command(
    *algorithms: Algorithms,
    options: ProtocolOptions = DEFAULT_PROTOCOL,
    workplace: Workplace = DEFAULT_WORKPLACE,
    ioh: Annotated[Path | None, Parameter(help="A folder to write runs of bbob to, for IOHanalyzer.")] = None,
    format: FormatWithLog = "table",
) -> None:
    """Run the protocol, and show the place in the table. Runs that the store already has are not done again."""
    protocol = options.chosen()
    suite = protocol.suite
    tasks = protocol.tasks(find_algorithms(algorithms))
    with workplace.open_lab() as lab:
        outcome = run_with_progress(lab, tasks) if ioh is None else run_and_log(lab, tasks, ioh)
    scores = [score for score in scores_of(outcome.records, suite) if score.algorithm not in outcome.failures]
    standing: list[Part] = [Paragraph(why_not_rated(score)) for score in scores if not score.is_full_protocol]
    rated = [score for score in scores if score.is_full_protocol]
    if rated and format not in ("json", "csv", "mql5"):
        standing += _standing(rated, table_with(suite, rated) if workplace.no_save else current_table(suite))
    if scores:
        show(score_report(scores, standing), format)
    outcome.raise_failures()


def _standing(scores: Sequence[Score], table: Table) -> list[Part]:
    """The entries among their neighbours, and whom they keep out."""
    labels = [row.algorithm for score in scores if (row := table.row_of(score.algorithm))]
    places = [place for place, row in enumerate(table.rows) if row.algorithm in labels]
    pushed_out = table.kept_out_by(labels)
    nearby = [
        row
        for place, row in enumerate(table.rows)
        if row in pushed_out or any(abs(place - own) <= _NEIGHBOURS for own in places)
    ]
    sentences = [placing(label, table) for label in labels]
    if pushed_out:
        sentences.append(f"Knocked out: {', '.join(row.algorithm for row in pushed_out)}.")
    return [replace(table_sheet(table, nearby, labels), title=""), Paragraph(" ".join(sentences))]
