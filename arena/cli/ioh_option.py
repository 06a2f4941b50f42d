"""`--ioh DIR`"""

import sys
from collections.abc import Sequence
from contextlib import ExitStack
from dataclasses import replace
from pathlib import Path

from arena.cli.interrupts import interruptible
from arena.cli.progress_bar import run_with_progress
from arena.formats.files import prepare_folder
from arena.formats.iohanalyzer import logged, write_runs
from arena.lab.events import Event, Failed, Finished
from arena.lab.jobs import Lab, Outcome
from arena.lab.store import Store
from arena.lab.task import Record, Task


def run_and_log(lab: Lab, tasks: Sequence[Task], folder: Path) -> Outcome:
    """Do all the runs, as the store does not keep every improvement, and write them for IOHanalyzer.

    However it ends, the runs that have finished are in the store and in the files.
    """
    plain_tasks = {logged(task): task for task in tasks}
    prepare_folder(folder)
    finished: dict[Task, Record] = {}
    failed = set()
    with interruptible(), ExitStack() as stack:
        store, lab.save = stack.enter_context(Store()) if lab.save else None, False
        if store:
            store.load(tasks)  # which tells it whether they are a full protocol

        def keep(event: Event) -> None:
            if isinstance(event, Failed):
                failed.add(event.task.algorithm)
            elif isinstance(event, Finished):
                finished[event.task] = event.record
                if store:
                    store.save(plain_tasks[event.task], replace(event.record, details={}))

        try:
            outcome = run_with_progress(lab, list(plain_tasks), keep)
        finally:
            sound = {task: finished[task] for task in plain_tasks if task in finished and task.algorithm not in failed}
            for path in write_runs(folder, sound):
                print(f"arena: wrote {path}", file=sys.stderr)
    records = {plain_tasks[task]: replace(record, details={}) for task, record in outcome.records.items()}
    return Outcome(records, outcome.failures)
