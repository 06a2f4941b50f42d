"""`arena study`"""

from pathlib import Path
from typing import Annotated

from cyclopts import Parameter

from arena.cli.format_options import PlainFormat
from arena.cli.options import DEFAULT_WORKPLACE, Workplace
from arena.cli.output import show
from arena.cli.progress_bar import run_with_progress
from arena.formats.files import prepare_folder, write_together
from arena.formats.study.report import StudyReport
from arena.rating.studies.design import design
from arena.rating.studies.papers import find_paper
from arena.rating.studies.results import Results


def command(
    paper: Annotated[str, Parameter(help="AA, ASBO, SSABA or IAOA.")],
    /,
    *,
    quick: Annotated[bool, Parameter(help="Fewer functions and runs: about a minute.")] = False,
    out: Annotated[Path, Parameter(help="The folder for the report.")] = Path("studies"),
    seed: Annotated[int, Parameter(help="The same seed gives the same runs.")] = 0,
    workplace: Workplace = DEFAULT_WORKPLACE,
    format: PlainFormat = "table",
) -> None:
    """Rerun the study of a paper, and write a report on its claims. A study that was stopped goes on where it was."""
    study = design(find_paper(paper), quick=quick, seed=seed)
    tasks = study.tasks()
    prepare_folder(out)
    with workplace.open_lab() as lab:
        outcome = run_with_progress(lab, tasks).raise_failures()
    report = StudyReport(Results(study, outcome.records))
    files = report.files(out)
    write_together(files)
    show(report.summary(files), format)
