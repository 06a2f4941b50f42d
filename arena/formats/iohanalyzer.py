"""bbob runs in the files that IOHexperimenter's logger writes and IOHanalyzer reads.

The logger itself is not used, as the runs are done in other processes, or on other machines.
"""

import re
from collections import defaultdict
from collections.abc import Mapping
from dataclasses import replace
from importlib.metadata import version
from itertools import count
from pathlib import Path
from typing import Any

from arena.core import Algorithm, InputError
from arena.core.parameters import show
from arena.formats.data import to_json
from arena.formats.files import write_together
from arena.lab.task import Record, Task
from arena.problems.bbob import Bbob, native_problem
from arena.problems.benchmark import Test
from arena.problems.logged_bbob import LoggedBbob

_Runs = list[tuple[Task, Record]]
_LONGEST_FOLDER_NAME = 60


def logged(task: Task) -> Task:
    """The same run, with a record that `write_runs` can take."""
    plain = _function(task)
    return replace(task, test=Test(LoggedBbob(plain.name, plain.title, plain.number), task.test.size))


def write_runs(folder: Path, records: Mapping[Task, Record]) -> list[Path]:
    """Make a new folder in this one for each algorithm, and return them. Nothing is overwritten."""
    grouped: dict[Algorithm, dict[int, dict[int, _Runs]]] = defaultdict(lambda: defaultdict(lambda: defaultdict(list)))
    for task, record in records.items():
        if record.details["improvements"]:  # or else no point of the run could be evaluated
            grouped[task.algorithm][_function(task).number][task.test.size].append((task, record))
    made = []
    for algorithm, functions in grouped.items():
        made.append(own := _unused_folder(folder, algorithm.label))
        files = (file for number, sizes in functions.items() for file in _files(algorithm, number, sizes).items())
        write_together({own / name: text for name, text in files})
    return made


def _function(task: Task) -> Bbob:
    if not isinstance(task.test.benchmark, Bbob):
        raise InputError("only runs of bbob can be written for IOHanalyzer: give --suite bbob")
    return task.test.benchmark


def _unused_folder(parent: Path, label: str) -> Path:
    name = re.sub(r"[^\w=,.-]", "_", label)[:_LONGEST_FOLDER_NAME].strip(".") or "_"
    candidates = (parent / (f"{name}-{number}" if number else name) for number in count())
    return next(path for path in candidates if not path.exists())


def _files(algorithm: Algorithm, number: int, sizes: Mapping[int, _Runs]) -> dict[str, str]:
    title = native_problem(number, 1, 2).meta_data.name
    paths = {size: f"data_f{number}_{title}/IOHprofiler_f{number}_DIM{size}.dat" for size in sizes}
    settings = ",".join(f"{name}={show(value)}" for name, value in algorithm.params.items())
    index = {
        "version": version("ioh"),
        "suite": "BBOB",
        "function_id": number,
        "function_name": title,
        "maximization": False,
        "algorithm": {"name": algorithm.label, "info": settings},
        "attributes": ["evaluations", "raw_y"],
        "scenarios": [
            {"dimension": size, "path": paths[size], "runs": [_summary(*run) for run in runs]}
            for size, runs in sizes.items()
        ],
    }
    data = {paths[size]: "".join(_lines(record) for _, record in runs) for size, runs in sizes.items()}
    return data | {f"IOHprofiler_f{number}_{title}.json": to_json(index)}


def _summary(task: Task, record: Record) -> dict[str, Any]:
    found_at, value = record.details["best"]
    return {
        "instance": _function(task).draw_instance(task.generators()[0]),
        "evals": record.details["last"][0],
        "best": {"evals": found_at, "y": value, "x": record.details["x"]},
    }


def _lines(record: Record) -> str:
    """The improvements, and the last evaluation whatever its value."""
    values = dict([*record.details["improvements"], record.details["last"]])
    return "evaluations raw_y\n" + "".join(f"{evaluation} {value:.10f}\n" for evaluation, value in values.items())
