"""Watch: one run in slow motion, or two side by side."""

import asyncio
import time
from typing import ClassVar

from textual import on, work
from textual.app import ComposeResult
from textual.binding import BindingType
from textual.containers import Horizontal
from textual.widgets import Select, Static

from arena.core import Algorithm
from arena.lab.task import Task
from arena.problems.benchmark import Test
from arena.tui.model.playground import Playground
from arena.tui.model.protocol import has_table, new_seed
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
        key("n", "reseed", "New seed", "Show another run"),
        key("a", "choose('first')", "Left algorithm", "Choose the algorithm on the left", show=False),
        key("b", "choose('second')", "Right algorithm", "Choose the algorithm on the right, or none", show=False),
        key("t", "choose('test')", "Test", "Choose one of Play's tests", show=False),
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
        self._protocol = playground.protocol
        self._panes = Pane(0), Pane(1)

    def compose_body(self) -> ComposeResult:
        with Horizontal(classes="toolbar"):
            for letter, name in zip("abt", ("first", "second", "test"), strict=True):
                yield Static(letter, classes="key")
                yield Chooser[object]({_NOBODY: _NOBODY}, _NOBODY, id=name)
        yield Horizontal(*self._panes, id="body")
        with Horizontal(classes="toolbar"):
            yield Static(id="legend")
            yield Static(id="clock")

    @property
    def status(self) -> str:
        return f"{self._protocol.suite.name} · seed {self.seed}"

    def show_state(self) -> None:
        """Follow Play whenever its picks, its tests or its race have changed."""
        playground, race = self.playground, self.playground.race
        protocol, picked = playground.protocol, playground.roster.picked
        self._wake.set()
        for pane in self._panes:
            pane.redraw()
        if self._taken_from == (protocol, picked, race):
            return
        self._taken_from, self._protocol = (protocol, picked, race), protocol
        seed = race.seed if race else protocol.seed
        self.seed = new_seed() if seed is None else seed
        offered = [*picked, *(each.algorithm for each in playground.roster.entrants)]
        algorithms: dict[object, str] = {each: each.label + " (stand-in)" * each.stand_in for each in offered}
        self._chooser("first").offer(algorithms, offered[0])
        self._chooser("second").offer({_NOBODY: "no rival", **algorithms}, picked[1] if len(picked) > 1 else _NOBODY)
        watched = self._chooser("test").value
        tests: dict[object, str] = {test: test.label for test in protocol.tests}
        self._chooser("test").offer(tests, watched if watched in tests else protocol.tests[0])
        self.action_restart()

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool | None:
        return not any(chooser.expanded for chooser in self.query(Select)) or action != "pause"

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
            self._play([Task(algorithm, test, self._protocol.budget, self.seed, 0) for algorithm in chosen])

    @work(exclusive=True)
    async def _play(self, tasks: list[Task]) -> None:
        panes, scored = self._panes[: len(tasks)], has_table(self._protocol.suite)
        await asyncio.gather(*(pane.start(task, scored) for pane, task in zip(panes, tasks, strict=True)))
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
        state = "paused" if self.paused else f"{_SPEEDS[self._speed]}/s"
        state = "ended" if all(pane.ended for pane in panes) else state
        self.query_one("#clock", Static).update(f"{used:,}/{self._protocol.budget:,} · {state}", layout=False)
