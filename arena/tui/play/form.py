"""The form for an algorithm's parameters, made from its fields."""

from typing import ClassVar

from rich.cells import cell_len
from textual import on
from textual.app import ComposeResult
from textual.binding import Binding, BindingType
from textual.containers import Horizontal, Vertical, VerticalScroll
from textual.events import DescendantBlur, DescendantFocus
from textual.message import Message
from textual.widgets import Input, Label, Static

from arena.core import Algorithm, InputError, Parameter
from arena.core.parameters import show
from arena.lab.faults import explain
from arena.tui.dialogs.dialog import plain, prose
from arena.tui.model.roster import Entrant, Roster
from arena.tui.model.steps import stepped
from arena.tui.widgets.fields import NumberField


class Form(Vertical):
    class Edited(Message):
        """The form's entrant has other parameters now, or is another one."""

    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("up", "move(-1)", "Field", key_display="↑↓", priority=True),
        Binding("down", "move(1)", show=False, priority=True),
        Binding("left", "step(-1)", "Step", key_display="←→", priority=True),
        Binding("right", "step(1)", show=False, priority=True),
    ]

    def __init__(self, roster: Roster) -> None:
        super().__init__(classes="panel")
        self.fault = ""
        self.entrant: Entrant | None = None
        self.adds_another = False  # the next change makes a new variant, though the entrant is one already
        self._roster = roster
        self._algorithm: Algorithm | None = None
        self._fields: dict[Input, Parameter] = {}
        self._last_used = ""  # a parameter's name
        self._rows = VerticalScroll(can_focus=False)
        self._remark = Static(id="remark")

    def compose(self) -> ComposeResult:
        yield self._rows
        yield self._remark

    async def show(self, entrant: Entrant) -> None:
        algorithm = entrant.algorithm
        if entrant is self.entrant and algorithm == self._algorithm:
            return
        self.entrant, self._algorithm, self.fault, self.adds_another = entrant, algorithm, "", False
        self._fields = {_field(each, show(algorithm.params[each.name])): each for each in algorithm.parameters()}
        names = max((cell_len(parameter.name) for parameter in self._fields.values()), default=0)
        rows = [Horizontal(Label(plain(each.name.ljust(names))), field) for field, each in self._fields.items()]
        async with self._rows.batch():
            await self._rows.remove_children()
            await self._rows.mount_all(rows)
        self._explain()

    @property
    def parameter(self) -> Parameter | None:
        """The one that was last in use, or else the first that is not the size of the population."""
        parameters = sorted(self._fields.values(), key=lambda each: each.attribute == "pop_size")
        return next((each for each in parameters if each.name == self._last_used), next(iter(parameters), None))

    def focus_parameter(self) -> None:
        for field, parameter in self._fields.items():
            if parameter is self.parameter:
                self.screen.set_focus(field)

    def reset(self) -> None:
        for field, parameter in self._fields.items():
            field.value = show(parameter.default)

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool | None:
        """In a field of text, the arrows move the caret."""
        field = self._focused_field
        return field is not None and not (action == "step" and self._fields[field].kind is str)

    def action_move(self, direction: int) -> None:
        if field := self._focused_field:
            fields = list(self._fields)
            self.screen.set_focus(fields[(fields.index(field) + direction) % len(fields)])

    def action_step(self, direction: int) -> None:
        if field := self._focused_field:
            parameter = self._fields[field]
            try:
                field.value = show(stepped(parameter, parameter.accept(field.value), direction))
            except InputError:
                field.value = show(parameter.default)
            field.select_all()
            self._check()  # now, as the next key may start the race

    @property
    def _focused_field(self) -> Input | None:
        return next((field for field in self._fields if field is self.screen.focused), None)

    @on(Input.Changed)
    def _check(self) -> None:
        if self.entrant is None:
            return
        entrant, self.fault = self.entrant, ""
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
                self.entrant = self._roster.vary(entrant, edited, self.adds_another)
                self._algorithm, self.adds_another = edited, False
                self.post_message(self.Edited())
        self._explain()

    @on(DescendantFocus)
    @on(DescendantBlur)
    def _explain(self) -> None:
        if (algorithm := self._algorithm) is None:
            return
        self.border_title = plain(algorithm.label)
        if field := self._focused_field:
            parameter = self._fields[field]
            self._last_used = parameter.name
            text = f"{parameter.help or parameter.name} ({parameter.allowed}; default {show(parameter.default)})"
        else:
            paragraphs = [
                f"{'Stand-in: ' * algorithm.stand_in}{algorithm.title}",
                *algorithm.description().split("\n\n"),
            ]
            text = "\n".join(" ".join(paragraph.split()) for paragraph in paragraphs if paragraph)
        self._remark.update(prose(self.fault or text))
        self._remark.set_class(bool(self.fault), "-fault")


def _field(parameter: Parameter, text: str) -> Input:
    return Input(text, compact=True) if parameter.kind is str else NumberField(text)
