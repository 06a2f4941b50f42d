"""A drop-down list of things whose names may be a user's text."""

from collections.abc import Mapping
from typing import TypeVar

from rich.text import Text
from textual.widgets import Select

from arena.formats.document import printable

Thing = TypeVar("Thing")


class Chooser(Select[Thing]):
    def __init__(self, things: Mapping[Thing, str], chosen: Thing, *, id: str) -> None:
        super().__init__(_options(things), value=chosen, allow_blank=False, compact=True, id=id)

    def offer(self, things: Mapping[Thing, str], chosen: Thing) -> None:
        with self.prevent(Select.Changed):
            self.set_options(_options(things))
            self.value = chosen
            self.mutate_reactive(Select.value)  # type: ignore[misc]

    def open(self) -> None:
        self.focus()
        self.action_show_overlay()


def _options(things: Mapping[Thing, str]) -> list[tuple[Text, Thing]]:
    return [(Text(printable(name), no_wrap=True, overflow="ellipsis"), thing) for thing, name in things.items()]
