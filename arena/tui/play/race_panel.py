"""The race: standings, sparklines, progress and the verdict."""

from textual.app import ComposeResult
from textual.containers import Vertical, VerticalScroll
from textual.content import Content
from textual.widgets import Static

from arena.tui.dialogs.dialog import plain
from arena.tui.model.playground import Playground
from arena.tui.model.race import Race
from arena.tui.play.lanes import Lanes
from arena.tui.play.standings import Standings
from arena.tui.play.verdict import entry_news, verdict
from arena.tui.widgets.job_bar import JobBar

_WELCOME = """\
[b]Race optimisers, and see who wins where.[/]

[b $accent]    r[/]  race the ticked algorithms
[b $accent]space[/]  tick another one, to be a rival
[b $accent]    +[/]  enter one again, with other parameters
[b $accent]    w[/]  watch them search, in slow motion
[b $accent]    3[/]  find them in the table
[b $accent]    ?[/]  all the keys"""
_MOST_STANDINGS = 8


class RacePanel(Vertical):
    def __init__(self, playground: Playground) -> None:
        super().__init__(classes="panel")
        self.border_title = "Race"
        self._playground = playground
        self._standings, self._lanes, self._bar = Standings(), Lanes(), JobBar()
        self._words = Static(id="verdict")
        self._faults_shown = 0

    def compose(self) -> ComposeResult:
        yield Static(_WELCOME, id="welcome")
        yield self._standings
        yield self._lanes
        yield VerticalScroll(self._words, can_focus=False)
        yield self._bar

    def show_state(self) -> None:
        if (race := self._playground.race) is None:
            return
        self.add_class("-begun")
        self.border_title = plain(f"Race: {race.suite.name} · seed {race.seed}")
        self._standings.race = self._lanes.race = race
        self._standings.styles.height = min(len(race.algorithms), _MOST_STANDINGS)
        self._show_words(race)

    def show_progress(self) -> None:
        if (race := self._playground.race) is None:
            return
        if len(race.faults) != self._faults_shown:
            self._show_words(race)
        self._standings.redraw()
        self._lanes.redraw()
        self._bar.show(race)

    def _show_words(self, race: Race) -> None:
        ratings = self._playground.ratings
        parts = [plain(fault).stylize("$text-error") for fault in race.faults]
        self._faults_shown, self._standings.table = len(parts), None
        if race.done:
            parts.append(plain(verdict(race)))
            rated = {score.algorithm.label for score in race.scores if score.is_full_protocol}
            table, news = ratings.table(race.suite), ratings.news_of(race.suite)
            if table and rated and rated == set(news.entered):
                self._standings.table = table
                parts.append(plain(entry_news(table, news)).stylize("$foreground 70%"))
            elif race.scored and race.scores and not rated:
                parts.append(Content.styled("Not rated: only a full protocol enters the table.", "$foreground 70%"))
        self._words.update(Content("\n").join(filter(None, parts)))
        self.set_class(any(parts), "-worded")
