"""Play: pick algorithms and tests, and race them."""

from typing import ClassVar

from textual import on, work
from textual.app import ComposeResult
from textual.binding import BindingType
from textual.containers import Horizontal, Vertical
from textual.events import Click
from textual.widgets import Input, Static

from arena.formats.reports.score import score_report
from arena.tui.dialogs.dialog import Notice, plain
from arena.tui.dialogs.export import Export
from arena.tui.model.protocol import Protocol, has_table
from arena.tui.play.form import Form
from arena.tui.play.ladder import Ladder
from arena.tui.play.lanes import Lanes
from arena.tui.play.picker import Picker
from arena.tui.play.race_panel import RacePanel
from arena.tui.play.tests_dialog import TestsDialog
from arena.tui.tab import COMMON_KEYS, STOP, Tab, key
from arena.tui.widgets.fields import Filter


class PlayScreen(Tab):
    NAME = "play"
    GUIDE = (
        "Tick algorithms with space, and press r to race them. Each sparkline is the best result so far against"
        " evaluations, from 0 to 1, as the mean of the runs that have finished; the leader of a test is in colour."
        " A size is followed by its number of parameters (p). A suite's full protocol enters its table."
    )
    AUTO_FOCUS = "TickList"
    BINDINGS: ClassVar[list[BindingType]] = [
        key("r", "run", "Run", "Race the ticked algorithms"),
        STOP,
        key("t", "tests", "Tests", "Pick the suite, problems, sizes, runs, budget and seed"),
        key("slash", "filter", "Filter", "Filter the algorithms; Enter ticks the first match"),
        key("p", "parameters", "Params", "Edit the parameters of the algorithm under the cursor"),
        key("w", "app.show('watch')", "Watch", "See the picks in slow motion", show=False),
        key("l", "reload", "Reload", "Read your files again"),
        key("plus", "twin", "Enter again", "Enter this algorithm again, with other parameters", show=False),
        key("d", "defaults", "Defaults", "Reset this algorithm's parameters", show=False),
        key("x", "only", "Only this", "Tick this algorithm alone", show=False),
        key("o", "order", "Order", "Order the list by name or by rating", show=False),
        key("v", "values", "Raw values", "Show raw values in place of results, or back", show=False),
        key("z", "zoom", "Zoom", "Give the race the whole window, or go back", show=False),
        key("c", "copy", "Copy command", "Copy the matching command line", show=False),
        key("e", "export", "Export", "Write the race's scores to a file", show=False),
        key("escape", "to_list", "To the list", "Go back to the list of algorithms", show=False),
        *COMMON_KEYS,
    ]

    def compose_body(self) -> ComposeResult:
        with Horizontal(id="body"):
            with Vertical(id="side"):
                yield Picker(self.playground)
                yield Form()
            with Vertical(id="main"):
                yield Static(id="tests", classes="panel")
                yield RacePanel(self.playground)
                yield Static(id="command")
            yield Ladder(classes="panel")

    def on_mount(self) -> None:
        if self.playground.setup.files:
            self.action_reload(quietly=True)

    def show_state(self) -> None:
        playground = self.playground
        suite = playground.protocol.suite
        self.query_one(Picker).show()
        tests = self.query_one("#tests", Static)
        tests.border_title, tests.border_subtitle = plain(f"Tests: {suite.name}"), "t changes them"
        tests.update(plain(playground.protocol.summary))
        self.query_one("#command", Static).update(plain(f"$ {playground.command}"))
        self.query_one(RacePanel).show_state()
        ladder = self.query_one(Ladder)
        ladder.border_title, ladder.table = plain(f"Table: {suite.name}"), playground.ratings.table(suite)
        ladder.border_subtitle = "~ stand-in"
        ladder.news = playground.ratings.news_of(suite)
        ladder.set_class(not has_table(suite), "-empty")
        ladder.redraw()

    def show_progress(self) -> None:
        self.query_one(RacePanel).show_progress()

    def export(self) -> Export | None:
        race = self.playground.race
        if race is None or not race.scored or not (scores := race.scores):
            return None
        return Export("the race", f"race-{race.seed}", lambda: score_report(scores), without=("svg",))

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool | None:
        if action == "reload":
            return bool(self.playground.setup.files or self.playground.objective)
        if action == "to_list":
            return not isinstance(self.focused, Filter)
        return super().check_action(action, parameters)

    @on(Picker.Moved)
    async def _show_form(self) -> None:
        await self.query_one(Form).show(self.query_one(Picker).current)

    @on(Form.Edited)
    def _edited(self) -> None:
        self.playground.announce()

    @on(Input.Submitted, "Form Input")
    def action_to_list(self) -> None:
        self.remove_class("-zoomed")
        self.query_one(Picker).focus_list()

    def action_run(self) -> None:
        if fault := self.query_one(Form).fault:
            self.warn(fault)
        else:
            super().action_run()

    @on(Click, "#tests")
    def action_tests(self) -> None:
        def apply(protocol: Protocol | None) -> None:
            self.playground.protocol = protocol or self.playground.protocol
            self.playground.announce()

        self.app.push_screen(TestsDialog(self.playground.suites, self.playground.protocol), apply)

    def action_filter(self) -> None:
        self.remove_class("-zoomed")
        self.set_focus(self.query_one(Filter))

    def action_parameters(self) -> None:
        self.remove_class("-zoomed")
        self.query_one(Form).focus_first()

    @work(exclusive=True)
    async def action_reload(self, quietly: bool = False) -> None:
        if faults := await self.playground.reload():
            self.app.push_screen(
                Notice("Your file did not load", "\n\n".join([*faults, "Mend it, and press l in Play."]))
            )
        elif quietly:
            self.query_one(Picker).show(self.playground.roster.entrants[0])
        else:
            self.notify("Reloaded.", timeout=2)

    async def action_twin(self) -> None:
        picker = self.query_one(Picker)
        picker.show(self.playground.roster.add_twin(picker.current))
        await self._show_form()
        self.action_parameters()

    def action_defaults(self) -> None:
        self.query_one(Form).reset()

    def action_only(self) -> None:
        current = self.query_one(Picker).current
        for entrant in self.playground.roster.entrants:
            entrant.picked = entrant is current
        self.playground.announce()

    def action_order(self) -> None:
        picker = self.query_one(Picker)
        picker.by_rating = not picker.by_rating
        self.playground.choices.remember(by_rating=picker.by_rating)
        picker.show()

    def action_values(self) -> None:
        lanes = self.query_one(Lanes)
        lanes.raw = not lanes.raw
        lanes.redraw()

    def action_zoom(self) -> None:
        if self.has_class("-zoomed"):
            self.action_to_list()
        else:
            self.add_class("-zoomed").query_one(Lanes).focus()

    @on(Click, "#command")
    def action_copy(self) -> None:
        self.app.copy_to_clipboard(self.playground.command)
        self.notify(self.playground.command, title="Copied", markup=False)
