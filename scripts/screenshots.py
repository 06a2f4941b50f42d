#!/usr/bin/env python3
"""Make the playground's pictures in docs/images/ by playing the real app: the six race, and each tab is then opened."""

import argparse
import asyncio
import os
import re
import tempfile
from collections.abc import Callable
from pathlib import Path

import textual.constants
from rich.segment import Segment

from arena.formats.animation import to_gif
from arena.lab.jobs import open_executor
from arena.lab.spawning import prepare_spawning
from arena.tui import Setup
from arena.tui.app import ArenaApp
from arena.tui.watch.pane import Pane

from screen_picture import picture_of

_SIZE = (110, 30)
_EPOCHS_WATCHED = 14
_SECONDS_BETWEEN_FRAMES = 0.25
_MILLISECONDS = (1500, 200, 5000)  # of the line-up, of each frame of the race, and of the finish


async def take_pictures(folder: Path, jobs: int | None) -> None:
    app = ArenaApp(Setup(executor=open_executor(jobs, silent=True)))
    async with app.run_test(size=_SIZE) as pilot:

        async def until(condition: Callable[[], object]) -> None:
            while not condition():
                await asyncio.sleep(0.05)

        async def take(name: str) -> None:
            await pilot.pause(1)
            (folder / f"{name}.svg").write_text(_self_contained(app.export_screenshot(simplify=True)), encoding="utf-8")
            print(folder / f"{name}.svg")

        def shows(evaluations: int) -> Callable[[], bool]:
            return lambda: all(pane.frame and pane.frame.used >= evaluations for pane in app.screen.query(Pane))

        await until(lambda: app.current_mode == "play" and not app.workers)
        playground = app.playground
        assert playground is not None
        playground.seed = 1
        await take("line-up")
        frames = [_lines(app)]
        await pilot.press("r")
        while playground.busy or app.workers:
            await asyncio.sleep(_SECONDS_BETWEEN_FRAMES)
            frames.append(_lines(app))
        await pilot.pause(1)
        _write_animation(folder / "race.gif", [*frames, _lines(app)])
        await pilot.press("3")
        await take("rating")
        await pilot.press("1", "right", "enter")
        await take("compare")
        await pilot.press("w", "space")
        for epoch in range(1, _EPOCHS_WATCHED):
            await until(shows(epoch * playground.roster.picked[0].evaluations_per_iteration))
            await pilot.press("full_stop")
        await take("watch")
        await pilot.press("5", "r")
        await until(lambda: not playground.busy)
        await pilot.press("down")
        await take("audit")
        await pilot.press("1", "n", "r")
        await until(lambda: not playground.busy)
        await take("classic")


def _lines(app: ArenaApp) -> list[list[Segment]]:
    return [list(strip) for strip in app.screen._compositor.render_strips()]


def _write_animation(path: Path, frames: list[list[list[Segment]]]) -> None:
    first, each, last = _MILLISECONDS
    pictures = [picture_of(lines, _SIZE[0]) for lines in frames]
    path.write_bytes(to_gif(pictures, [first, *[each] * (len(pictures) - 2), last]))
    print(path)


def _self_contained(svg: str) -> str:
    """A code host loads no web font for a picture, so it falls back on the reader's own."""
    fonts = "DejaVu Sans Mono, Menlo, Consolas"
    svg = svg.replace("<svg ", '<svg xml:space="preserve" ', 1)
    return re.sub(r"@font-face \{.*?\}\s*", "", svg, flags=re.DOTALL).replace("Fira Code", fonts)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--out", type=Path, default=Path(__file__).resolve().parent.parent / "docs" / "images")
    parser.add_argument("--jobs", type=int, help="worker processes; by default one a core")
    options = parser.parse_args()
    options.out.mkdir(parents=True, exist_ok=True)
    os.environ.pop("NO_COLOR", None)
    textual.constants.COLOR_SYSTEM = "truecolor"  # type: ignore[misc]
    prepare_spawning()
    with tempfile.TemporaryDirectory() as home:
        os.environ["ARENA_HOME"] = home
        asyncio.run(take_pictures(options.out, options.jobs))


if __name__ == "__main__":
    main()
