"""The presets of tests, each with how long it will take and whether it enters the table."""

from rich.text import Text
from textual import on
from textual.message import Message
from textual.widgets import OptionList

from arena.lab.protocol import Protocol, has_table
from arena.tui.model.playground import Playground
from arena.tui.model.presets import PRESETS
from arena.tui.widgets.glyphs import fit

_TIME_WIDTH, _RATED = 7, " enters table"


class PresetList(OptionList):
    class Other(Message):
        """The user wants tests that are no preset."""

    def __init__(self, playground: Playground) -> None:
        super().__init__(classes="panel")
        self.border_title, self.border_subtitle = "Tests", "t: suite, sizes, runs, seed"
        self._playground = playground
        self._own: Protocol | None = None  # the last tests that were no preset
        self._presets: list[Protocol] = []

    def on_resize(self) -> None:
        self.show()

    def show(self) -> None:
        current = self._playground.protocol
        if current not in PRESETS.values():
            self._own = current
        named = dict(PRESETS) | ({self._own.suite.name: self._own} if self._own else {})
        self._presets = list(named.values())
        prompts = [self._prompt(name, protocol) for name, protocol in named.items()]
        self.set_options([*prompts, Text(current.summary, "dim")])
        self.highlighted = self._presets.index(current)

    def choose_next(self) -> None:
        self._choose((self._presets.index(self._playground.protocol) + 1) % len(self._presets))

    @on(OptionList.OptionSelected)
    def _selected(self, event: OptionList.OptionSelected) -> None:
        if event.option_index < len(self._presets):
            self._choose(event.option_index)
        else:
            self.post_message(self.Other())

    def _choose(self, index: int) -> None:
        self._playground.protocol = self._presets[index]
        self.show()
        self._playground.announce()

    def _prompt(self, name: str, protocol: Protocol) -> Text:
        playground = self._playground
        chosen = protocol == playground.protocol
        time = playground.pace.forecast(playground.roster.picked, protocol)
        rated = _RATED if protocol.is_full else " not rated" if has_table(protocol.suite) else ""
        return Text.assemble(
            (f"{'●' if chosen else '○'} {fit(name, max(13, min(22, self.size.width - 24)))}", "bold" if chosen else ""),
            fit(time, _TIME_WIDTH + 1, right=True) + " ",
            (rated, "" if protocol.is_full else "dim"),
        )
