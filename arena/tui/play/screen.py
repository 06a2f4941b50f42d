"""Play: line algorithms up, choose the tests, and race them."""

from typing import ClassVar

from textual import on, work
from textual.app import ComposeResult
from textual.binding import BindingType
from textual.containers import Container, Horizontal, Vertical
from textual.events import Click, DescendantBlur
from textual.widgets import Input, Static

from arena.core import Algorithm, InputError
from arena.formats.reports.optimize import optimize_report
from arena.formats.reports.score import score_report
from arena.lab.protocol import Protocol
from arena.tui.dialogs.dialog import Notice, plain
from arena.tui.dialogs.export import Export, report_export
from arena.tui.model.earlier_races import EarlierRace
from arena.tui.model.playground import Playground
from arena.tui.model.race import Race
from arena.tui.model.sweep_race import SweepRace
from arena.tui.play.board import Board
from arena.tui.play.earlier_dialog import EarlierDialog
from arena.tui.play.form import Form
from arena.tui.play.picker import Picker
from arena.tui.play.preset_list import PresetList
from arena.tui.play.race_panel import RacePanel
from arena.tui.play.sweep_dialog import SweepDialog
from arena.tui.play.tests_dialog import TestsDialog
from arena.tui.tab import COMMON_KEYS, STOP, Tab, key
from arena.tui.widgets.fields import Filter

# The footer has the keys of what is in use: the board, the form or the list.
_ALWAYS_LISTED = {"run", "stop", "reload", "help", "app.quit"}
_OF_THE_BOARD = {"open('compare')", "open('watch')", "export", "earlier", "line_up", "zoom"}
_OF_THE_FORM = {"sweep", "another", "defaults", "line_up"}
_OF_THE_LIST = {
    "filter",
    "parameters",
    "another",
    "sweep",
    "preset",
    "tests",
    "open('watch')",
    "export",
    "earlier",
    "zoom",
}


