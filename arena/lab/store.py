"""The user's runs and imported results."""

import json
import math
import os
import time
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace
from itertools import count
from pathlib import Path
from typing import Self

import numpy as np

from arena.core import Algorithm
from arena.lab.database import connect, damaged, explained, store_path, transaction
from arena.lab.entry import Entry, Key
from arena.lab.protocol import fully_run
from arena.lab.task import Record, Task
from arena.problems.benchmark import Test
from arena.problems.suites import Suite

_DOUBLE = np.dtype("<f8")
_IS_RUN = "entry = ? AND problem = ? AND problem_revision = ? AND size = ? AND budget = ? AND seed = ? AND number = ?"
_IS_ENTRY = "name = ? AND params = ? AND revision = ?"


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


# The result and the raw value of each (seed, run number). An infeasible run has no value.
Runs = dict[tuple[int, int], tuple[float, float | None]]
Samples = dict[Test, Runs]


class Store:
    """One connection, for one thread. Any number of them, in any processes, may share the file."""

    def __init__(self, path: Path | None = None) -> None:
        self.path = path or store_path()
        self._database = connect(self.path)
        self._partly_run: set[Algorithm] = set()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self._database.close()

    def load(self, tasks: Sequence[Task]) -> dict[Task, Record]:
        """Begin a job: the records of those of its tasks that have been done.

        Only a full protocol makes its revision the one that a table shows, and lets runs beyond the tenth count.
        """
        records: dict[Task, Record] = {}
        by_algorithm = defaultdict(list)
        for task in tasks:
            by_algorithm[task.algorithm].append(task)
        self._partly_run = set(by_algorithm) - fully_run(tasks)
        for algorithm, own_tasks in by_algorithm.items():
            entry = Entry.of(algorithm, time.time())
            with self._transaction(write=False):
                if (number := self._entry_id(entry)) is None:
                    continue
                records |= {task: record for task in own_tasks if (record := self._record(number, task))}
            if algorithm not in self._partly_run:
                with self._transaction():
                    self._note_use(entry)
                    self._database.executemany(
                        f"DELETE FROM spare_runs WHERE run IN (SELECT id FROM runs WHERE {_IS_RUN})",
                        ((number, *_run_key(task)) for task in own_tasks),
                    )
        return records

    def save(self, task: Task, record: Record) -> None:
        entry = Entry.of(task.algorithm, time.time())
        with self._transaction():
            described = entry.label, entry.title, entry.origin, entry.description
            if self._database.execute(
                "INSERT OR IGNORE INTO entries VALUES (NULL, ?, ?, ?, ?, ?, ?, ?, ?, ?)",
                (*entry.key, *described, entry.created, entry.used),
            ).rowcount:
                self._note_use(entry)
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
                if task.algorithm in self._partly_run and task.number >= Suite.runs:
                    self._database.execute("INSERT INTO spare_runs VALUES (?)", (added.lastrowid,))

    def entries(self) -> list[Entry]:
        """Oldest first."""
        with self._transaction(write=False):
            return list(self._entries().values())

    def samples(self, tests: Sequence[Test], budget: int) -> list[tuple[Entry, Samples]]:
        """Every entry that has runs of these tests at this budget, oldest first.

        One with runs from before a problem was revised comes a second time with those, marked as such.
        """
        # By entry, test and the problem's revision.
        found: dict[int, dict[Test, dict[str, Runs]]] = defaultdict(lambda: {test: {} for test in tests})
        # An infeasible run scores 0, so the bulky courses are read for few runs.
        is_feasible = "CASE WHEN result > 0 THEN 1 ELSE (SELECT feasible FROM courses WHERE run = id) END"
        query = (
            f"SELECT entry, problem_revision, seed, number, result, value, {is_feasible} FROM runs"
            " WHERE problem = ? AND size = ? AND budget = ? AND id NOT IN (SELECT run FROM spare_runs)"
        )
        with self._transaction(write=False):
            for test in tests:
                runs = self._database.execute(query, (test.benchmark.key, test.size, budget))
                for entry, revision, seed, number, result, stored, feasible in runs:
                    value = math.nan if stored is None else stored
                    found[entry][test].setdefault(revision, {})[seed, number] = result, value if feasible else None
            entries = self._entries()
        return [each for number in sorted(found) for each in _by_age(entries[number], found[number])]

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

    def move_import(self, label: str, suite: str) -> None:
        """Put an import in another suite's table, under the label that it has."""
        with self._transaction():
            self._database.execute("UPDATE imports SET suite = ? WHERE label = ?", (suite, label))

    def remove_entries(self, keys: Iterable[Key]) -> None:
        """With their runs in every suite."""
        with self._transaction():
            self._database.executemany(f"DELETE FROM entries WHERE {_IS_ENTRY}", keys)

    def remove_runs(self, label: str) -> None:
        """In every suite, and of every revision."""
        self.remove_entries(entry.key for entry in self.entries() if entry.label == label)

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

    def _entries(self) -> dict[int, Entry]:
        files: dict[int, dict[str, float]] = defaultdict(dict)
        for number, spec, used in self._database.execute("SELECT entry, spec, used FROM files"):
            files[number][os.fsdecode(spec)] = used
        return {
            number: replace(Entry(name, json.loads(params), *rest), files=files[number])
            for number, name, params, *rest in self._database.execute("SELECT * FROM entries ORDER BY id")
        }

    def _note_use(self, entry: Entry) -> None:
        self._database.execute(f"UPDATE entries SET used = ? WHERE {_IS_ENTRY}", (entry.used, *entry.key))
        self._database.executemany(
            f"INSERT OR REPLACE INTO files SELECT id, ?, ? FROM entries WHERE {_IS_ENTRY}",
            ((os.fsencode(spec), used, *entry.key) for spec, used in entry.files.items()),
        )

    def _entry_id(self, entry: Entry) -> int | None:
        found = self._database.execute(f"SELECT id FROM entries WHERE {_IS_ENTRY}", entry.key).fetchone()
        return found[0] if found else None

    def _record(self, entry: int, task: Task) -> Record | None:
        found = self._database.execute(
            "SELECT result, value, feasible, evaluations, seconds, trace, curve, details"
            f" FROM runs JOIN courses ON run = id WHERE {_IS_RUN}",
            (entry, *_run_key(task)),
        ).fetchone()
        if found is None:
            return None
        result, value, feasible, evaluations, seconds, trace, curve, details = found
        value = math.nan if value is None else value
        trace, curve = np.frombuffer(trace, _DOUBLE), np.frombuffer(curve, _DOUBLE)
        return Record(result, value, bool(feasible), evaluations, seconds, trace, curve, json.loads(details))


def _by_age(entry: Entry, found: dict[Test, dict[str, Runs]]) -> Iterator[tuple[Entry, Samples]]:
    present = {test: runs.get(str(test.benchmark.revision), {}) for test, runs in found.items()}
    if any(present.values()):
        yield entry, present
    # A revision that is no number is that of a sweep's trial, which is never rated.
    earlier = {
        test: max(older, key=len)
        for test, runs in found.items()
        if (older := [runs[each] for each in runs if each.isdigit() and each != str(test.benchmark.revision)])
    }
    if earlier:
        yield replace(entry, on_earlier_problems=True), present | earlier


def _run_key(task: Task) -> tuple[str | int, ...]:
    benchmark = task.test.benchmark
    return benchmark.key, str(benchmark.revision), task.test.size, task.budget, task.seed, task.number
