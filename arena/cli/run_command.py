"""`arena run`"""

from dataclasses import replace
from pathlib import Path
from typing import Annotated, Any

from cyclopts import Parameter

from arena.algorithms.lookup import find_algorithm
from arena.cli.format_options import FormatWithLog
from arena.cli.options import DEFAULT_EFFORT, Algorithms, Effort
from arena.cli.output import show, stdout_console
from arena.cli.progress_bar import run_with_progress
from arena.core import InputError
from arena.formats.document import Document, Paragraph
from arena.formats.files import prepare_folder, write_together
from arena.formats.naming import name_in_words
from arena.formats.report import Report
from arena.formats.reports.details import (
    detail_lines,
    exact_point,
    feasibility,
    flat_details,
    is_constrained,
    log_with_details,
)
from arena.formats.sparkline import ASCII_BLOCKS, BLOCKS, sparkline
from arena.lab.jobs import Lab, open_executor
from arena.lab.task import Record, Task
from arena.rating.scores import scores_of

_SPARKLINE_WIDTH = 50
_COORDINATES_SHOWN = 12


def command(
    algorithm: Algorithms,
    problem: Annotated[str, Parameter(help="A name that `arena list problems` shows.")],
    /,
    *,
    size: Annotated[int | None, Parameter(help="By default the smallest of the suite.")] = None,
    suite: Annotated[str | None, Parameter(help="By default the first suite that has the problem.")] = None,
    effort: Effort = DEFAULT_EFFORT,
    gif: Annotated[Path | None, Parameter(help="A file to write the run to, as an animated GIF.")] = None,
    format: FormatWithLog = "table",
) -> None:
    """Do one run, and show its course and its best point. It is the first run of `score`, and is not saved."""
    protocol = effort.protocol(suite, problems=[problem], sizes=[] if size is None else [size], runs=1)
    chosen = protocol.suite
    tasks = replace(protocol, sizes=protocol.sizes or chosen.sizes[:1]).tasks([find_algorithm(algorithm)])
    if gif is not None:
        if gif.is_dir():
            raise InputError(f"--gif takes a file's name, and {gif} is a folder")
        prepare_folder(gif.parent)
    with Lab(open_executor(1), save=False) as lab:
        records = run_with_progress(lab, [task := replace(tasks[0], keep_point=True)]).raise_failures().records
    record = records[task]
    summary = _summary(task, record) | {"suite": chosen.name}
    report = Report(
        _document(task, record),
        data=summary | {"params": task.algorithm.params, "trace": record.trace} | record.details,
        records=[summary | flat_details(record)],
        special={"mql5": lambda: log_with_details(scores_of(records, chosen))},
    )
    if gif is not None:
        from arena.formats.animation import runs_as_gif  # late, as it loads Pillow

        write_together({gif: runs_as_gif([task])})
    show(report, format)


def _summary(task: Task, record: Record) -> dict[str, Any]:
    return {
        "algorithm": task.algorithm.name,
        "label": task.algorithm.label,
        "problem": task.test.problem,
        "size": task.test.size,
        "parameters": task.test.parameters,
        "budget": task.budget,
        "seed": task.seed,
        "evaluations": record.evaluations,
        "result": record.result,
        "value": record.value,
        "feasible": record.feasible,
    }


def _document(task: Task, record: Record) -> Document:
    blocks = ASCII_BLOCKS if stdout_console().options.ascii_only else BLOCKS
    curve, point = record.curve.tolist(), record.details["x"]
    shown = ", ".join(f"{value:.6g}" for value in point[:_COORDINATES_SHOWN])
    more = f", ... ({len(point)} in all: --format json has them)" if len(point) > _COORDINATES_SHOWN else ""
    status = f", {feasibility(record)}" if is_constrained(record) or not record.feasible else ""
    lines = [
        f"{task.algorithm.label} on {name_in_words(task.test)}: {record.evaluations:,} evaluations, seed {task.seed}",
        f"{curve[0]:.3f} {sparkline(curve, _SPARKLINE_WIDTH, min(curve), max(curve), blocks)} {curve[-1]:.3f}",
        f"best value {record.value:.10g}{status}; result {record.result:.5f}",
        f"best point {exact_point(record) if is_constrained(record) else shown + more}",
        *detail_lines(record),
    ]
    return Document("", [Paragraph(line) for line in lines])
