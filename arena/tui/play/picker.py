"""The line-up: the list of algorithms, with their ratings."""

from itertools import groupby

from rich.cells import cell_len
from rich.text import Text
from textual import on
from textual.app import ComposeResult
from textual.containers import Vertical
from textual.message import Message
from textual.widgets import Input, OptionList
from textual.widgets.option_list import Option

from arena.rating.table import HEADLINE
from arena.tui.model.playground import Playground
from arena.tui.model.roster import Entrant
from arena.tui.play.titles import cut_titles
from arena.tui.widgets.fields import Filter, TickList, tick
from arena.tui.widgets.glyphs import STAND_IN, fit, fit_label

_NAME_WIDTH = 12
_OWN, _TICKED, _PAPERS, _REST = range(4)


class Picker(Vertical):
    class Moved(Message):
        """The cursor is on another entrant."""

    def __init__(self, playground: Playground) -> None:
        super().__init__(classes="panel")
        self.border_title = "Line-up"
        self.current = next(each for each in playground.roster.entrants if each.picked)
        self.by_rating = playground.preferences.recall("by_rating", True)
        self._playground = playground
        self._filter, self._list = Filter("/ find a name or a parameter"), TickList(compact=True)
        self._shown: list[Entrant | None] = []  # None for a divider

    def compose(self) -> ComposeResult:
        yield self._filter
        yield self._list

    def on_resize(self) -> None:
        self.show()

    def show(self, current: Entrant | None = None) -> None:
        playground = self._playground
        table = playground.ratings.table(playground.protocol.suite)
        percents = {row.algorithm: row.percent for row in table.rows} if table else {}
        entrants = self._in_order(percents)
        width = max(self.size.width - len("[x]  100.0%"), _NAME_WIDTH)
        titles = cut_titles({_remark(each) for each in entrants}, width - _NAME_WIDTH)
        options: list[Option] = []
        self._shown = []
        for group, members in groupby(entrants, key=lambda each: _OWN if self._filter.value else _group(each)):
            if caption := self._caption(group):
                options.append(Option(Text(f"── {caption} ".ljust(self.size.width - 1, "─")), disabled=True))
                self._shown.append(None)
            for each in members:
                options.append(Option(_prompt(each, titles[_remark(each)], width, percents.get(each.algorithm.label))))
                self._shown.append(each)
        wanted = current or self.current
        with self.prevent(OptionList.OptionHighlighted):
            offset = self._list.scroll_y
            self._list.set_options(options).scroll_y = offset
            if entrants:
                self._list.highlighted = self._shown.index(wanted if wanted in entrants else entrants[0])
        ticked = f"{len(playground.roster.picked)} ticked · {STAND_IN} stand-in"
        self.border_subtitle = ticked if entrants else "no match"
        self._follow_cursor()

    def _in_order(self, percents: dict[str, float]) -> list[Entrant]:
        entrants = [each for each in self._playground.roster.entrants if self._filter.matches(*_texts(each))]
        if self.by_rating:
            rating = {each: percents.get((each.stock or each).algorithm.label, -1) for each in entrants}
            entrants.sort(key=lambda each: -rating[each] if _group(each) == _REST else 0)
        entrants.sort(key=_group)
        if typed := self._filter.value.strip().casefold():
            entrants.sort(key=lambda each: _distance(each, typed))
        return entrants

    def _caption(self, group: int) -> str:
        rest = f"the rest, by {'rating' if self.by_rating else 'name'}"
        return {_PAPERS: "archery and the papers", _REST: rest}.get(group, "")

    @on(OptionList.OptionHighlighted)
    def _follow_cursor(self) -> None:
        place = self._list.highlighted
        if place is not None and place < len(self._shown) and (entrant := self._shown[place]):
            self.current = entrant
            self.post_message(self.Moved())

    @on(OptionList.OptionSelected)
    def _toggle(self, event: OptionList.OptionSelected) -> None:
        """The line moves to its new group, and the cursor stays behind, so that a list is ticked from top to bottom."""
        if (entrant := self._shown[event.option_index]) is None:
            return
        entrant.picked = not entrant.picked
        if not (entrant.file or self._filter.value):
            self.current = next(filter(None, self._shown[event.option_index + 1 :]), entrant)
        self.show()
        self._playground.announce()

    @on(Input.Changed)
    def _narrow(self) -> None:
        self.show()
        if self._filter.value and self._shown:
            self._list.highlighted = 0

    @on(Input.Submitted)
    def _pick_the_match(self) -> None:
        if self._filter.value and self._shown and (match := self._shown[0]):
            match.picked, self.current = True, match
        self._filter.action_give_up()
        self._playground.announce()

    @on(Filter.Left)
    def focus_list(self) -> None:
        self.screen.set_focus(self._list)


def _group(entrant: Entrant) -> int:
    if entrant.file:
        return _OWN
    return _TICKED if entrant.picked else _PAPERS if entrant.algorithm.name in HEADLINE else _REST


def _prompt(entrant: Entrant, title: str, width: int, percent: float | None) -> Text:
    algorithm = entrant.algorithm
    name = fit_label(algorithm.label + STAND_IN * algorithm.stand_in, width).rstrip()
    rest = "" if entrant.stock else " " * max(1, _NAME_WIDTH - cell_len(name)) + title
    return Text.assemble(
        (tick(entrant.picked) + name, "bold" if entrant.picked else ""),
        (fit(rest, width - cell_len(name)), "dim"),
        "" if percent is None else f"{percent:5.1f}%",
    )


def _remark(entrant: Entrant) -> str:
    return entrant.file.name if entrant.file else entrant.algorithm.title


def _texts(entrant: Entrant) -> list[str]:
    algorithm = entrant.algorithm
    return [
        algorithm.label,
        _remark(entrant),
        "stand-in" * algorithm.stand_in,
        algorithm.description(),
        *algorithm.params,
    ]


def _distance(entrant: Entrant, typed: str) -> int:
    """A match in the name comes first, then one in the title, then one in a parameter's name."""
    name, parameters = entrant.algorithm.name.casefold(), " ".join(entrant.algorithm.params).casefold()
    matches = (
        name == typed,
        name.startswith(typed),
        typed in name,
        typed in _remark(entrant).casefold(),
        typed in parameters,
    )
    return (*matches, True).index(True)
