"""`arena compare`"""

from pathlib import Path
from typing import Annotated

from cyclopts import Parameter

from arena.cli.format_options import FormatWithFigures
from arena.cli.options import DEFAULT_WORKPLACE, Algorithms, Workplace, find_algorithms
from arena.cli.output import show
from arena.cli.suite_or_objective import DEFAULT_SUITE, SuiteOrObjective, working
from arena.formats.files import prepare_folder, write_together
from arena.formats.reports.comparison import comparison_report
from arena.rating.comparison import check_rivals, compare
from arena.rating.scores import scores_of


def command(
    *algorithms: Algorithms,
    options: SuiteOrObjective = DEFAULT_SUITE,
    workplace: Workplace = DEFAULT_WORKPLACE,
    out: Annotated[Path | None, Parameter(help="A folder for the LaTeX tables, and an SVG file a figure.")] = None,
    format: FormatWithFigures = "table",
) -> None:
    """Test the first algorithm against each of the others, at equal evaluations unless --iterations is given."""
    protocol, names = options.split(algorithms)
    entrants = find_algorithms(names)
    check_rivals(len(entrants))
    tasks = protocol.tasks(entrants)
    if out is not None:
        prepare_folder(out)
    with working(workplace, protocol) as run:
        outcome = run(tasks).raise_failures()
    report = comparison_report(compare(scores_of(outcome.records, protocol.suite)), protocol.iterations)
    if out is not None:
        figures = {out / figure.file_name: figure.draw() for figure in report.document.figures}
        write_together(figures | {out / "tables.tex": report.text("latex")})
    show(report, format)
