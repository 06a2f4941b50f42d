"""`--ioh DIR`"""

import sys
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from arena.cli.progress_bar import run_with_progress
from arena.formats.files import prepare_folder
from arena.formats.iohanalyzer import logged, write_runs
from arena.lab.jobs import Lab, Outcome
from arena.lab.store import Store
from arena.lab.task import Task


def run_and_log(lab: Lab, tasks: Sequence[Task], folder: Path) -> Outcome:
    """Do all the runs, as the store does not keep every improvement, and write them for IOHanalyzer."""
    plain_tasks = {logged(task): task for task in tasks}
    prepare_folder(folder)
    save, lab.save = lab.save, False
    outcome = run_with_progress(lab, list(plain_tasks))
    whole = {task: record for task, record in outcome.records.items() if task.algorithm not in outcome.failures}
    for path in write_runs(folder, whole):
        print(f"arena: wrote {path}", file=sys.stderr)
    records = {plain_tasks[task]: replace(record, details={}) for task, record in outcome.records.items()}
    if save:
        with Store() as store:
            for task, record in records.items():
                store.save(task, record)
    return Outcome(records, outcome.failures)
