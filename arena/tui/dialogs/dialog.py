"""The frame of every dialog, and the two simplest ones."""

import re
from typing import ClassVar, TypeVar

from textual.app import ComposeResult
from textual.binding import Binding, BindingType
from textual.containers import Vertical, VerticalScroll
from textual.content import Content
from textual.events import Click
from textual.screen import ModalScreen
from textual.widgets import Static

from arena.formats.document import printable
from arena.tui.widgets.key_bar import KeyBar

Answer = TypeVar("Answer")
_CODE = re.compile(r"`([^`\n]+)`")


def plain(text: str) -> Content:
    """Lines that may hold a user's text, with no markup and no control characters."""
    return Content("\n".join(map(printable, text.splitlines())))


def prose(text: str) -> Content:
    """The same, with what stands between backticks in bold."""
    parts = _CODE.split(plain(text).plain)
    return Content.assemble(*((part, "bold") if index % 2 else part for index, part in enumerate(parts)))


class Dialog(ModalScreen[Answer | None]):
    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("escape", "dismiss", "Close"),
        Binding("q", "dismiss", "Close", show=False),
    ]

    def __init__(self, heading: str) -> None:
        super().__init__()
        self._heading = heading

    def compose(self) -> ComposeResult:
        with Vertical(classes="dialog") as frame:
            frame.border_title = plain(self._heading)
            yield from self.compose_body()
        yield KeyBar()

    def compose_body(self) -> ComposeResult:
        raise NotImplementedError

    def on_click(self, event: Click) -> None:
        if event.widget is self:
            self.dismiss(None)


class Notice(Dialog[bool]):
    def __init__(self, heading: str, text: str) -> None:
        super().__init__(heading)
        self._text = text

    def compose_body(self) -> ComposeResult:
        with VerticalScroll():
            yield Static(prose(self._text))


class Confirmation(Notice):
    BINDINGS: ClassVar[list[BindingType]] = [Binding("y", "dismiss(True)", "Yes"), Binding("n", "dismiss", "No")]
