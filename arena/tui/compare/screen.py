"""Compare: the last race's convergence curves, test by test."""

import time
from typing import ClassVar

from rich.table import Table
from rich.text import Text
from textual import on
from textual.app import ComposeResult
from textual.binding import BindingType
from textual.containers import Horizontal, Vertical, VerticalScroll
from textual.widgets import OptionList, Static

from arena.formats.document import printable
from arena.formats.reports.comparison import comparison_report
from arena.problems.benchmark import Test
from arena.rating.comparison import compare
from arena.rating.convergence import Convergence, convergence_of, suits_log_scale
from arena.rating.scores import TestScore
from arena.tui.compare.curves import Curves
from arena.tui.dialogs.dialog import plain
from arena.tui.dialogs.export import Export
from arena.tui.model.playground import Playground
from arena.tui.model.race import Race
from arena.tui.play.verdict import verdict
from arena.tui.tab import COMMON_KEYS, EXPORT, STOP, Tab, key
from arena.tui.themes import badge
from arena.tui.widgets.glyphs import short_number

_SECONDS_BETWEEN_PLOTS = 2


class CompareScreen(Tab):
    NAME = "compare"
    GUIDE = (
        "The last race, test by test: the best raw value so far against evaluations. The bright line with an entrant's"
        " mark is the median of its runs, and the faint lines are the quartiles. The scale is logarithmic where the"
        " values are not negative and span over two powers of ten. In the list, a mark shows who leads a test."
        " An export adds rank-sum tests, effect sizes and box plots."
    )
    AUTO_FOCUS = "OptionList"
    BINDINGS: ClassVar[list[BindingType]] = [
        key("r", "run", "Run", "Race the algorithms that are ticked in Play"),
        STOP,
        key("l", "scale", "Log or linear", "Switch this test's scale, if no value is negative"),
        EXPORT,
        *COMMON_KEYS,
    ]

    def __init__(self, playground: Playground) -> None:
        super().__init__(playground)
        self._other_scale: set[Test] = set()
        self._plotted_at = 0.0

    def compose_body(self) -> ComposeResult:
        yield Static("There is no race yet: r runs the algorithms that are ticked in Play.", classes="notice")
        with Horizontal(id="body"):
            yield OptionList(classes="panel")
            with Vertical(id="plot-panel", classes="panel"):
                yield Curves()
                yield VerticalScroll(Static(id="figures"), can_focus=False)
        yield Static(id="outcome")

    def show_state(self) -> None:
        race = self.playground.race
        self.set_class(race is None, "-waiting")
        if race is None:
            return
        self._plotted_at = time.monotonic()
        tests = self.query_one(OptionList)
        tests.border_title, place = "Tests", min(tests.highlighted or 0, len(race.tests) - 1)
        offset = tests.scroll_y
        tests.set_options(self._prompt(race, test) for test in race.tests).scroll_y = offset
        tests.highlighted = place
        tests.focus()
        words = "\n".join(filter(None, [*(fault.splitlines()[0] for fault in race.faults), verdict(race)]))
        self.query_one("#outcome", Static).update(plain(words if race.done else "The race is under way."))

    def show_progress(self) -> None:
        race = self.playground.race
        if race and not race.done and time.monotonic() - self._plotted_at > _SECONDS_BETWEEN_PLOTS:
            self.show_state()

    def on_resize(self) -> None:
        self.call_after_refresh(self._plot)

    def export(self) -> Export | None:
        race = self.playground.race
        scores = [score for score in race.scores if len(score.tests) == len(race.tests)] if race else []
        if race is None or len(scores) < 2:
            return None
        return Export("the comparison", f"compare-{race.seed}", lambda: comparison_report(compare(scores)), ("mql5",))

    def action_scale(self) -> None:
        if test := self._test:
            self._other_scale ^= {test}
            self._plot()

    @property
    def _test(self) -> Test | None:
        race, place = self.playground.race, self.query_one(OptionList).highlighted
        return race.tests[place] if race and place is not None and place < len(race.tests) else None

    def _prompt(self, race: Race, test: Test) -> Text:
        leader = race.leader(test)
        own = badge(race.algorithms.index(leader), self.app.current_theme) if leader else None
        return Text.assemble((f"{own.mark} ", own.style) if own else "  ", printable(test.label))

    @on(OptionList.OptionHighlighted)
    def _plot(self) -> None:
        race, test = self.playground.race, self._test
        if race is None or test is None:
            return
        courses = {
            place: convergence_of(TestScore(test, tuple(records)), race.protocol.budget)
            for place, algorithm in enumerate(race.algorithms)
            if (records := race.lanes[algorithm, test].records)
        }
        series = [values for course in courses.values() for values in (course.lower, course.median, course.upper)]
        logarithmic = suits_log_scale(series) != (test in self._other_scale) and not any(
            (each < 0).any() for each in series
        )
        self.query_one(Curves).show(courses, race.protocol.budget, logarithmic)
        panel = self.query_one("#plot-panel")
        panel.border_title = plain(f"{test.label}: best value by evaluations")
        panel.border_subtitle = (
            f"{'higher' if test.benchmark.maximise else 'lower'} is better{', log scale' * logarithmic}"
        )
        self.query_one("#figures", Static).update(self._figures(race, test, courses))

    def _figures(self, race: Race, test: Test, courses: dict[int, Convergence]) -> Table:
        table = Table(box=None, padding=(0, 0, 0, 1), header_style="dim", expand=True)
        table.add_column(no_wrap=True, ratio=1)
        for heading in ("runs", "25%", "median", "75%"):
            table.add_column(heading, justify="right", no_wrap=True, min_width=4 if heading == "runs" else 9)
        for place, course in courses.items():
            algorithm, own = race.algorithms[place], badge(place, self.app.current_theme)
            finals = (short_number(values[-1], 9) for values in (course.lower, course.median, course.upper))
            runs = len(race.lanes[algorithm, test].records)
            table.add_row(Text(printable(f"{own.mark} {algorithm.label}"), own.style), str(runs), *finals)
        return table
