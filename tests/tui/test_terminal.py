"""The real program, in a real pseudo-terminal, with spawned workers."""

import json
import os
import sys

import psutil
import pytest

from arena.lab.store import Store
from arena.problems.suites import STAND, SUITES
from scripts.benchmarks.terminal import Terminal


@pytest.mark.skipif(os.name != "posix", reason="Windows has no pseudo-terminal of this kind")
def test_two_workers_race_are_kept_and_end_with_the_app(home):
    def workers():
        return {child for child in app.children() if "spawn_main" in " ".join(child.cmdline())}

    home.mkdir()
    tests = {"suite": "stand", "problems": ["Hilly"], "sizes": [5], "runs": 4, "budget": 500}
    (home / "playground.json").write_text(
        json.dumps({"tests": tests, "entrants": [{"name": "AAm", "params": {}, "picked": True}]})
    )
    with Terminal([sys.executable, "-m", "arena", "--jobs", "2"]) as terminal:
        app = psutil.Process(terminal.process.pid)
        terminal.wait_for("Line-up")
        terminal.press("r")
        terminal.wait_for("4 runs in")
        first_workers = workers()
        assert len(first_workers) == 2

        terminal.press("t")
        terminal.wait_for("new for each race")
        terminal.press("\x1b[B" * list(SUITES).index("classic"))  # which takes far longer than this test
        terminal.wait_for("69 tests")
        terminal.press("\r")
        terminal.wait_for("--suite classic")
        terminal.press("r")
        terminal.wait_for("% done")
        terminal.press("?")
        terminal.wait_for("Help: Play")
        assert workers() == first_workers
        family = app.children(recursive=True)
        terminal.press("\x03")
        assert terminal.wait_for_exit() == 0
    _, alive = psutil.wait_procs(family, timeout=5)
    assert [each for each in alive if each.status() != psutil.STATUS_ZOMBIE] == []
    with Store() as store:
        ((entry, samples),) = store.samples(STAND.tests[:1], 500)
    assert (entry.name, len(samples[STAND.tests[0]])) == ("AAm", 4)
