"""`arena sweep`"""

from typing import Annotated

from cyclopts import Parameter

from arena.algorithms.lookup import find_algorithm
from arena.cli.format_options import FormatWithFigures
from arena.cli.options import DEFAULT_WORKPLACE, Algorithms, Workplace
from arena.cli.output import show
from arena.cli.suite_or_objective import DEFAULT_SUITE, SuiteOrObjective, working
from arena.core import InputError
from arena.formats.reports.sweep import sweep_report
from arena.rating.parameter_grid import read_grid
from arena.rating.sweep import sweep


def command(
    algorithm: Algorithms,
    /,
    *values: Annotated[str, Parameter(name="NAME=VALUES", help="As in popSize=25,50 or inhProbab=0.1:0.7:0.1.")],
    options: SuiteOrObjective = DEFAULT_SUITE,
    workplace: Workplace = DEFAULT_WORKPLACE,
    format: FormatWithFigures = "table",
) -> None:
    """Score every combination of the values, then measure the winner again on a fresh seed."""
    protocol, words = options.split([algorithm, *values])
    if not words:
        raise InputError("name the algorithm to sweep, after the objective")
    grid = read_grid(find_algorithm(words[0]), words[1:])
    with working(workplace, protocol) as run:
        found, outcome = sweep(grid, protocol.suite, protocol.tasks, run)
        if not found:
            outcome.raise_failures()
    if found:
        show(sweep_report(found), format)
    outcome.raise_failures()
