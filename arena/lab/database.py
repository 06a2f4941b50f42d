"""The store's SQLite file: where it is, its format, and opening it without ever harming it."""

import os
import sqlite3
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import platformdirs

from arena.core import InputError, RunError
from arena.lab.disks import is_on_network

FORMAT = 1
_APPLICATION_ID = int.from_bytes(b"arna")
_SECONDS_TO_WAIT_FOR_A_LOCK = 60
_SECONDS_A_TURN = 0.1
_DAMAGE = (sqlite3.SQLITE_CORRUPT, sqlite3.SQLITE_NOTADB, sqlite3.SQLITE_ERROR)

_SCHEMA = (
    """CREATE TABLE entries (
        id INTEGER PRIMARY KEY, name TEXT NOT NULL, params TEXT NOT NULL, revision TEXT NOT NULL,
        label TEXT NOT NULL, title TEXT NOT NULL, origin TEXT NOT NULL, description TEXT NOT NULL,
        created REAL NOT NULL, used REAL NOT NULL,
        UNIQUE (name, params, revision))""",
    # A value is NULL where it is NaN.
    """CREATE TABLE runs (
        id INTEGER PRIMARY KEY, entry INTEGER NOT NULL REFERENCES entries ON DELETE CASCADE,
        problem TEXT NOT NULL, problem_revision TEXT NOT NULL, size INTEGER NOT NULL, budget INTEGER NOT NULL,
        seed INTEGER NOT NULL, number INTEGER NOT NULL, result REAL NOT NULL, value REAL,
        UNIQUE (problem, problem_revision, size, budget, entry, seed, number))""",
    # The bulky part of a run stands apart, so that a table is read without it. Blobs are little-endian doubles.
    """CREATE TABLE courses (
        run INTEGER PRIMARY KEY REFERENCES runs ON DELETE CASCADE, feasible INTEGER NOT NULL,
        evaluations INTEGER NOT NULL, seconds REAL NOT NULL, trace BLOB NOT NULL, curve BLOB NOT NULL,
        details TEXT NOT NULL)""",
    """CREATE TABLE imports (
        id INTEGER PRIMARY KEY, suite TEXT NOT NULL, name TEXT NOT NULL, settings TEXT NOT NULL,
        results TEXT NOT NULL, title TEXT NOT NULL, label TEXT NOT NULL UNIQUE, created REAL NOT NULL,
        UNIQUE (suite, name, settings, results))""",
    f"PRAGMA application_id = {_APPLICATION_ID}",
    f"PRAGMA user_version = {FORMAT}",
)
# A store gains these when it is opened. The first release ignores them, so it can still use the same store.
_ADDITIONS = {
    # The user's files that an entry came from, as FILE:NAME in the file system's bytes.
    "files": """(entry INTEGER NOT NULL REFERENCES entries ON DELETE CASCADE, spec BLOB NOT NULL, used REAL NOT NULL,
        PRIMARY KEY (entry, spec))""",
    # Runs beyond the tenth that only a partial job asked for. They are reused, but no table counts them.
    "spare_runs": "(run INTEGER PRIMARY KEY REFERENCES runs ON DELETE CASCADE)",
}


class _Connection(sqlite3.Connection):
    """Waits for a lock in short turns: inside SQLite, Ctrl-C would not be heard until the wait was over."""

    def execute(self, statement: str, parameters: Any = (), /) -> sqlite3.Cursor:
        deadline = time.monotonic() + _SECONDS_TO_WAIT_FOR_A_LOCK
        while True:
            try:
                return super().execute(statement, parameters)
            except sqlite3.OperationalError as error:
                if _code(error) != sqlite3.SQLITE_BUSY or time.monotonic() > deadline:
                    raise
                time.sleep(0.01)  # for some locks SQLite does not wait at all


def arena_home() -> Path:
    return Path(os.environ.get("ARENA_HOME") or platformdirs.user_data_dir("arena", appauthor=False)).expanduser()


def store_path() -> Path:
    return arena_home() / "store.sqlite3"