class PlayScreen(Tab):
    NAME = "play"
    GUIDE = (
        "Tick algorithms with `space`, and press `r` to race them. The board has a row for each, best first, and a"
        " column for each test; the arrows move its cursor. A sparkline is the best result so far against evaluations,"
        " from 0 to 1, and a test's leader has its figure in colour. In a long suite, a bar's height and colour are a"
        " problem's result. `%` is the mean result, `±` its 95% interval, and `moved` the same with each optimum moved."
        " The skyline is the table, with this race's figures in it: past place 45 an algorithm is out."
    )
    AUTO_FOCUS = ""
    BINDINGS: ClassVar[list[BindingType]] = [
        key("r", "run", "Race", "Race the ticked algorithms"),
        STOP,
        key("enter", "open('compare')", "Open", "Open the board's cell in Compare", display="⏎"),
        key("slash", "filter", "Find", "Find by name, description or parameter; Enter ticks the first match"),
        key("p", "parameters", "Parameters", "Change a parameter, to race it against the default: ↑↓ choose, ←→ step"),
        key("plus", "another", "Variant", "Enter this algorithm once more, with other parameters"),
        key("g", "sweep", "Sweep", "Graph the score against the value of the parameter"),
        key("d", "defaults", "Defaults", "Reset the parameters, which takes a variant off the list"),
        key("n", "preset", "Preset", "Take the next preset of tests"),
        key("t", "tests", "Tests", "Choose the suite, problems, sizes, runs, budget and seed"),
        key("w", "open('watch')", "Watch", "See the board's cell, or the ticked algorithms, in slow motion"),
        key("e", "export", "Export", "Write the race's scores to a file"),
        key("h", "earlier", "History", "List the earlier races, and open one"),
        key("escape", "line_up", "Line-up", "Go to the list of algorithms, or from it to the board"),
        key("z", "zoom", "Zoom", "Give the board the whole window, or bring the line-up back"),
        key("l", "reload", "Reload", "Read your files again"),
        key("x", "only", "Only this", "Tick this algorithm alone"),
        key("o", "order", "Order", "Order the rest of the list by rating or by name"),
        key("v", "values", "Raw values", "Show raw values in place of results, or back"),
        key("c", "copy", "Copy command", "Copy the matching command line"),
        *COMMON_KEYS,
    ]

    def __init__(self, playground: Playground) -> None:
        super().__init__(playground)
        self._picker, self._form, self._presets = Picker(playground), Form(playground.roster), PresetList(playground)
        self._panel = RacePanel(playground)
        self._race_shown: Race | None = None

    def compose_body(self) -> ComposeResult:
        with Horizontal(id="body"):
            with Container(id="side"):
                yield self._picker
                with Vertical(id="settings"):
                    yield self._presets
                    yield self._form
            yield self._panel
        yield Static(id="command")

    def on_mount(self) -> None:
        self._picker.focus_list()
        if self.playground.setup.files or self.playground.setup.first_race:
            self._begin()

    @work
    async def _begin(self) -> None:
        playground, first = self.playground, self.playground.setup.first_race
        named = first.algorithms if first else ()
        if playground.setup.files and not await self._load(pick_new=not named):
            return
        if named:
            playground.roster.pick_only(named)
        self._picker.show(next(each for each in playground.roster.entrants if each.picked))
        if first:
            self.action_run()

    def show_state(self) -> None:
        self._picker.show()
        self._presets.show()
        self.query_one("#command", Static).update(plain(f"$ {self.playground.command}"), layout=False)
        self._panel.show_state()
        if self.playground.race is not self._race_shown:
            self._race_shown = self.playground.race
            self._to_board()

    def show_progress(self) -> None:
        self._panel.show_progress()

    def export(self) -> Export | None:
        race = self.playground.race
        if race is None or not (scores := race.scores):
            return None
        if race.scored:
            return report_export("the race", f"race-{race.seed}", lambda: score_report(scores), "log")
        found = {task: record.outcome for task, record in race.outcome.records.items() if record.outcome}
        return report_export("the race", f"race-{race.seed}", lambda: optimize_report(found))

    def lists(self, action: str) -> bool:
        if action == "run":
            return not self.playground.busy
        if action in ("export", "zoom") and self.playground.race is None:
            return False
        if self._is_on_board:
            return action in _ALWAYS_LISTED | _OF_THE_BOARD
        return action in _ALWAYS_LISTED | (_OF_THE_FORM if self._form.has_focus_within else _OF_THE_LIST)

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool | None:
        if action == "reload":
            return bool(self.playground.setup.files or self.playground.objective)
        if action == "line_up":
            return not isinstance(self.focused, Filter)
        if action == "open" and parameters == ("compare",):
            return self._is_on_board
        return super().check_action(action, parameters)

    @property
    def _is_on_board(self) -> bool:
        return isinstance(self.focused, Board)

    def _to_board(self) -> None:
        """In a window that has no room for both, the line-up folds away."""
        self.add_class("-racing")
        self.set_focus(self._panel.query_one(Board))

    def _unfold(self) -> None:
        self.remove_class("-racing", "-zoomed")

    @on(Picker.Moved)
    async def _show_form(self) -> None:
        await self._form.show(self._picker.current)

    @on(Form.Edited)
    def _edited(self) -> None:
        self._picker.show(self._form.entrant)
        self.playground.announce()

    @on(DescendantBlur, "Form Input")
    def _drop_repeats(self) -> None:
        if self._form.entrant and not self._form.has_focus_within:
            self.playground.roster.drop_repeats(self._form.entrant)
            self._picker.show()

    @on(Input.Submitted, "Form Input")
    def action_line_up(self) -> None:
        if self._picker.has_focus_within and self.playground.race:
            self._to_board()
        else:
            self._unfold()
            self._picker.focus_list()

    def action_zoom(self) -> None:
        if self.has_class("-zoomed") or (self.has_class("-racing") and not self.has_class("-wide")):
            self._unfold()
            self._picker.focus_list()
        elif self.playground.race:
            self.add_class("-zoomed")._to_board()

    def action_run(self) -> None:
        if fault := self._form.fault:
            self.warn(fault)
        else:
            super().action_run()

    @on(Board.Opened)
    async def _open_in_compare(self) -> None:
        await self.action_open("compare")

    async def action_open(self, tab: str) -> None:
        if self._is_on_board and (cursor := self._panel.query_one(Board).cursor):
            self.playground.link_to(cursor.standing, cursor.column)
        await self.app.switch_mode(tab)

    def action_earlier(self) -> None:
        def reopen(earlier: EarlierRace | None) -> None:
            if earlier:
                with self.refusals_shown():
                    self._race_shown = None
                    self.playground.reopen(earlier)

        self.app.push_screen(EarlierDialog(self.playground.earlier.races()), reopen)

    def action_preset(self) -> None:
        self._unfold()
        self._picker.focus_list()
        self._presets.choose_next()

    @on(PresetList.Other)
    def action_tests(self) -> None:
        def apply(chosen: tuple[Protocol, int | None] | None) -> None:
            if chosen:
                self.playground.protocol, self.playground.seed = chosen
                self._unfold()
                self._picker.focus_list()
                self.playground.announce()

        self.app.push_screen(TestsDialog(self.playground), apply)

    def action_filter(self) -> None:
        self._unfold()
        self.set_focus(self.query_one(Filter))

    async def action_parameters(self) -> None:
        await self._take_cursor()
        if self._form.parameter is None:
            self.warn(f"{self._picker.current.algorithm.name} has no parameters.")
        else:
            self._unfold()
            self._form.focus_parameter()

    async def action_another(self) -> None:
        await self.action_parameters()
        self._form.adds_another = True

    async def action_sweep(self) -> None:
        def enter(best: Algorithm | None) -> None:
            if best:
                entrant = self.playground.roster.entrant_for(best)
                entrant.picked = (entrant.stock or entrant).picked = True
                self._unfold()
                self._picker.focus_list()
                self._picker.show(entrant)
                self.playground.announce()

        await self._take_cursor()
        algorithm, playground = self._picker.current.algorithm, self.playground
        with self.refusals_shown():
            if self._form.fault or self._form.parameter is None:
                raise InputError(self._form.fault or f"{algorithm.name} has no parameters.")
            sweep = SweepRace(algorithm, self._form.parameter, playground.seeded_protocol())
            playground.start(sweep, save=False)
            self.app.push_screen(SweepDialog(playground, sweep), enter)

    async def _take_cursor(self) -> None:
        """On the board, the keys of the form are for the entrant under its cursor."""
        if self._is_on_board and (cursor := self._panel.query_one(Board).cursor):
            entrants = self.playground.roster.entrants
            self._picker.show(next((each for each in entrants if each.algorithm == cursor.standing.algorithm), None))
        await self._show_form()

    @work(exclusive=True)
    async def action_reload(self) -> None:
        if await self._load():
            self.notify("Reloaded.", timeout=2)

    async def _load(self, pick_new: bool = True) -> bool:
        if faults := await self.playground.reload(pick_new):
            self.app.push_screen(
                Notice("Your file did not load", "\n\n".join([*faults, "Mend it, and press l in Play."]))
            )
        return not faults

    def action_defaults(self) -> None:
        if not self._is_on_board:
            self._form.reset()

    async def action_only(self) -> None:
        await self._take_cursor()
        self.playground.roster.pick_only([self._picker.current.algorithm])
        self.playground.announce()

    def action_order(self) -> None:
        self._picker.by_rating = not self._picker.by_rating
        self.playground.preferences.remember(by_rating=self._picker.by_rating)
        self._picker.show()

    def action_values(self) -> None:
        board = self._panel.query_one(Board)
        board.raw = not board.raw
        board.redraw()

    @on(Click, "#command")
    def action_copy(self) -> None:
        self.app.copy_to_clipboard(self.playground.command)
        self.notify(self.playground.command, title="Copied", markup=False)
