"""One-line fields."""

from typing import ClassVar

from textual.binding import Binding, BindingType
from textual.events import Click
from textual.message import Message
from textual.widgets import Input, OptionList

from arena.core import InputError


class NumberField(Input):
    """Leaves letters to the keys of the screen, so that `r` runs straight after a value is typed."""

    def __init__(self, value: str = "", *, placeholder: str = "", id: str | None = None) -> None:
        super().__init__(value, placeholder, id=id, compact=True)

    def check_consume_key(self, key: str, character: str | None) -> bool:
        return character is not None and character in "0123456789.,+-e "

    def whole_numbers(self, what: str) -> tuple[int, ...]:
        try:
            return tuple(int(word) for word in self.value.replace(",", " ").split())
        except ValueError:
            raise InputError(f"{what} must be whole numbers, not {self.value!r}") from None

    def whole_number(self, what: str) -> int | None:
        try:
            return int(self.value.replace(",", "")) if self.value.strip() else None
        except ValueError:
            raise InputError(f"{what} must be a whole number, not {self.value!r}") from None


class Filter(Input):
    """Narrows a list. Down goes to the list, and Escape clears."""

    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("down", "leave", "To the list"),
        Binding("escape", "give_up", "Clear"),
    ]

    class Left(Message):
        pass

    def __init__(self, placeholder: str = "/ filter") -> None:
        super().__init__(placeholder=placeholder, compact=True)

    def matches(self, *texts: str) -> bool:
        whole = " ".join(texts).casefold()
        return all(word in whole for word in self.value.casefold().split())

    def action_leave(self) -> None:
        self.post_message(self.Left())

    def action_give_up(self) -> None:
        self.clear()
        self.action_leave()


class TickList(OptionList):
    """A list whose owner ticks what is selected, which space does too. A click ticks only on the box."""

    BINDINGS: ClassVar[list[BindingType]] = [Binding("space", "select", "Tick")]

    def on_click(self, event: Click) -> None:
        offset, index = event.get_content_offset(self), event.style.meta.get("option")
        if offset and offset.x >= len(tick(True).rstrip()):
            event.prevent_default()
            if index is not None and not self.get_option_at_index(index).disabled:
                self.highlighted = index


def tick(ticked: bool) -> str:
    return "[x] " if ticked else "[ ] "
