"""`arena sweep`"""

from functools import partial
from typing import Annotated

from cyclopts import Parameter

from arena.algorithms.lookup import find_algorithm
from arena.cli.format_options import FormatWithFigures
from arena.cli.options import DEFAULT_PROTOCOL, DEFAULT_WORKPLACE, Algorithms, ProtocolOptions, Workplace
from arena.cli.output import show
from arena.cli.progress_bar import run_with_progress
from arena.formats.reports.sweep import sweep_report
from arena.rating.parameter_grid import read_grid
from arena.rating.sweep import sweep


def command(
    algorithm: Algorithms,
    /,
    *values: Annotated[str, Parameter(name="NAME=VALUES", help="As in popSize=25,50 or inhProbab=0.1:0.7:0.1.")],
    options: ProtocolOptions = DEFAULT_PROTOCOL,
    workplace: Workplace = DEFAULT_WORKPLACE,
    format: FormatWithFigures = "table",
) -> None:
    """Score every combination of the values, then measure the winner again on a fresh seed."""
    grid = read_grid(find_algorithm(algorithm), values)
    protocol = options.chosen()
    with workplace.open_lab() as lab:
        found, outcome = sweep(grid, protocol.suite, protocol.tasks, partial(run_with_progress, lab))
    if found:
        show(sweep_report(found), format)
    outcome.raise_failures()
