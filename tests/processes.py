"""Starting real jobs, and looking at what they leave behind."""

import sqlite3
import subprocess
import sys
import time
from contextlib import closing


def start(*arguments, **options):
    command = [sys.executable, "-m", "arena", *map(str, arguments)]
    return subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True, **options)


def saved_runs(home):
    try:
        with closing(sqlite3.connect(f"{(home / 'store.sqlite3').as_uri()}?mode=ro", uri=True)) as database:
            return database.execute("SELECT count(*) FROM runs").fetchone()[0]
    except sqlite3.OperationalError:  # it is not there yet
        return 0


def wait_until(condition, seconds=180):
    deadline = time.monotonic() + seconds
    while not condition():
        assert time.monotonic() < deadline, "it never happened"
        time.sleep(0.01)


def wait_for_runs(home, count, job):
    """Until the store has this many runs, which the job must live to see."""
    wait_until(lambda: saved_runs(home) >= count or job.poll() is not None)
    assert job.poll() is None, job.stderr.read()
