"""Rating: the knockout table of each suite."""

from typing import ClassVar

from textual import on
from textual.app import ComposeResult
from textual.binding import BindingType
from textual.containers import Horizontal
from textual.content import Content
from textual.widgets import Input, OptionList, Select, Static

from arena.formats.reports.table import table_report
from arena.formats.table_sheet import rows_in_view, source_label
from arena.lab.protocol import has_table
from arena.problems.suites import STAND, SUITES, Suite
from arena.rating.table import Table, published_table
from arena.tui.dialogs.dialog import Confirmation, plain, prose
from arena.tui.dialogs.export import Export, report_export
from arena.tui.model.playground import Playground
from arena.tui.model.race import Race
from arena.tui.model.ratings import News
from arena.tui.rating.entry import EntryDialog, figures
from arena.tui.rating.sheet_layout import VIEWS
from arena.tui.rating.table_view import TableView
from arena.tui.tab import COMMON_KEYS, EXPORT, Tab, key
from arena.tui.widgets.chooser import Chooser
from arena.tui.widgets.fields import Filter


class RatingScreen(Tab):
    NAME = "rating"
    GUIDE = (
        "45 places: a newcomer that scores higher knocks the last one out. Results run from 0 (violet) to 1 (yellow),"
        " and are white from 0.99. `95%` is the interval of the percentage, and `ranks` the places that a row could"
        " hold, given chance. ! marks a significant drop on the same landscapes in other coordinates, and * a figure"
        " published on an earlier scale. A stand-in (~) follows the original paper, not the code behind the"
        " published row. Enter opens an entry."
    )
    AUTO_FOCUS = "TableView OptionList"
    BINDINGS: ClassVar[list[BindingType]] = [
        key("v", "view", "View", "Switch between results, intervals and the histogram"),
        key("full_stop,right", "sort(1)", "Sort", "Sort by the next column; or click a heading", display="→"),
        key("comma,left", "sort(-1)", "Sort back", "Sort by the column before", show=False, display="←"),
        key("o", "reverse", "Reverse", "Reverse the order", show=False),
        key("slash", "filter", "Filter", "Filter the rows, the knocked out too"),
        key("t", "suite", "Suite", "Show another suite's table"),
        key("p", "published", "Published", "Switch to the article's table, or back"),
        key("a", "everything", "All", "Show all who were knocked out, or hide them"),
        key("x,delete", "remove", "Remove", "Remove this row, if it is your own", display="x"),
        EXPORT,
        *COMMON_KEYS,
    ]

    def __init__(self, playground: Playground) -> None:
        super().__init__(playground)
        self._suite = playground.protocol.suite if has_table(playground.protocol.suite) else STAND
        self._published = self._everything = False
        self._entrants: tuple[str, ...] = ()  # the rows of the last race, which stay in view
        self._race_followed: Race | None = None
        self._race_seen: tuple[Race | None, News] = None, News()

    def compose_body(self) -> ComposeResult:
        with Horizontal(classes="toolbar"):
            yield Chooser({suite: name for name, suite in SUITES.items()}, self._suite, id="suite")
            yield Filter()
            yield Static(id="caption")
        yield TableView()
        yield Static(id="notes")
        yield Static(id="details")

    @property
    def _table(self) -> Table | None:
        return published_table() if self._published else self.playground.ratings.table(self._suite)

    def show_state(self) -> None:
        ratings, go_to = self.playground.ratings, self._follow_race()
        table, view, field = self._table, self.query_one(TableView), self.query_one(Filter)
        news = News() if self._published else ratings.news_of(self._suite)
        rows = (
            rows_in_view(table, self._everything or bool(field.value), self._entrants + news.knocked_out)
            if table
            else ()
        )
        rows = tuple(row for row in rows if field.matches(row.algorithm, row.title, source_label(row)))
        view.show(table, rows, news, go_to)
        caption = (
            f"{'as published' if self._published else 'all rows' if self._everything else '45 places'} · {view.mode}"
        )
        if news.knocked_out:
            caption = f"Knocked out: {', '.join(news.knocked_out)}"
        self.query_one("#caption", Static).set_class(bool(news.knocked_out), "-news").update(plain(caption))
        self._show_details()

    def _follow_race(self) -> str | None:
        """Turn to the suite of a race that is new, and give the label of its winner's row."""
        race, ratings = self.playground.race, self.playground.ratings
        if race is None or not race.scored or (race, ratings.news) == self._race_seen:
            return None
        if race is not self._race_followed:
            self._race_followed = race
            self._turn_to(race.suite)
        table = ratings.table(race.suite)
        if table is None or not race.done:
            return None
        self._race_seen = race, ratings.news
        rows = (table.row_of(each.algorithm) or table.find(each.label) for each in race.ranking)
        self._entrants = tuple(row.algorithm for row in rows if row)
        return next(iter(self._entrants), None)

    @on(OptionList.OptionHighlighted, "TableView OptionList")
    def _show_details(self) -> None:
        table, view = self._table, self.query_one(TableView)
        if table and (row := view.current):
            about = plain(" · ".join(filter(None, ["", row.title, source_label(row)])))
            text = Content.assemble(
                plain(row.algorithm).stylize("bold"), " · ", about, "\n", plain(figures(row, table))
            )
        elif table:
            text = Content("No row matches." if table.rows else "Nothing is rated here yet: race this suite in Play.")
        else:
            text = Content("Reading the table…")
        self.query_one("#details", Static).update(text)
        self.query_one("#notes", Static).update(prose("  ".join(view.notes)))
        self.refresh_bindings()

    def export(self) -> Export | None:
        if not (table := self._table) or not table.rows:
            return None
        entered = () if self._published else self.playground.ratings.news_of(self._suite).entered
        stem = "published" if self._published else self._suite.name
        return report_export(
            "the table", f"{stem}-table", lambda: table_report(table, self._everything, entered), "figures", "log"
        )

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool | None:
        typing = isinstance(self.focused, Filter)
        if action == "remove":
            return not typing and any(view.current and view.current.own for view in self.query(TableView))
        return not typing if action == "sort" else super().check_action(action, parameters)

    def _turn_to(self, suite: Suite, published: bool = False) -> None:
        self._suite, self._published = suite, published
        with self.prevent(Select.Changed):
            self.query_one(Select).value = suite

    @on(Select.Changed)
    def _switch_suite(self, event: Select.Changed) -> None:
        if isinstance(event.value, Suite) and event.value is not self._suite and event.value is event.select.value:
            self._turn_to(event.value)
            self.show_state()
            self._focus_rows()

    @on(Input.Changed)
    def _narrow(self) -> None:
        self.show_state()

    @on(Input.Submitted)
    @on(Filter.Left)
    def _focus_rows(self) -> None:
        self.query_one("TableView OptionList").focus()

    @on(OptionList.OptionSelected, "TableView OptionList")
    def _open_entry(self) -> None:
        if (table := self._table) and (row := self.query_one(TableView).current):
            self.app.push_screen(EntryDialog(row, table))

    def action_view(self) -> None:
        view = self.query_one(TableView)
        view.mode = VIEWS[(VIEWS.index(view.mode) + 1) % len(VIEWS)]
        self.show_state()

    def action_sort(self, step: int) -> None:
        self.query_one(TableView).sort_by_neighbour(step)

    def action_reverse(self) -> None:
        self.query_one(TableView).reverse()

    def action_filter(self) -> None:
        self.set_focus(self.query_one(Filter))

    def action_suite(self) -> None:
        self.query_one(Chooser).open()

    def action_published(self) -> None:
        self._turn_to(STAND, published=not self._published)
        self.show_state()

    def action_everything(self) -> None:
        self._everything = not self._everything
        self.show_state()

    def action_remove(self) -> None:
        if (row := self.query_one(TableView).current) is None:
            return

        def remove(confirmed: bool | None) -> None:
            if confirmed:
                self.playground.ratings.remove(self._suite, row)

        loss = "The import is" if row.source == "imported" else "Its runs in every suite are"
        self.app.push_screen(
            Confirmation(f"Remove {row.algorithm}?", f"{loss} deleted. y removes it; n keeps it."), remove
        )
