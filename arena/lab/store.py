"""The user's runs and imported results."""

import json
import math
import time
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from itertools import count
from pathlib import Path
from typing import Self

import numpy as np

from arena.core import Algorithm
from arena.core.parameters import Value
from arena.lab.database import connect, damaged, explained, store_path, transaction
from arena.lab.task import Record, Task
from arena.problems.benchmark import Test

_DOUBLE = np.dtype("<f8")
_IS_TEST = "problem = ? AND problem_revision = ? AND size = ? AND budget = ?"
_IS_ENTRY = "name = ? AND params = ? AND revision = ?"


@dataclass(frozen=True)
class Entry:
    """An algorithm with its parameters, as it was when it ran. Its code need not be at hand any more."""

    name: str
    params: dict[str, Value]
    revision: str
    label: str
    title: str = ""
    origin: str = ""
    description: str = ""
    created: float = 0.0
    used: float = 0.0

    @classmethod
    def of(cls, algorithm: Algorithm) -> "Entry":
        described = algorithm.label, algorithm.title, algorithm.origin, algorithm.description()
        return cls(algorithm.name, algorithm.params, str(algorithm.revision), *described)

    @property
    def key(self) -> tuple[str, str, str]:
        return self.name, json.dumps(self.params, sort_keys=True), self.revision


@dataclass(frozen=True)
class Imported:
    """The results of a suite's tests, read from a log."""

    suite: str
    name: str
    settings: str  # the parameters, as the log has them
    results: tuple[float, ...]  # in the order of the suite's tests
    title: str = ""
    label: str = ""  # given by the store: the name, numbered if it is taken
    created: float = 0.0


# For each test, the result and the raw value of each (seed, run number). An infeasible run has no value.
Samples = dict[Test, dict[tuple[int, int], tuple[float, float | None]]]


