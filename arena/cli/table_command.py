"""`arena table`"""

from typing import Annotated

from cyclopts import Parameter

from arena.cli.format_options import AnyFormat
from arena.cli.output import show
from arena.formats.reports.table import table_report
from arena.problems.suites import find_suite
from arena.rating.table import current_table, published_table


def command(
    *,
    suite: Annotated[str, Parameter(help="Each suite has a table of its own.")] = "stand",
    published: Annotated[bool, Parameter(help="The article's table, as it is.")] = False,
    everything: Annotated[
        bool, Parameter(name="--all", help="Also all who were knocked out, and earlier revisions.")
    ] = False,
    format: AnyFormat = "table",
) -> None:
    """Show the 45-place knockout table. A narrow terminal gets fewer columns."""
    chosen = find_suite(suite)
    show(table_report(published_table(chosen) if published else current_table(chosen), everything), format)
