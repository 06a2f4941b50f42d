"""`arena regenerate`"""

from pathlib import Path
from typing import Annotated

from cyclopts import Parameter

from arena.algorithms.catalogue import catalogue
from arena.cli.format_options import PlainFormat
from arena.cli.options import DEFAULT_WORKPLACE, Algorithms, Workplace, find_algorithms
from arena.cli.output import show
from arena.cli.progress_bar import run_with_progress
from arena.core.limits import MAX_RUNS, check_count
from arena.formats.document import Document, Paragraph
from arena.formats.files import prepare_folder
from arena.formats.ratings_folder import update_ratings
from arena.formats.report import Report
from arena.lab.plan import plan
from arena.problems.suites import find_suite
from arena.rating.scores import scores_of
from arena.rating.shipped import read_runs


def command(
    *algorithms: Algorithms,
    suite: Annotated[str, Parameter(help="Each suite has a table of its own.")] = "stand",
    out: Annotated[Path, Parameter(help="The folder to write to.")] = Path("ratings"),
    runs: Annotated[int | None, Parameter(help="Runs a test; by default as many as in the shipped table.")] = None,
    seed: Annotated[int, Parameter(help="Only runs under this seed count.")] = 0,
    workplace: Workplace = DEFAULT_WORKPLACE,
    format: PlainFormat = "table",
) -> None:
    """Measure the named algorithms, or the whole catalogue, and write the suite's table. Its other rows stay."""
    chosen = find_suite(suite)
    if runs is not None:
        check_count("the number of runs of a table", runs, MAX_RUNS, lowest=chosen.runs)
    entrants = find_algorithms(algorithms or list(catalogue()))
    tasks = plan(entrants, chosen.tests, runs=runs or chosen.shipped_runs, budget=chosen.budget, seed=seed)
    prepare_folder(out)
    for retired in (False, True):
        read_runs(out, chosen, retired)  # a damaged file is refused now, not after the work
    with workplace.open_lab() as lab:
        outcome = run_with_progress(lab, tasks).raise_failures()
    written = [{"file": str(path)} for path in update_ratings(out, chosen, scores_of(outcome.records, chosen))]
    summary = Paragraph(f"Wrote {', '.join(each['file'] for each in written)}")
    show(Report(Document("", [summary]), written, written), format)
