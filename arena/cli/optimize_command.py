"""`arena optimize`"""

from typing import Annotated

from cyclopts import Parameter

from arena.api.arguments import DEFAULT_ALGORITHM
from arena.cli.format_options import PlainFormat
from arena.cli.objective_options import DEFAULT_OBJECTIVE, ObjectiveOptions
from arena.cli.options import DEFAULT_EFFORT, Algorithms, Effort, find_algorithms
from arena.cli.output import show
from arena.cli.progress_bar import run_with_progress
from arena.core import InputError, Result, RunError
from arena.core.user_modules import prints_diverted
from arena.formats.reports.optimize import optimize_report
from arena.lab.events import Advanced, Event, Finished
from arena.lab.executor import InProcess
from arena.lab.jobs import Lab, open_executor
from arena.lab.task import Task

_ALGORITHM_HELP = f"The same as ALGO; may be repeated. By default {DEFAULT_ALGORITHM}."


def command(
    function: Annotated[str, Parameter(name="FILE.py:FUNCTION", help="Takes a point, and returns a number.")],
    /,
    *algorithms: Algorithms,
    algorithm: Annotated[list[str] | None, Parameter(help=_ALGORITHM_HELP)] = None,
    objective: ObjectiveOptions = DEFAULT_OBJECTIVE,
    effort: Effort = DEFAULT_EFFORT,
    runs: Annotated[int, Parameter(help="Runs of each algorithm.")] = 1,
    workers: Annotated[int, Parameter(help="Processes that share each batch of a run; -1 is one a core.")] = 1,
    jobs: Annotated[int | None, Parameter(help="Processes that each do whole runs, for a race.")] = None,
    scheduler: Annotated[str | None, Parameter(help="The address of a Dask scheduler to send whole runs to.")] = None,
    format: PlainFormat = "table",
) -> None:
    """Minimise or maximise a function of your own. Several algorithms are raced. Ctrl-C gives the best so far."""
    is_farmed_out = jobs is not None or scheduler is not None
    if is_farmed_out and workers != 1:
        raise InputError("--workers shares out the points of a run, and --jobs or --scheduler whole runs: give one")
    suite = objective.suite(function)
    entrants = find_algorithms([*algorithms, *(algorithm or ())] or [DEFAULT_ALGORITHM])
    tasks = effort.protocol(suite, runs=runs).tasks(entrants)
    results: dict[Task, Result] = {}

    def note(event: Event) -> None:
        if isinstance(event, Finished) and event.record.outcome:
            results[event.task] = event.record.outcome
        elif isinstance(event, Advanced) and event.so_far and event.so_far.nfev:
            results[event.task] = event.so_far

    executor = open_executor(jobs, scheduler) if is_farmed_out else InProcess(workers)
    try:
        with prints_diverted(), Lab(executor, save=False) as lab:
            outcome = run_with_progress(lab, tasks, note)
    finally:
        if results:
            show(optimize_report({task: results[task] for task in tasks if task in results}), format)
    outcome.raise_failures()
    if not any(result.success for result in results.values()):
        raise RunError("no run found a feasible point with a finite value")
