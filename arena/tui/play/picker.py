"""The list of algorithms, with their ratings."""

from rich.cells import cell_len
from rich.text import Text
from textual import on
from textual.app import ComposeResult
from textual.containers import Vertical
from textual.message import Message
from textual.widgets import Input, OptionList

from arena.tui.model.playground import Playground
from arena.tui.model.roster import Entrant
from arena.tui.widgets.fields import Filter, TickList, tick
from arena.tui.widgets.glyphs import fit, fit_label

_NAME_WIDTH = 13
_ROOM_FOR_A_TITLE = 10


class Picker(Vertical):
    class Moved(Message):
        """The cursor is on another entrant."""

    def __init__(self, playground: Playground) -> None:
        super().__init__(classes="panel")
        self.border_title = "Algorithms"
        self.current = next(each for each in playground.roster.entrants if each.picked)
        self.by_rating = playground.choices.recall("by_rating", False)
        self._playground = playground
        self._filter, self._list = Filter(), TickList(compact=True)
        self._shown: list[Entrant] = []

    def compose(self) -> ComposeResult:
        yield self._filter
        yield self._list

    def on_resize(self) -> None:
        self.show()

    def show(self, current: Entrant | None = None) -> None:
        playground = self._playground
        entrants = playground.roster.entrants
        table = playground.ratings.table(playground.protocol.suite)
        percents = {row.algorithm: row.percent for row in table.rows} if table else {}
        shown = [each for each in entrants if self._filter.matches(each.algorithm.label, _remark(each))]
        if self.by_rating:
            shown.sort(key=lambda each: -percents.get(each.algorithm.label, percents.get(each.algorithm.name, -1)))
        typed = self._filter.value.strip().casefold()
        shown.sort(key=lambda each: _distance(each.algorithm.name.casefold(), typed))
        prompts = [self._prompt(each, percents.get(each.algorithm.label)) for each in shown]
        wanted, self._shown = current or self.current, shown
        with self.prevent(OptionList.OptionHighlighted):
            offset = self._list.scroll_y
            self._list.set_options(prompts).scroll_y = offset
            if shown:
                self._list.highlighted = shown.index(wanted) if wanted in shown else 0
        self.border_subtitle = f"{len(playground.roster.picked)} picked" if shown else "no match"
        self._follow_cursor()

    def _prompt(self, entrant: Entrant, percent: float | None) -> Text:
        algorithm = entrant.algorithm
        width = max(self.size.width - len("[x]  100.0%"), _NAME_WIDTH)
        tag = "stand-in" if algorithm.stand_in else ""
        if width - _NAME_WIDTH >= _ROOM_FOR_A_TITLE:
            tag = _remark(entrant)
        name = fit_label(algorithm.label, width).rstrip()
        rest = cell_len(name)
        gap = max(1, _NAME_WIDTH - 1 - rest) if width - _NAME_WIDTH >= _ROOM_FOR_A_TITLE else 1
        return Text.assemble(
            (tick(entrant.picked) + name, "bold" if entrant.picked else ""),
            (fit(" " * gap + tag if tag else "", width - rest), "dim"),
            "" if percent is None else f"{percent:5.1f}%",
        )

    @on(OptionList.OptionHighlighted)
    def _follow_cursor(self) -> None:
        place = self._list.highlighted
        if place is not None and self._shown:
            self.current = self._shown[place]
            self.post_message(self.Moved())

    @on(OptionList.OptionSelected)
    def _toggle(self, event: OptionList.OptionSelected) -> None:
        entrant = self._shown[event.option_index]
        entrant.picked = not entrant.picked
        self._playground.announce()

    @on(Input.Changed)
    def _narrow(self) -> None:
        self.show()
        if self._filter.value and self._shown:
            self._list.highlighted = 0

    @on(Input.Submitted)
    def _pick_the_match(self) -> None:
        if self._filter.value and self._shown:
            self._shown[0].picked = True
            self.current = self._shown[0]
        self._filter.action_give_up()
        self._playground.announce()

    @on(Filter.Left)
    def focus_list(self) -> None:
        self._list.focus()


def _remark(entrant: Entrant) -> str:
    algorithm = entrant.algorithm
    return entrant.file.name if entrant.file else f"{'stand-in: ' * algorithm.stand_in}{algorithm.title}"


def _distance(name: str, typed: str) -> int:
    """A match in the name comes before one in the title."""
    return 0 if name == typed else 1 if name.startswith(typed) else 2 if typed in name else 3
