"""`arena table`"""

from typing import Annotated, Literal

from cyclopts import Parameter

from arena.cli.output import show
from arena.formats.reports.table import table_report
from arena.problems.suites import find_suite
from arena.rating.table import current_table, published_table

Format = Literal["table", "json", "csv", "markdown", "mql5", "latex", "html", "svg"]


def command(
    *,
    suite: Annotated[str, Parameter(help="Each suite has a table of its own.")] = "stand",
    published: Annotated[bool, Parameter(help="The article's table, as it is.")] = False,
    everything: Annotated[bool, Parameter(name="--all", help="All who were knocked out, too.")] = False,
    format: Annotated[Format, Parameter(help="How to print the result.")] = "table",
) -> None:
    """Show the 45-place knockout table. A narrow terminal gets fewer columns."""
    chosen = find_suite(suite)
    show(table_report(published_table(chosen) if published else current_table(chosen), everything), format)
