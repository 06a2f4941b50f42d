"""`arena optimize`"""

from contextlib import ExitStack, closing
from pathlib import Path
from typing import Annotated

from cyclopts import Parameter

from arena.api.arguments import DEFAULT_ALGORITHM
from arena.cli.format_options import PlainFormat
from arena.cli.interrupts import children_ended
from arena.cli.objective_options import DEFAULT_OBJECTIVE, ObjectiveOptions
from arena.cli.objective_progress import ObjectiveProgress
from arena.cli.options import DEFAULT_EFFORT, Algorithms, Effort, find_algorithms
from arena.cli.output import show
from arena.cli.progress_bar import run_with_progress
from arena.cli.result_files import DEFAULT_FILES, ResultFiles
from arena.core import InputError, RunError
from arena.core.printing import prints_diverted
from arena.formats.reports.optimize import optimize_report
from arena.lab.executor import InProcess
from arena.lab.jobs import Lab, open_executor
from arena.lab.journal import Journal

_ALGORITHM_HELP = f"The same as ALGO; may be repeated. By default {DEFAULT_ALGORITHM}."
_WORKERS_HELP = "Processes that share each batch of a run, as in Scout:batch=8 --workers 8; -1 is one a core."
_JOURNAL_HELP = "A file that keeps each evaluation, so that the same command goes on where it was cut off."


def command(
    function: Annotated[str, Parameter(name="FILE.py:FUNCTION", help="Takes the parameters, and returns a number.")],
    /,
    *algorithms: Algorithms,
    algorithm: Annotated[list[str] | None, Parameter(help=_ALGORITHM_HELP)] = None,
    own: ObjectiveOptions = DEFAULT_OBJECTIVE,
    effort: Effort = DEFAULT_EFFORT,
    runs: Annotated[int, Parameter(help="Runs of each algorithm.")] = 1,
    journal: Annotated[Path | None, Parameter(help=_JOURNAL_HELP)] = None,
    files: ResultFiles = DEFAULT_FILES,
    workers: Annotated[int, Parameter(help=_WORKERS_HELP)] = 1,
    jobs: Annotated[int | None, Parameter(help="Processes that each do whole runs, for a race.")] = None,
    scheduler: Annotated[str | None, Parameter(help="The address of a Dask scheduler to send whole runs to.")] = None,
    format: PlainFormat = "table",
) -> None:
    """Minimise or maximise a function of your own. Several algorithms are raced. Ctrl-C gives the best so far."""
    is_farmed_out = jobs is not None or scheduler is not None
    if is_farmed_out and workers != 1:
        raise InputError("--workers shares out the points of a run, and --jobs or --scheduler whole runs: give one")
    if is_farmed_out and journal:
        raise InputError("--journal needs the runs in one process: give --workers in place of --jobs or --scheduler")
    with children_ended(), ExitStack() as stack:
        suite = own.suite(function, keeps_history=bool(files.history or files.plot))
        entrants = find_algorithms([*algorithms, *(algorithm or ())] or [DEFAULT_ALGORITHM])
        tasks = effort.protocol(suite, runs=runs).tasks(entrants)
        objective, progress = tasks[0].objective, ObjectiveProgress()
        assert objective is not None
        write_files = files.prepare(objective.domain, own.param_file, journal)
        kept = stack.enter_context(closing(Journal(journal, objective, tasks))) if journal else None
        executor = open_executor(jobs, scheduler) if is_farmed_out else InProcess(workers, kept)
        try:
            with prints_diverted(), Lab(executor, save=False) as lab:
                outcome = run_with_progress(lab, tasks, progress=progress)
        finally:
            if results := {task: progress.results[task] for task in tasks if task in progress.results}:
                try:
                    show(optimize_report(results), format)
                finally:
                    write_files(results)
    outcome.raise_failures()
    if not any(result.success for result in results.values()):
        raise RunError("no run found a feasible point with a finite value")
