"""The line on top: the tabs, and what is going on."""

from textual.app import ComposeResult
from textual.containers import Horizontal
from textual.content import Content
from textual.widgets import Static

from arena.formats.document import printable

TABS = {
    "play": "Pick algorithms and race them",
    "watch": "See one run in slow motion",
    "rating": "The 45-place knockout table",
    "compare": "The last race's convergence curves",
    "audit": "Look for biases that flatter a score",
}


class TabLink(Static):
    ALLOW_SELECT = False

    async def on_click(self) -> None:
        await self.run_action(f"app.show('{self.id}')")


class TopBar(Horizontal):
    def __init__(self, current: str) -> None:
        super().__init__()
        self._current = current
        self._status = Static(id="status", markup=False)

    def compose(self) -> ComposeResult:
        yield Static("arena", id="brand")
        for number, tab in enumerate(TABS, 1):
            title = Content.assemble((f"{number} ", "not bold"), tab.title())
            yield TabLink(title, id=tab, classes="-current" if tab == self._current else "")
        yield self._status

    def show_status(self, status: str) -> None:
        if printable(status) != self._status.content:
            self._status.update(printable(status), layout=False)
