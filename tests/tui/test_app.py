import subprocess
import sys
from pathlib import Path

import pytest

from arena.tui import Setup
from arena.tui.app import ArenaApp
from tests.tui.driving import User, playing
from tests.tui.fixed_data import Scripted


async def test_a_small_window_gets_a_notice_and_recovers():
    async with playing((60, 20)) as user:
        await user.sees("The window is 60×20", "needs 80×24")
        await user.pilot.resize_terminal(80, 24)
        await user.sees("Line-up")
        await user.until(lambda: "needs 80×24" not in user.screen)
        await user.race()
        await user.pilot.resize_terminal(12, 5)
        await user.sees("12×5")
        await user.pilot.resize_terminal(100, 30)
        await user.sees("90 runs in", "Megacity")


async def test_help_the_mouse_and_the_palette():
    async with playing() as user:
        await user.press("?")
        await user.sees("Help: Play", "Race the ticked algorithms")
        await user.press("escape")
        await user.pilot.click("TickList", offset=(1, 2))
        await user.sees("2 ticked")
        await user.pilot.click("TabLink#rating")
        await user.sees("Published")
        await user.pilot.click("KeyBar", offset=(user.line_with("? Help").index("Help"), 0))
        await user.sees("Help: Rating")
        await user.press("f1", "ctrl+p", *"publ")
        await user.sees("Published (p)")
        await user.press("enter")
        await user.sees("as published")


@pytest.mark.parametrize("key", ["q", "ctrl+c"])
async def test_quitting_in_mid_job_closes_the_workers(key):
    executor = Scripted(pause_after=1)
    async with playing(executor=executor) as user:
        await user.press("r")
        await user.sees("compiling")
        await user.pilot.press(key)
        assert user.app.return_code == 0
    assert executor.closed.is_set()


async def test_a_key_pressed_before_play_has_loaded_is_not_lost():
    async with ArenaApp(Setup(executor=Scripted())).run_test() as pilot:
        await pilot.press("r")
        await User(pilot).sees("90 runs in")


async def test_compare_and_audit_show_their_findings_and_export_them_under_no_color(monkeypatch):
    monkeypatch.setenv("NO_COLOR", "1")
    async with playing() as user:
        await user.press("down", "space")
        await user.set_tests("classic", sizes=1, runs=3, seed=1)
        await user.press("4")
        await user.sees("There is no race yet")
        await user.race()
        await user.sees("F1, 1 parameter: best value", "lower is better, log scale", "1e-", "median")
        await user.press("l")
        assert "log scale" not in user.screen
        await user.press("e", "down", "enter")
        await user.until(Path("compare-1.csv").exists)
        await user.until(lambda: "Export the" not in user.screen)
        await user.press("5", "r")
        await user.sees("Centre bias: clear", "Best points on noise")
        assert user.line_with("■ Drifter").count("! biased") == 2
        await user.press("down")
        await user.sees("Centre bias: biased")
        await user.press("e", "down", "enter")
        await user.until(Path("audit.csv").exists)


def test_nothing_heavy_is_on_the_way_to_help_or_to_play():
    program = """
import sys
import arena.cli.app
assert not {"numpy", "textual"} & set(sys.modules)
import arena.tui.app, arena.tui.play.screen, arena.tui.rating.screen
arena.tui.model.roster.Roster([])
print({"numba", "scipy", "matplotlib", "textual_plot"} & set(sys.modules))
"""
    done = subprocess.run([sys.executable, "-c", program], capture_output=True, text=True)
    assert done.stdout.strip() == "set()", done.stderr
