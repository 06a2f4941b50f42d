"""The race: its board, how it came out, and its progress."""

from textual.app import ComposeResult
from textual.containers import Vertical, VerticalScroll
from textual.content import Content
from textual.widgets import Static

from arena.tui.dialogs.dialog import plain
from arena.tui.model.places import Places
from arena.tui.model.playground import Playground
from arena.tui.model.race import Race
from arena.tui.model.summary import summary_of
from arena.tui.play.board import Board
from arena.tui.widgets.job_bar import JobBar

_WELCOME = """\
[b]Race optimisers, and see who wins where.[/]

[b $accent]    r[/]  race the ticked algorithms
[b $accent]space[/]  tick another one, to be a rival
[b $accent]    p[/]  change a parameter, and race that against the default
[b $accent]    t[/]  choose the tests
[b $accent]    w[/]  watch them search, in slow motion
[b $accent]    ?[/]  all the keys"""
_NOT_RATED = " Not rated: only a full protocol enters the table."


class RacePanel(Vertical):
    def __init__(self, playground: Playground) -> None:
        super().__init__()
        self._playground = playground
        self._board, self._bar, self._words = Board(), JobBar(), Static(id="summary")
        self._faults_shown = 0
        self._has_skyline = False

    def compose(self) -> ComposeResult:
        yield Static(_WELCOME, id="welcome")
        yield self._board
        yield VerticalScroll(self._words, can_focus=False)
        yield self._bar

    def show_state(self) -> None:
        if (race := self._playground.race) is None:
            return
        self.add_class("-begun")
        ratings = self._playground.ratings
        table = ratings.table(race.suite) if Places.suits(race) else None
        places = Places(race, table, ratings.news_of(race.suite)) if table and table.ranked else None
        self._has_skyline = places is not None
        self._board.show(race, places)
        self._show_words(race)

    def show_progress(self) -> None:
        if (race := self._playground.race) is None:
            return
        if len(race.faults) != self._faults_shown:
            self._show_words(race)
        self._board.redraw()
        self._bar.show(race)

    def _show_words(self, race: Race) -> None:
        parts = [plain(fault).stylize("$text-error") for fault in race.faults]
        self._faults_shown = len(parts)
        if summary := summary_of(race):
            unrated = race.scored and not (race.is_rated or self._has_skyline)
            parts.append(Content.assemble(plain(summary).stylize("bold"), (_NOT_RATED * unrated, "$foreground 70%")))
        self._words.update(Content("\n").join(parts))
