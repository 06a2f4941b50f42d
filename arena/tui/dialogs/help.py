"""How to read a tab, and its keys."""

from collections.abc import Sequence
from typing import ClassVar

from rich.table import Table
from textual.app import ComposeResult
from textual.binding import Binding, BindingType
from textual.containers import VerticalScroll
from textual.widgets import Static

from arena.tui.dialogs.dialog import Dialog, prose

_EVERYWHERE = {
    "1-5": "Play, Watch, Rating, Compare, Audit",
    "tab": "Go to the next panel or field; the mouse works too",
    "^p": "The command palette",
    "^t": "Dark or light theme",
    "? f1": "This help",
    "q ^c": "Quit",
}


class HelpDialog(Dialog[None]):
    BINDINGS: ClassVar[list[BindingType]] = [Binding("question_mark,f1", "dismiss", "Close", show=False)]

    def __init__(self, tab: str, guide: str, keys: Sequence[Binding]) -> None:
        super().__init__(f"Help: {tab}")
        self._guide, self._keys = guide, keys

    def compose_body(self) -> ComposeResult:
        own = {self.app.get_key_display(binding): binding.tooltip for binding in self._keys}
        with VerticalScroll():
            yield Static(prose(self._guide))
            for heading, meanings in (("Keys", own), ("Everywhere", _EVERYWHERE)):
                grid = Table.grid(padding=(0, 2))
                grid.add_column(style="bold", justify="right", width=6)
                for name, meaning in meanings.items():
                    grid.add_row(name, meaning)
                yield Static(heading, classes="heading")
                yield Static(grid)
