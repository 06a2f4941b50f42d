"""One watched run: its map, its curve and its figures."""

import asyncio

import numpy as np
from rich.segment import Segment
from rich.text import Text
from textual.app import ComposeResult
from textual.containers import Vertical
from textual.widgets import Static

from arena.core import RunError
from arena.core.run import checkpoints
from arena.formats.sparkline import shares_of
from arena.lab.stepping import Frame
from arena.lab.stepping_process import SteppingProcess
from arena.lab.task import Task
from arena.tui.dialogs.dialog import plain
from arena.tui.model.job import COMPILING
from arena.tui.themes import BOLD, DIM, palette_of
from arena.tui.watch.surface_map import SurfaceMap, legend
from arena.tui.widgets.drawing import Drawing, Line
from arena.tui.widgets.glyphs import short_number, tall_sparkline


class BestSoFar(Drawing):
    """The best so far, as a curve and in figures."""

    number = 0  # of its entrant in the line-up
    budget = 1
    scored = True
    frame: Frame | None = None

    def draw(self, width: int, height: int) -> list[Line]:
        if (frame := self.frame) is None:
            return []
        shares = np.full(len(checkpoints(self.budget)), np.nan)
        so_far = frame.curve if self.scored else shares_of(frame.trace, frame.trace)
        shares[: len(so_far)] = so_far
        ink = palette_of(self.app).badge(self.number).curve
        figures = [Segment("best ", DIM), Segment(short_number(frame.value, 10), BOLD)]
        if self.scored and frame.result != frame.value:
            figures += [Segment("  result ", DIM), Segment(f"{frame.result:.3f}", BOLD)]
        return [*([Segment(blocks, ink)] for blocks in tall_sparkline(shares, width, max(1, height - 1))), figures]


class Pane(Vertical):
    def __init__(self) -> None:
        super().__init__(classes="panel")
        self.frame: Frame | None = None
        self.legend = Text()
        self.ended = True
        self._process = SteppingProcess()
        self._map, self._curve, self._notice = SurfaceMap(), BestSoFar(), Static(classes="notice")
        self._per_epoch = 1

    def compose(self) -> ComposeResult:
        yield self._notice
        yield self._map
        yield self._curve

    def on_mount(self) -> None:
        self.set_interval(0.2, self._mind_compiling)

    def on_unmount(self) -> None:
        self._process.close()

    async def start(self, task: Task, scored: bool, number: int) -> None:
        self._curve.number = number
        self.border_title = plain(f"{palette_of(self.app).badge(number).mark} {task.algorithm.label}")
        self.border_subtitle, self.frame, self.ended = "", None, False
        self._curve.budget, self._curve.scored = task.budget, scored
        self._per_epoch = max(1, task.algorithm.evaluations_per_iteration)
        self._say("starting…")
        try:
            self._map.landscape = landscape = await asyncio.to_thread(self._process.start, task)
            self.legend = legend(landscape, self.app)
        except RunError as error:
            self._fail(error)

    async def advance(self, evaluations: int) -> None:
        if self.ended:
            return
        try:
            frame = await asyncio.to_thread(self._process.advance, evaluations)
        except RunError as error:
            self._fail(error)
            return
        self.frame = self._map.frame = self._curve.frame = frame
        self.ended = frame.done
        self.border_subtitle = f"epoch {-(-frame.used // self._per_epoch):,}"
        self.remove_class("-waiting")
        self.redraw()

    def redraw(self) -> None:
        self._map.redraw()
        self._curve.redraw()

    def _mind_compiling(self) -> None:
        if self._process.compiling:
            self._say(COMPILING)

    def _say(self, text: str, style: str = "$foreground 70%") -> None:
        self._notice.update(plain(text).stylize(style))
        self.add_class("-waiting")

    def _fail(self, error: RunError) -> None:
        self.ended = True
        self._say(f"It failed: {error}", "$text-error")
