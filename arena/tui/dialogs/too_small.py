"""The notice for a window that is too small."""

from typing import ClassVar

from textual.app import ComposeResult
from textual.binding import Binding, BindingType
from textual.geometry import Size
from textual.screen import ModalScreen
from textual.widgets import Static

_SMALLEST = Size(80, 24)


def is_too_small(size: Size) -> bool:
    return size.width < _SMALLEST.width or size.height < _SMALLEST.height


class TooSmall(ModalScreen[None]):
    BINDINGS: ClassVar[list[BindingType]] = [Binding("q", "app.quit", "Quit")]

    def compose(self) -> ComposeResult:
        yield Static()

    def on_screen_resume(self) -> None:
        self.on_resize()

    def on_resize(self) -> None:
        width, height = size = self.app.size
        if is_too_small(size):
            needed = f"{_SMALLEST.width}×{_SMALLEST.height}"
            self.query_one(Static).update(f"The window is {width}×{height}.\narena needs {needed}.\nq quits.")
        elif self.is_active:
            self.dismiss()
