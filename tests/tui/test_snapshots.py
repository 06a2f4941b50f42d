"""The race of six, and the other tabs. After a change that is meant, look at the report and pass --snapshot-update."""

import pytest

from arena.tui import Setup
from arena.tui.app import ArenaApp
from tests.tui.driving import User
from tests.tui.fixed_data import Scripted, StillProcess, made_up_table

SIZES = {"80x24": (80, 24), "120x30": (120, 30), "200x60": (200, 60)}
SCENES = {
    "line-up": (("escape",), "Full protocol"),
    "watch": (("2",), "ended"),
    "rating": (("3",), "▶"),
    "compare": (("4",), "median"),
    "audit": (("5", "r"), "Centre bias"),
}


@pytest.fixture
def snapshot_of(snap_compare, monkeypatch):
    """Nothing on the screen goes by the clock, the machine or a real run."""
    monkeypatch.setattr("arena.tui.model.playground.new_seed", lambda: 1)
    monkeypatch.setattr("arena.tui.model.job.monotonic", lambda: 0.0)
    monkeypatch.setattr("arena.tui.model.pace.seconds_a_draw", lambda: 1e-8)
    monkeypatch.setattr("arena.tui.watch.pane.SteppingProcess", StillProcess)

    def take(size, scene):
        async def set_the_scene(pilot):
            await (user := User(pilot)).arrive()
            await scene(user)

        app = ArenaApp(Setup(executor=Scripted(), workers=2, save=False))
        return snap_compare(app, terminal_size=SIZES[size], run_before=set_the_scene)

    return take


@pytest.mark.parametrize("size", SIZES)
@pytest.mark.parametrize("suite", ["stand", "classic"])
def test_race(snapshot_of, six, monkeypatch, suite, size):
    monkeypatch.setattr("arena.tui.model.ratings.table_with", made_up_table)

    async def race(user):
        if suite == "classic":
            await user.set_tests(suite, runs=2)
        await user.race()
        await user.sees("wins", "knocked out", "Open")

    assert snapshot_of(size, race)


@pytest.mark.parametrize(
    ("tab", "size"), [*((tab, "80x24") for tab in SCENES), ("rating", "200x60"), ("watch", "200x60")]
)
def test_tab(snapshot_of, tab, size):
    async def open_the_tab(user):
        keys, text = SCENES[tab]
        await user.press("down", "space")
        await user.race()
        await user.press(*keys)
        await user.sees(text, "Quit")

    assert snapshot_of(size, open_the_tab)