class Store:
    """One connection, for one thread. Any number of them, in any processes, may share the file."""

    def __init__(self, path: Path | None = None) -> None:
        self.path = path or store_path()
        self._database = connect(self.path)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self._database.close()

    def load(self, tasks: Iterable[Task]) -> dict[Task, Record]:
        """The records of those of the tasks that have been done. Their entries count as just used."""
        records: dict[Task, Record] = {}
        by_algorithm = defaultdict(list)
        for task in tasks:
            by_algorithm[task.algorithm].append(task)
        for algorithm, own_tasks in by_algorithm.items():
            with self._transaction():
                entry = self._entry_id(Entry.of(algorithm))
                self._database.execute("UPDATE entries SET used = ? WHERE id = ?", (time.time(), entry))
            with self._transaction(write=False):
                records |= {task: record for task in own_tasks if entry and (record := self._record(entry, task))}
        return records

    def save(self, task: Task, record: Record) -> None:
        entry = Entry.of(task.algorithm)
        with self._transaction():
            described = entry.label, entry.title, entry.origin, entry.description
            self._database.execute(
                "INSERT OR IGNORE INTO entries VALUES (NULL, ?, ?, ?, ?, ?, ?, ?, ?, ?)",
                (*entry.key, *described, time.time(), time.time()),
            )
            added = self._database.execute(
                "INSERT OR IGNORE INTO runs VALUES (NULL, ?, ?, ?, ?, ?, ?, ?, ?, ?)",
                (self._entry_id(entry), *_run_key(task), record.result, record.value),
            )
            if added.rowcount:
                blobs = (array.astype(_DOUBLE).tobytes() for array in (record.trace, record.curve))
                counts = record.feasible, record.evaluations, record.seconds
                self._database.execute(
                    "INSERT INTO courses VALUES (?, ?, ?, ?, ?, ?, ?)",
                    (added.lastrowid, *counts, *blobs, json.dumps(record.details)),
                )

    def samples(self, tests: Sequence[Test], budget: int) -> list[tuple[Entry, Samples]]:
        """Every entry that has runs of these tests at this budget, oldest first."""
        found: dict[int, Samples] = defaultdict(lambda: {test: {} for test in tests})
        # An infeasible run scores 0, so the bulky courses are read for few runs.
        is_feasible = "CASE WHEN result > 0 THEN 1 ELSE (SELECT feasible FROM courses WHERE run = id) END"
        query = f"SELECT entry, seed, number, result, value, {is_feasible} FROM runs WHERE {_IS_TEST}"
        with self._transaction(write=False):
            for test in tests:
                runs = self._database.execute(query, _test_key(test, budget))
                for entry, seed, number, result, stored, feasible in runs:
                    value = math.nan if stored is None else stored
                    found[entry][test][seed, number] = result, value if feasible else None
            return [
                (Entry(name, json.loads(params), *rest), found[entry])
                for entry, name, params, *rest in self._database.execute("SELECT * FROM entries ORDER BY id")
                if entry in found
            ]

    def add_import(self, imported: Imported, taken: Iterable[str] = ()) -> tuple[str, bool]:
        """Returns its label, which is none of `taken`, and whether it is new."""
        identity = imported.suite, imported.name, imported.settings, json.dumps(imported.results)
        with self._transaction():
            query = "SELECT label FROM imports WHERE suite = ? AND name = ? AND settings = ? AND results = ?"
            if known := self._database.execute(query, identity).fetchone():
                return known[0], False
            unavailable = {label.casefold() for label in (*taken, *self._labels())}
            candidates = (imported.name if number == 1 else f"{imported.name}#{number}" for number in count(1))
            label = next(label for label in candidates if label.casefold() not in unavailable)
            self._database.execute(
                "INSERT INTO imports VALUES (NULL, ?, ?, ?, ?, ?, ?, ?)",
                (*identity, imported.title, label, time.time()),
            )
        return label, True

    def imports(self, suite: str) -> list[Imported]:
        with self._transaction(write=False):
            rows = self._database.execute("SELECT * FROM imports WHERE suite = ? ORDER BY id", (suite,))
            return [
                Imported(suite, name, settings, tuple(json.loads(results)), *rest)
                for _, _, name, settings, results, *rest in rows
            ]

    def labels_with_runs(self) -> list[str]:
        with self._transaction(write=False):
            return [label for (label,) in self._database.execute("SELECT DISTINCT label FROM entries")]

    def remove_runs(self, label: str) -> None:
        """In every suite, and of every revision."""
        with self._transaction():
            self._database.execute("DELETE FROM entries WHERE label = ?", (label,))

    def remove_import(self, label: str) -> None:
        with self._transaction():
            self._database.execute("DELETE FROM imports WHERE label = ?", (label,))

    @contextmanager
    def _transaction(self, write: bool = True) -> Iterator[None]:
        with explained(self.path), transaction(self._database, write):
            try:
                yield
            except json.JSONDecodeError as error:
                raise damaged(self.path, str(error)) from None

    def _labels(self) -> list[str]:
        return [
            label for (label,) in self._database.execute("SELECT label FROM entries UNION SELECT label FROM imports")
        ]

    def _entry_id(self, entry: Entry) -> int | None:
        found = self._database.execute(f"SELECT id FROM entries WHERE {_IS_ENTRY}", entry.key).fetchone()
        return found[0] if found else None

    def _record(self, entry: int, task: Task) -> Record | None:
        found = self._database.execute(
            "SELECT result, value, feasible, evaluations, seconds, trace, curve, details"
            f" FROM runs JOIN courses ON run = id WHERE entry = ? AND {_IS_TEST} AND seed = ? AND number = ?",
            (entry, *_run_key(task)),
        ).fetchone()
        if found is None:
            return None
        result, value, feasible, evaluations, seconds, trace, curve, details = found
        value = math.nan if value is None else value
        trace, curve = np.frombuffer(trace, _DOUBLE), np.frombuffer(curve, _DOUBLE)
        return Record(result, value, bool(feasible), evaluations, seconds, trace, curve, json.loads(details))


def _test_key(test: Test, budget: int) -> tuple[str, str, int, int]:
    return test.benchmark.key, str(test.benchmark.revision), test.size, budget


def _run_key(task: Task) -> tuple[str | int, ...]:
    return *_test_key(task.test, task.budget), task.seed, task.number
