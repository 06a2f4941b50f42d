"""The list of earlier races."""

import time
from typing import ClassVar

from rich.text import Text
from textual import on
from textual.app import ComposeResult
from textual.binding import Binding, BindingType
from textual.widgets import OptionList, Static

from arena.formats.document import printable
from arena.tui.dialogs.dialog import Dialog
from arena.tui.model.earlier_races import EarlierRace
from arena.tui.widgets.glyphs import fit


class EarlierDialog(Dialog[EarlierRace]):
    BINDINGS: ClassVar[list[BindingType]] = [Binding("enter", "open", "Open", key_display="⏎", priority=True)]

    def __init__(self, races: list[EarlierRace]) -> None:
        super().__init__("Earlier races")
        self._races = races

    def compose_body(self) -> ComposeResult:
        if self._races:
            yield OptionList(*map(_prompt, self._races), compact=True)
        else:
            yield Static("There has been no race yet.")

    @on(OptionList.OptionSelected)
    def action_open(self) -> None:
        place = self.query_one(OptionList).highlighted if self._races else None
        self.dismiss(None if place is None else self._races[place])


def _prompt(race: EarlierRace) -> Text:
    protocol, (winner, *others) = race.protocol, map(printable, race.ranking)
    when = time.strftime("%Y-%m-%d %H:%M", time.localtime(race.ended))
    return Text.assemble(
        (f"{when}  ", "dim"),
        (winner if race.percent is None else f"{winner} {race.percent:.1f}%", "bold"),
        f" over {', '.join(others)}" if others else "",
        (f"\n{fit('', len(when))}  {printable(protocol.suite.name)}: {protocol.summary}, seed {protocol.seed}", "dim"),
    )
