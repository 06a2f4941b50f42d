"""The playground's start-up, and the cost of its live updates, both in a pseudo-terminal."""

import os
import sys
import tempfile
import time
from statistics import median
from unittest.mock import patch

from arena.algorithms.lookup import find_algorithm
from arena.lab.jobs import Lab, open_executor
from arena.lab.plan import plan
from arena.problems.suites import STAND
from arena.tui.model.roster import FIRST_LINE_UP

from benchmarks.measures import Measure
from benchmarks.terminal import Terminal

_ARENA = (sys.executable, "-m", "arena", "--no-save")
# One word is the least that shows when its frame has come.
_EMPTY_APP = """
from textual.app import App
from textual.widgets import Static

class Empty(App):
    def compose(self):
        yield Static("empty")

Empty().run()
"""
_STARTS, _JOBS = 5, 3


def measures() -> list[Measure]:
    return [
        Measure("first frame, against an empty Textual app", *_first_frame("5 Audit")),
        Measure("the whole Play screen, against the same", *_first_frame("popSize")),
        Measure("the race of the six with live updates, against the same with no display", *_live_updates()),
    ]


def _first_frame(showing: str) -> tuple[float, float]:
    """Seconds from the start of the process to our first frame with this text, and to an empty Textual app's."""
    rounds = [
        (_seconds_until(_ARENA, showing), _seconds_until((sys.executable, "-c", _EMPTY_APP), "empty"))
        for _ in range(1 + _STARTS)
    ]
    return _medians(rounds[1:])


def _live_updates() -> tuple[float, float]:
    """Seconds for the race on warm workers: from `r` to the last run on a 200×60 screen, and with no display."""
    tasks = plan(list(map(find_algorithm, FIRST_LINE_UP)), STAND.tests, runs=STAND.runs, budget=STAND.budget)
    rounds = []
    with (
        tempfile.TemporaryDirectory() as home,
        patch.dict(os.environ, ARENA_HOME=home),  # no remembered picks
        Terminal(_ARENA, 200, 60) as terminal,
        Lab(open_executor(), save=False) as lab,
    ):
        terminal.wait_for("Line-up")
        for _ in range(1 + _JOBS):
            started = time.perf_counter()
            terminal.press("r")
            terminal.wait_for("% done")
            terminal.press("")
            terminal.wait_for(f"{len(tasks)} runs in")
            shown = time.perf_counter() - started
            time.sleep(1)  # the table is made anew after a race
            started = time.perf_counter()
            lab.run(tasks).raise_failures()
            rounds.append((shown, time.perf_counter() - started))
    return _medians(rounds[1:])


def _seconds_until(command: tuple[str, ...], text: str) -> float:
    started = time.perf_counter()
    with Terminal(command) as terminal:
        terminal.wait_for(text)
        return time.perf_counter() - started


def _medians(rounds: list[tuple[float, float]]) -> tuple[float, float]:
    return median(ours for ours, _ in rounds), median(other for _, other in rounds)
