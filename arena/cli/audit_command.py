"""`arena audit`"""

from typing import Annotated

from cyclopts import Parameter

from arena.cli.format_options import FormatWithFigures
from arena.cli.options import DEFAULT_WORKPLACE, Algorithms, Workplace, find_algorithms
from arena.cli.output import show
from arena.cli.progress_bar import run_with_progress
from arena.formats.reports.audit import audit_report
from arena.rating.audit import AuditPlan


def command(
    *algorithms: Algorithms,
    runs: Annotated[int | None, Parameter(help="Runs a test; by default 20, and 10 on the stand.")] = None,
    size: Annotated[int | None, Parameter(help="The dimension, by default 30, and the stand's only size.")] = None,
    budget: Annotated[int | None, Parameter(help="Evaluations a run; by default 50,000 or 10,000.")] = None,
    seed: Annotated[int, Parameter(help="The same seed gives the same runs.")] = 0,
    workplace: Workplace = DEFAULT_WORKPLACE,
    format: FormatWithFigures = "table",
) -> None:
    """Check for centre bias, dependence on coordinates and structural bias, and whether it beats random search."""
    plan = AuditPlan(tuple(find_algorithms(algorithms)), runs, size, budget, seed)
    tasks = plan.tasks
    with workplace.open_lab() as lab:
        outcome = run_with_progress(lab, tasks)
    if audits := plan.audits(outcome.records):
        show(audit_report(audits, plan), format)
    outcome.raise_failures()
