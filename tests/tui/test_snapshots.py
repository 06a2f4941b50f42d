"""Every tab at two sizes. After a change that is meant, look at the report and pass --snapshot-update."""

import pytest

from arena.tui import Setup
from arena.tui.app import ArenaApp
from tests.tui.driving import User
from tests.tui.fixed_data import Scripted, StillProjector

SCENES = {
    "play": ((), "Knocked out"),
    "watch": (("2",), "ended"),
    "rating": (("3",), "▶"),
    "compare": (("4",), "median"),
    "audit": (("5", "r"), "Centre bias"),
}


@pytest.mark.parametrize("size", [(80, 24), (200, 60)], ids=["80x24", "200x60"])
@pytest.mark.parametrize("tab", SCENES)
def test_tab(snap_compare, monkeypatch, tab, size):
    monkeypatch.setattr("arena.tui.model.playground.new_seed", lambda: 1)
    monkeypatch.setattr("arena.tui.watch.pane.Projector", StillProjector)

    async def set_the_scene(pilot):
        user, (keys, text) = User(pilot), SCENES[tab]
        await user.arrive()
        await user.press("down", "space")
        await user.race()
        await user.press(*keys)
        await user.sees(text, "Quit")

    assert snap_compare(ArenaApp(Setup(executor=Scripted())), terminal_size=size, run_before=set_the_scene)
