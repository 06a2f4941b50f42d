"""Watch: one run in slow motion, or two side by side."""

import asyncio
import time
from collections.abc import Sequence
from typing import ClassVar

from textual import on, work
from textual.app import ComposeResult
from textual.binding import BindingType
from textual.containers import Horizontal
from textual.widgets import Select, Static

from arena.core import Algorithm
from arena.formats.naming import name_in_words
from arena.lab.protocol import has_table
from arena.lab.task import Task
from arena.problems.benchmark import Test
from arena.tui.dialogs.export import Export, FileKind
from arena.tui.model.playground import Link, Playground
from arena.tui.model.presets import new_seed
from arena.tui.tab import COMMON_KEYS, Tab, key
from arena.tui.watch.pane import Pane
from arena.tui.widgets.chooser import Chooser

_SPEEDS = (1, 2, 4, 8, 16, 32, 64, 128, 512)  # steps a second
_MOST_FRAMES_A_SECOND = 12
_MOST_STEPS = 500  # for a run, so that an algorithm with one point an epoch is not a crawl
_NOBODY = "nobody"


class WatchScreen(Tab):
    NAME = "watch"
    GUIDE = (
        "One run in slow motion, or two at equal evaluations. Yellow is good and violet bad; grey is infeasible. On the"
        " stand, every copy's pair of coordinates is drawn on the one surface; other problems show a slice over their"
        " first two coordinates. The run is the first of a race with this seed, and watching does not change it."
    )
    AUTO_FOCUS = ""
    BINDINGS: ClassVar[list[BindingType]] = [
        key("space", "pause", "Pause", "Pause, or play on"),
        key("full_stop", "step", "Step", "Pause, and go one epoch on"),
        key("plus,equals_sign", "speed(1)", "Faster", "Double the speed", display="+"),
        key("minus", "speed(-1)", "Slower", "Halve the speed"),
        key("r", "restart", "Restart", "Show the same run again"),
        key("n", "reseed", "Seed", "Show another run"),
        key("a", "choose('first')", "Left algorithm", "Choose the algorithm on the left", show=False),
        key("b", "choose('second')", "Right algorithm", "Choose the algorithm on the right, or none", show=False),
        key("t", "choose('test')", "Test", "Choose one of Play's tests", show=False),
        key("e", "export", "GIF", "Write the whole run to a file, as an animated GIF"),
        key("escape", "app.show('play')", "Play", "Go back to Play", show=False),
        *COMMON_KEYS,
    ]

    def __init__(self, playground: Playground) -> None:
        super().__init__(playground)
        self.paused = False
        self.seed = 0
        self._speed = _SPEEDS.index(8)
        self._steps_owed = 0
        self._wake = asyncio.Event()
        self._taken_from: object = None
        self._link: Link | None = None
        self._protocol = playground.protocol
        self._panes = Pane(), Pane()
        self._tasks: list[Task] = []
        self._entrants: list[Algorithm] = []  # in the order that gives them their marks

    def compose_body(self) -> ComposeResult:
        with Horizontal(classes="toolbar"):
            for letter, name in zip("abt", ("first", "second", "test"), strict=True):
                yield Static(letter, classes="key")
                yield Chooser[object]({_NOBODY: _NOBODY}, _NOBODY, id=name)
        yield Horizontal(*self._panes, id="body")
        with Horizontal(id="under-maps"):
            yield Static(id="legend")
            yield Static(id="clock")

    @property
    def status(self) -> str:
        return f"{self._protocol.suite.name} · seed {self.seed}"

    def show_state(self) -> None:
        """Open the cell that was asked for, or else follow Play whenever its picks, tests or race have changed."""
        playground, race, link = self.playground, self.playground.race, self.playground.link
        self._wake.set()
        for pane in self._panes:
            pane.redraw()
        state = playground.protocol, playground.roster.picked, race
        if link and link is not self._link and link.race is race:
            self._protocol, self.seed, self._entrants = race.protocol, race.seed, list(race.algorithms)
            self._offer(link.algorithms, link.test)
        elif state != self._taken_from:
            self._protocol, self._entrants = playground.protocol, playground.roster.picked
            seed = race.seed if race else playground.seed
            self.seed = new_seed() if seed is None else seed
            best = [each.algorithm for each in race.ranking if each.algorithm in self._entrants] if race else []
            self._offer([*dict.fromkeys([*best, *self._entrants])][:2], self._chooser("test").value)
        self._taken_from, self._link = state, link

    def _offer(self, watched: Sequence[Algorithm], test: object) -> None:
        offered = [*self._entrants, *(each.algorithm for each in self.playground.roster.entrants)]
        algorithms: dict[object, str] = {each: each.label + " (stand-in)" * each.stand_in for each in offered}
        self._chooser("first").offer(algorithms, watched[0] if watched else offered[0])
        self._chooser("second").offer({_NOBODY: "no rival", **algorithms}, watched[1] if len(watched) > 1 else _NOBODY)
        tests: dict[object, str] = {each: name_in_words(each) for each in self._protocol.tests}
        self._chooser("test").offer(tests, test if test in tests else self._protocol.tests[0])
        self.action_restart()

    def export(self) -> Export | None:
        def gif() -> bytes:
            from arena.formats.animation import runs_as_gif  # late, as it loads Pillow

            return runs_as_gif(tasks)

        tasks = self._tasks
        kind = FileKind("GIF", ".gif", "an animation of the whole run", gif)
        return Export("the run", f"run-{self.seed}", (kind,)) if tasks else None

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool | None:
        return not any(chooser.expanded for chooser in self.query(Select)) or action not in ("pause", "app.show")

    def _chooser(self, name: str) -> Chooser[object]:
        return self.query_one(f"#{name}", Chooser)

    @on(Select.Changed)
    def _chosen(self, event: Select.Changed) -> None:
        if event.value is event.select.value:
            self.action_restart()

    def action_choose(self, name: str) -> None:
        self._chooser(name).open()

    def action_pause(self) -> None:
        self.paused = not self.paused
        self._wake.set()
        self._show_clock()

    def action_step(self) -> None:
        self.paused = True
        self._steps_owed += 1
        self._wake.set()

    def action_speed(self, change: int) -> None:
        self._speed = max(0, min(self._speed + change, len(_SPEEDS) - 1))
        self._show_clock()

    def action_reseed(self) -> None:
        self.seed = new_seed()
        self.action_restart()
        self.show_status()

    def action_restart(self) -> None:
        test = self._chooser("test").value
        chosen = [each for name in ("first", "second") if isinstance(each := self._chooser(name).value, Algorithm)]
        if isinstance(test, Test):
            self._panes[1].display = len(chosen) > 1
            self.set_class(len(chosen) == 1, "-alone")
            self._tasks = [Task(each, test, self._protocol.budget_of(each), self.seed, 0) for each in chosen]
            self._play(self._tasks)

    @work(exclusive=True)
    async def _play(self, tasks: list[Task]) -> None:
        panes, scored = self._panes[: len(tasks)], has_table(self._protocol.suite)
        entrants = list(dict.fromkeys([*self._entrants, *(task.algorithm for task in tasks)]))
        shown = zip(panes, tasks, strict=True)
        await asyncio.gather(*(pane.start(task, scored, entrants.index(task.algorithm)) for pane, task in shown))
        self.query_one("#legend", Static).update(panes[0].legend)
        epoch = max(1, min(task.algorithm.evaluations_per_iteration for task in tasks))
        stride = max(epoch, tasks[0].budget // _MOST_STEPS)
        evaluations, self._steps_owed = epoch, 0
        while True:
            started = time.monotonic()
            await asyncio.gather(*(pane.advance(evaluations) for pane in panes))
            self._show_clock()
            running = [pane.frame.used for pane in panes if pane.frame and not pane.ended]
            if not running:
                return
            steps = -(-_SPEEDS[self._speed] // _MOST_FRAMES_A_SECOND)
            if not self.paused:
                await asyncio.sleep(steps / _SPEEDS[self._speed] - (time.monotonic() - started))
            await self._go_ahead()
            evaluations = min(running) + (epoch if self.paused else steps * stride)

    async def _go_ahead(self) -> None:
        """Wait while it is paused with no step asked for, or out of sight."""
        while (self.paused and not self._steps_owed) or not self.is_active:
            self._wake.clear()
            await self._wake.wait()
        self._steps_owed = max(0, self._steps_owed - 1)

    def _show_clock(self) -> None:
        panes = [pane for pane in self._panes if pane.display]
        used = max((pane.frame.used for pane in panes if pane.frame), default=0)
        budget = max((task.budget for task in self._tasks), default=0)
        state = "paused" if self.paused else f"{_SPEEDS[self._speed]} steps/s"
        state = "ended" if all(pane.ended for pane in panes) else state
        self.query_one("#clock", Static).update(f"{used:,}/{budget:,}\n{state}", layout=False)
