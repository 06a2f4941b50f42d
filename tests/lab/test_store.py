import _thread
import os
import sqlite3
from contextlib import closing
from dataclasses import replace
from pathlib import Path
from threading import Timer
from types import SimpleNamespace

import numpy as np
import psutil
import pytest

from arena.algorithms.lookup import find_algorithm
from arena.core import RunError
from arena.lab import database as database_module
from arena.lab.disks import is_on_network
from arena.lab.events import Finished
from arena.lab.jobs import Lab
from arena.lab.plan import plan
from arena.lab.store import Store
from arena.problems.stand import Surface
from arena.problems.suites import STAND

QUICK = ("score", "AAm", "--size", 2, "--runs", 2, "--budget", 100, "--jobs", 1)


def tasks_of(text="AAm", runs=2, **options):
    return plan([find_algorithm(text)], STAND.select(["Hilly"], [2]), runs=runs, **({"budget": 150} | options))


def computed(tasks, **options):
    events = []
    Lab(**options).run(tasks, events.append)
    return sum(isinstance(event, Finished) and not event.from_store for event in events)


def test_a_record_comes_back_as_it_was():
    task = tasks_of()[0]
    record = Lab(save=False).run([task]).records[task]
    record = replace(record, value=np.nan, feasible=False, details={"x": [1.5], "note": "'); DROP TABLE runs; --"})
    with Store() as store:
        store.save(task, record)
        store.save(task, record)
        np.testing.assert_equal(vars(store.load([task])[task]), vars(record))


def test_only_what_the_store_lacks_is_computed():
    assert [computed(tasks_of(runs=runs)) for runs in (2, 2, 5)] == [2, 0, 3]
    assert computed(tasks_of("aam:inh_probab=0.5,popSize=50")) == 0
    for other in (tasks_of("AAm:popSize=10"), tasks_of("AAm-2"), tasks_of(seed=1), tasks_of(budget=151)):
        assert computed(other) == 2


def test_runs_of_an_earlier_revision_are_not_reused(monkeypatch):
    computed(tasks_of())
    kind = type(find_algorithm("AAm"))
    monkeypatch.setattr(kind, "revision", kind.revision + 1)
    assert computed(tasks_of()) == 2
    monkeypatch.setattr(Surface, "revision", 2)
    assert computed(tasks_of()) == 2


def test_no_save_neither_reads_nor_writes(home):
    assert computed(tasks_of(), save=False) == 2
    assert not home.exists()
    computed(tasks_of())
    assert computed(tasks_of(), save=False) == 2


def test_a_store_of_format_1_opens_whole(home):
    home.mkdir()
    with closing(sqlite3.connect(home / "store.sqlite3")) as database:
        database.executescript((Path(__file__).parent.parent / "data" / "store_format_1.sql").read_text())
    tasks = plan([find_algorithm("Random")], STAND.select(["Hilly"], [1]), runs=1, budget=2)
    with Store() as store:
        (record,) = store.load(tasks).values()
        (imported,) = store.imports("stand")
    assert (record.result, record.trace.tolist(), record.evaluations) == (0.5, [0.25, 0.5], 2)
    assert (imported.label, imported.results) == ("KITE", (0.5,) * 9)


def run_sql(path, statement):
    with closing(sqlite3.connect(path, isolation_level=None)) as database:
        database.execute(statement)


def overwrite_the_middle(path):
    data = path.read_bytes()
    path.write_bytes(data[:8192] + b"\xff" * 8192 + data[16384:])


@pytest.mark.parametrize(
    ("harm", "cause"),
    [
        (lambda path: path.write_bytes(b"my notes\n" * 500), "damaged"),
        (lambda path: path.write_bytes(b"x"), "damaged"),
        (lambda path: path.write_bytes(path.read_bytes()[:10_000]), "damaged"),
        (overwrite_the_middle, "damaged"),
        (lambda path: run_sql(path, "DROP TABLE entries"), "damaged"),
        (lambda path: run_sql(path, "PRAGMA application_id = 7"), "not an arena store"),
        (lambda path: run_sql(path, "PRAGMA user_version = 2"), "newer release"),
    ],
)
def test_an_unusable_store_is_refused_and_left_as_it_is(cli, home, harm, cause):
    computed(tasks_of())
    path = home / "store.sqlite3"
    harm(path)
    before = path.read_bytes()
    for command in (QUICK, ("table",)):
        line = cli(*command).refusal()
        assert cause in line
        assert str(path) in line
    assert path.read_bytes() == before


def test_a_home_that_is_a_file_is_refused(cli, home):
    home.write_text("mine")
    assert "ARENA_HOME" in cli(*QUICK).refusal()


@pytest.fixture
def locked(home):
    computed(tasks_of())
    with closing(sqlite3.connect(home / "store.sqlite3", isolation_level=None, check_same_thread=False)) as other:
        other.execute("BEGIN IMMEDIATE")
        yield other


def test_ctrl_c_ends_the_wait_for_anothers_lock(locked):
    Timer(0.3, _thread.interrupt_main).start()
    with pytest.raises(KeyboardInterrupt), Store() as store:
        store.remove_import("any")
    with Store() as store:  # no wait was left behind in SQLite, where Ctrl-C is not heard
        assert store._database.execute("PRAGMA busy_timeout").fetchone()[0] <= 100


def test_a_lock_is_waited_for_but_not_for_ever(locked, monkeypatch):
    with monkeypatch.context() as patch:
        patch.setattr(database_module, "_SECONDS_TO_WAIT_FOR_A_LOCK", 0.2)
        with pytest.raises(RunError, match="locked; the runs saved so far are kept"):
            computed(tasks_of(runs=3))
    Timer(0.5, locked.rollback).start()
    assert computed(tasks_of(runs=3)) == 1


@pytest.mark.skipif(os.name == "nt", reason="Windows names a share in the path")
@pytest.mark.parametrize(("system", "journal"), [("nfs4", "delete"), ("fuse.sshfs", "delete"), ("ext4", "wal")])
def test_a_store_on_a_network_disk_does_without_wal(home, monkeypatch, system, journal):
    computed(tasks_of())
    disks = [SimpleNamespace(mountpoint=str(at), fstype=kind) for at, kind in (("/", "nfs"), (home.resolve(), system))]
    monkeypatch.setattr(psutil, "disk_partitions", lambda all: disks)
    is_on_network.cache_clear()
    assert computed(tasks_of(runs=3)) == 1
    with closing(sqlite3.connect(home / "store.sqlite3")) as database:
        assert database.execute("PRAGMA journal_mode").fetchone() == (journal,)
