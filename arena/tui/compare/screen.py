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
from arena.formats.naming import name_in_words
from arena.formats.reports.comparison import comparison_report
from arena.problems.benchmark import Test
from arena.rating.comparison import compare
from arena.rating.convergence import Convergence, convergence_of, suits_log_scale
from arena.rating.statistics import places
from arena.tui.compare.curves import Curves
from arena.tui.dialogs.dialog import plain
from arena.tui.dialogs.export import Export, report_export
from arena.tui.model.playground import Link, Playground
from arena.tui.model.race import Lane, Race, Standing
from arena.tui.model.summary import summary_of
from arena.tui.tab import COMMON_KEYS, EXPORT, STOP, Tab, key
from arena.tui.themes import palette_of
from arena.tui.widgets.glyphs import short_number

_SECONDS_BETWEEN_PLOTS = 2


class CompareScreen(Tab):
    NAME = "compare"
    GUIDE = (
        "The last race, test by test: the best raw value so far against evaluations. The bright line with an entrant's"
        " mark is the median of its runs, and equal curves take turns in dashes. Faint lines are quartiles: with over"
        " three entrants, those of the one whose cell you opened. The scale is logarithmic where the values are not"
        " negative and span over two powers of ten. In the list, a mark shows who leads a test."
        " An export adds rank-sum tests, effect sizes and box plots."
    )
    AUTO_FOCUS = "OptionList"
    BINDINGS: ClassVar[list[BindingType]] = [
        key("r", "run", "Race", "Race the algorithms that are ticked in Play"),
        STOP,
        key("w", "watch", "Watch", "See the best two on this test in slow motion"),
        key("escape", "app.show('play')", "Play", "Go back to the board"),
        key("l", "scale", "Log or linear", "Switch this test's scale, if no value is negative"),
        EXPORT,
        *COMMON_KEYS,
    ]

    def __init__(self, playground: Playground) -> None:
        super().__init__(playground)
        self._other_scale: set[Test] = set()
        self._plotted_at = 0.0
        self._link: Link | None = None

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
        tests.border_title, place = "Problem and size", min(tests.highlighted or 0, len(race.tests) - 1)
        if (link := self.playground.link) and link is not self._link and link.race is race:
            self._link, place = link, race.tests.index(link.test)
        offset = tests.scroll_y
        tests.set_options(self._prompt(race, column) for column in range(len(race.tests))).scroll_y = offset
        tests.highlighted = place
        tests.focus().call_after_refresh(tests.scroll_to_highlight)
        words = "\n".join(filter(None, [*(fault.splitlines()[0] for fault in race.faults), summary_of(race)]))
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
        return report_export(
            "the comparison",
            f"compare-{race.seed}",
            lambda: comparison_report(compare(scores), race.protocol.iterations),
            "figures",
        )

    async def action_watch(self) -> None:
        if (race := self.playground.race) and (test := self._test):
            column = race.tests.index(test)
            self.playground.link_to(race.leader(column) or race.ranking[0], column)
            self._link = self.playground.link
        await self.app.switch_mode("watch")

    def action_scale(self) -> None:
        if test := self._test:
            self._other_scale ^= {test}
            self._plot()

    @property
    def _test(self) -> Test | None:
        race, place = self.playground.race, self.query_one(OptionList).highlighted
        return race.tests[place] if race and place is not None and place < len(race.tests) else None

    def _prompt(self, race: Race, column: int) -> Text:
        leader, test = race.leader(column), race.tests[column]
        own = palette_of(self.app).badge(leader.number) if leader else None
        name = f"{printable(test.problem)} {test.size if race.scored else ''}"
        return Text.assemble((f"{own.mark} ", own.style) if own else "  ", name)

    @on(OptionList.OptionHighlighted)
    def _plot(self) -> None:
        race, test = self.playground.race, self._test
        if race is None or test is None:
            return
        lanes = {each: lane for each in race.ranking if (lane := each.lanes[race.tests.index(test)]).records}
        curves = {each: convergence_of(lane.score, lane.budget) for each, lane in lanes.items()}
        series = [values for curve in curves.values() for values in (curve.lower, curve.median, curve.upper)]
        logarithmic = suits_log_scale(series) != (test in self._other_scale) and not any(
            (each < 0).any() for each in series
        )
        chosen = race.standings[self._link.algorithms[0]].number if self._link and self._link.race is race else None
        budget = max((lane.budget for lane in lanes.values()), default=race.protocol.budget)
        by_number = {each.number: curve for each, curve in curves.items()}
        scale = self.query_one(Curves).show(by_number, budget, logarithmic, chosen)
        panel = self.query_one("#plot-panel")
        panel.border_title = plain(f"{name_in_words(test)}: best value so far")
        panel.border_subtitle = ", ".join(
            filter(None, [f"{'higher' if test.benchmark.maximise else 'lower'} is better", scale])
        )
        self.query_one("#figures", Static).update(self._figures(lanes, curves))

    def _figures(self, lanes: dict[Standing, Lane], curves: dict[Standing, Convergence]) -> Table:
        table = Table(box=None, padding=(0, 0, 0, 1), header_style="dim", expand=True)
        table.add_column(no_wrap=True, ratio=1)
        for heading in ("runs", "25%", "median", "75%"):
            table.add_column(heading, justify="right", no_wrap=True, min_width=4 if heading == "runs" else 9)
        ranks = dict(zip(lanes, places([lane.score for lane in lanes.values()]), strict=True))
        for standing in sorted(ranks, key=ranks.__getitem__):
            own, curve = palette_of(self.app).badge(standing.number), curves[standing]
            finals = (short_number(values[-1], 9) for values in (curve.lower, curve.median, curve.upper))
            name = Text(printable(f"{own.mark} {standing.label}"), own.style)
            table.add_row(name, str(len(lanes[standing].records)), *finals)
        return table
