"""Using the app as a user does, and reading its screen."""

import asyncio
import re
from contextlib import asynccontextmanager

from textual import events
from textual.keys import _character_to_key, key_to_character

from arena.tui import Setup
from arena.tui.app import ArenaApp
from tests.tui.fixed_data import Scripted

_SECONDS_OF_PATIENCE = 25


class User:
    def __init__(self, pilot):
        self.pilot, self.app = pilot, pilot.app

    @property
    def playground(self):
        return self.app.playground

    @property
    def screen(self):
        """All the text that is shown."""
        return "\n".join(strip.text for strip in self.app.screen._compositor.render_strips())

    @property
    def footer(self):
        return " ".join(str(self.app.screen.query_one("KeyBar").render()).split())

    @property
    def line_up(self):
        """The lines of the list of algorithms that are in view."""
        return re.findall(r"│(\[[ x]\] .*?) *[│▁-█]", self.screen)

    @property
    def ranking(self):
        """The names on the board, from the top down."""
        return list(dict.fromkeys(re.findall(r"(?m)^ [●■▲◆▼★○□△◇▽☆◄►◊×#§¤&@] (\S+)", self.screen)))

    @property
    def prose(self):
        """The text of the rightmost box in one line, since where it wraps depends on the length of a path."""
        boxed = (line.rstrip().split("│") for line in self.screen.splitlines())
        return " ".join(" ".join(parts[-2] for parts in boxed if len(parts) > 2).split())

    def line_with(self, text):
        return next(line for line in self.screen.splitlines() if text in line)

    async def press(self, *keys):
        """Pilot's own `press` waits for an idle processor, which a busy machine never has."""
        for key in keys:
            name = _character_to_key(key) if len(key) == 1 else key
            self.app.post_message(events.Key(name, key_to_character(name)))
            await self.settle()

    async def settle(self):
        for _ in range(3):
            await self.pilot.pause(0)

    async def until(self, condition):
        deadline = asyncio.get_running_loop().time() + _SECONDS_OF_PATIENCE
        while not condition():
            assert asyncio.get_running_loop().time() < deadline, self.screen
            await asyncio.sleep(0.05)
        await self.settle()

    async def sees(self, *texts):
        await self.until(lambda: all(text in self.screen or text in self.prose for text in texts))

    async def arrive(self):
        await self.until(lambda: self.app.current_mode == "play" and not self.app.workers)

    async def click_on(self, text, times=1):
        y, line = next((y, line) for y, line in enumerate(self.screen.splitlines()) if text in line)
        await self.pilot.click(offset=(line.index(text), y), times=times)
        await self.settle()

    async def race(self):
        former = self.playground.race
        await self.press("r")
        await self.until(lambda: self.playground.race is not former and not (self.playground.busy or self.app.workers))

    async def set_tests(self, suite=None, **fields):
        await self.press("t")
        await self.sees("Apply", "[x]")
        if suite:
            names = [each.name for each in self.playground.suites]
            self.app.screen.query_one("#suites").highlighted = names.index(suite)
            await self.settle()
        for name, value in fields.items():
            self.app.screen.query_one(f"#{name}").value = str(value)
        await self.press("enter")


@asynccontextmanager
async def playing(size=(80, 24), executor=None, **setup):
    app = ArenaApp(Setup(executor=executor or Scripted(), **setup))
    async with app.run_test(size=size, notifications=True) as pilot:
        user = User(pilot)
        await user.arrive()
        try:
            yield user
        finally:
            app.workers.cancel_all()  # as a real exit does before it takes the widgets down; `run_test` does not