def connect(path: Path) -> sqlite3.Connection:
    """Open the store, or make it. A file that is damaged, foreign or newer is refused before anything is written."""
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise InputError(f"can't make the store's folder {path.parent}: {error.strerror}; set ARENA_HOME") from None
    with explained(path):
        database = sqlite3.connect(path, timeout=_SECONDS_A_TURN, isolation_level=None, factory=_Connection)
        try:
            with transaction(database, write=False):
                is_new = _check(database, path)
            _choose_journal(database, path, is_new)
            if is_new:
                with transaction(database):
                    # Another process may have got here first.
                    for statement in _SCHEMA if _check(database, path) else ():
                        database.execute(statement)
            _add_tables(database)
            database.execute("PRAGMA foreign_keys = ON")
        except BaseException:
            database.close()
            raise
    return database


@contextmanager
def transaction(database: sqlite3.Connection, write: bool = True) -> Iterator[None]:
    database.execute("BEGIN IMMEDIATE" if write else "BEGIN")
    with database:  # which rolls back on an error
        yield
        database.execute("COMMIT")


@contextmanager
def explained(path: Path) -> Iterator[None]:
    """Turn SQLite's errors into one line."""
    try:
        yield
    except sqlite3.Error as error:
        code = _code(error)
        if code in _DAMAGE:
            raise damaged(path, str(error)) from None
        if code in (sqlite3.SQLITE_CANTOPEN, sqlite3.SQLITE_READONLY):
            raise InputError(f"can't use the store {path}: {error}; set ARENA_HOME, or pass --no-save") from None
        raise RunError(f"can't use the store {path}: {error}; the runs saved so far are kept") from None


def damaged(path: Path, cause: str) -> InputError:
    return InputError(f"the store {path} is damaged ({cause}); it was left as it is: move it away, or set ARENA_HOME")


def _check(database: sqlite3.Connection, path: Path) -> bool:
    """Refuse a file that can't be used, and return whether it is empty."""
    application, version, tables = (
        database.execute(query).fetchone()[0]
        for query in ("PRAGMA application_id", "PRAGMA user_version", "SELECT count(*) FROM sqlite_master")
    )
    if not (application or version or tables):
        if 0 < path.stat().st_size < 512:  # SQLite takes a stray byte for an empty database
            raise damaged(path, "it is not a database")
        return True
    if version > FORMAT and application == _APPLICATION_ID:
        raise InputError(f"the store {path} is from a newer release (format {version}, not {FORMAT}): upgrade arena")
    if (application, version) != (_APPLICATION_ID, FORMAT):
        raise damaged(path, "it is not an arena store")
    verdict = database.execute("PRAGMA quick_check(1)").fetchone()[0]
    if verdict != "ok":
        raise damaged(path, verdict.splitlines()[-1])
    return False


def _choose_journal(database: sqlite3.Connection, path: Path, is_new: bool) -> None:
    """WAL shares memory between processes, which a network disk can't do; the plain journal is slower, but safe."""
    if is_on_network(path.parent):
        database.execute("PRAGMA journal_mode = DELETE")
    elif database.execute("PRAGMA journal_mode = WAL" if is_new else "PRAGMA journal_mode").fetchone()[0] == "wal":
        database.execute("PRAGMA synchronous = NORMAL")


def _add_tables(database: sqlite3.Connection) -> None:
    database.execute("SELECT 1 FROM entries, runs, courses, imports LIMIT 0")  # a damaged store is not written to
    for name, columns in _ADDITIONS.items():
        try:
            database.execute(f"CREATE TABLE IF NOT EXISTS {name} {columns}")
        except sqlite3.OperationalError as error:
            if _code(error) != sqlite3.SQLITE_READONLY:
                raise
            database.execute(f"CREATE TEMP TABLE {name} {columns}")  # it can still be read


def _code(error: sqlite3.Error) -> int:
    return getattr(error, "sqlite_errorcode", sqlite3.SQLITE_CORRUPT) & 0xFF
