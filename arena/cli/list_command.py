"""`arena list`"""

from typing import Annotated, Literal

from cyclopts import Parameter

from arena.cli.format_options import PlainFormat
from arena.cli.output import show
from arena.formats.reports.listings import algorithms_report, problems_report, suites_report

Subject = Literal["algorithms", "problems", "suites"]


def command(
    what: Annotated[Subject, Parameter(help="What to list.")] = "algorithms", /, *, format: PlainFormat = "table"
) -> None:
    """List the algorithms with their parameters, the problems or the suites."""
    reports = {"algorithms": algorithms_report, "problems": problems_report, "suites": suites_report}
    show(reports[what](), format)
