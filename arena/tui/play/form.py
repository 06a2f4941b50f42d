"""The form for an algorithm's parameters, made from its fields."""

from rich.cells import cell_len
from textual import on
from textual.app import ComposeResult
from textual.containers import Horizontal, Vertical, VerticalScroll
from textual.events import DescendantBlur, DescendantFocus
from textual.message import Message
from textual.widgets import Input, Label, Static

from arena.core import Algorithm, Parameter
from arena.core.parameters import show
from arena.lab.events import explain
from arena.tui.dialogs.dialog import plain
from arena.tui.model.roster import Entrant
from arena.tui.widgets.fields import NumberField


class Form(Vertical):
    class Edited(Message):
        """The entrant has other parameters now."""

    def __init__(self) -> None:
        super().__init__(classes="panel")
        self.fault = ""
        self._entrant: Entrant | None = None
        self._algorithm: Algorithm | None = None
        self._fields: dict[Input, Parameter] = {}
        self._rows = VerticalScroll(can_focus=False)
        self._remark = Static(id="remark")

    def compose(self) -> ComposeResult:
        yield self._rows
        yield self._remark

    async def show(self, entrant: Entrant) -> None:
        algorithm = entrant.algorithm
        if entrant is self._entrant and algorithm is self._algorithm:
            return
        self._entrant, self._algorithm, self.fault = entrant, algorithm, ""
        self.border_title = plain(algorithm.name)
        self._fields = {_field(each, show(algorithm.params[each.name])): each for each in algorithm.parameters()}
        names = max((cell_len(parameter.name) for parameter in self._fields.values()), default=0)
        rows = [Horizontal(Label(plain(each.name.ljust(names))), field) for field, each in self._fields.items()]
        async with self._rows.batch():
            await self._rows.remove_children()
            await self._rows.mount_all(rows)
        self._explain()

    def focus_first(self) -> None:
        for field in list(self._fields)[:1]:
            field.focus()

    def reset(self) -> None:
        for field, parameter in self._fields.items():
            field.value = show(parameter.default)

    @on(Input.Changed)
    def _check(self, event: Input.Changed) -> None:
        if event.input not in self._fields or self._entrant is None:
            return
        entrant, self.fault = self._entrant, ""
        for field, parameter in self._fields.items():
            try:
                parameter.accept(field.value)
                field.remove_class("-fault")
            except ValueError:
                field.add_class("-fault")
        try:
            edited = entrant.algorithm.with_params({each.name: field.value for field, each in self._fields.items()})
        except Exception as error:  # a user's own `check` may raise anything
            self.fault = explain(error).removeprefix(f"{entrant.algorithm.name}: ")
        else:
            if edited.params != entrant.algorithm.params:
                entrant.algorithm = self._algorithm = edited
                entrant.picked = True
                self.post_message(self.Edited())
        self._explain()

    @on(DescendantFocus)
    @on(DescendantBlur)
    def _explain(self) -> None:
        if (algorithm := self._algorithm) is None:
            return
        parameter = next((each for field, each in self._fields.items() if field is self.screen.focused), None)
        if parameter:
            text = f"{parameter.help or parameter.name} ({parameter.allowed}; default {show(parameter.default)})"
        else:
            paragraphs = [
                f"{'Stand-in: ' * algorithm.stand_in}{algorithm.title}",
                *algorithm.description().split("\n\n"),
            ]
            text = "\n".join(" ".join(paragraph.split()) for paragraph in paragraphs if paragraph)
        self._remark.update(plain(self.fault or text))
        self._remark.set_class(bool(self.fault), "-fault")


def _field(parameter: Parameter, text: str) -> Input:
    return NumberField(text) if parameter.kind in (int, float) else Input(text, compact=True)
