"""Picking the suite, its problems and sizes, and the effort."""

from dataclasses import replace
from typing import ClassVar

from rich.text import Text
from textual import on
from textual.app import ComposeResult
from textual.binding import Binding, BindingType
from textual.containers import Grid, Horizontal
from textual.widgets import Input, Label, OptionList, Static

from arena.core import InputError
from arena.formats.document import printable
from arena.lab.protocol import Protocol, has_table
from arena.tui.dialogs.dialog import Dialog, plain, prose
from arena.tui.model.playground import Playground
from arena.tui.widgets.fields import NumberField, TickList, tick

_FIELDS = ("sizes", "runs", "budget", "seed")


class TestsDialog(Dialog[tuple[Protocol, int | None]]):
    """It answers with the tests, and the seed if one is set."""

    __test__ = False  # not for pytest
    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("enter", "apply", "Apply", key_display="⏎", priority=True),
        Binding("a", "tick_all", "All or none", priority=True),
    ]

    def __init__(self, playground: Playground) -> None:
        super().__init__("Tests")
        self._playground, self._suites, self._given = playground, playground.suites, playground.protocol
        self._suite = self._given.suite
        self._ticked: set[str] = set()

    def compose_body(self) -> ComposeResult:
        with Horizontal():
            yield OptionList(*(Text(printable(suite.name)) for suite in self._suites), id="suites", classes="panel")
            yield TickList(id="problems", classes="panel")
        yield Static(id="about")
        with Grid():
            for name in _FIELDS:
                yield Label(name)
                yield NumberField(id=name)
        yield Static(id="remark")

    def on_mount(self) -> None:
        suites = self.query_one("#suites", OptionList)
        suites.border_title, self.query_one(TickList).border_title = "Suite", "Problems"
        suites.highlighted = self._suites.index(self._suite)

    @on(OptionList.OptionHighlighted, "#suites")
    def _show_suite(self, event: OptionList.OptionHighlighted) -> None:
        self._suite = suite = self._suites[event.option_index]
        given, is_given = self._given, suite is self._given.suite
        self._ticked = set((is_given and given.problems) or (problem.name for problem in suite.problems))
        self.query_one("#about", Static).update(plain(suite.title))
        defaults = " ".join(map(str, suite.sizes)), str(suite.runs), str(suite.budget), "new for each race"
        effort = (" ".join(map(str, given.sizes)), str(given.runs), str(given.budget)) if is_given else defaults[:-1]
        values = *effort, str(self._playground.seed)
        for name, default, value in zip(_FIELDS, defaults, values, strict=True):
            field = self._field(name)
            field.placeholder, field.value = default, "" if value in (default, "None") else value
        self._field("sizes").disabled = not has_table(suite)
        self._show_problems(0)

    @on(OptionList.OptionSelected, "#problems")
    def _toggle(self, event: OptionList.OptionSelected) -> None:
        self._ticked ^= {self._names[event.option_index]}
        self._show_problems(event.option_index)

    def action_tick_all(self) -> None:
        self._ticked = set() if self._ticked else {problem.name for problem in self._suite.problems}
        self._show_problems(0)

    def action_apply(self) -> None:
        if protocol := self._review():
            self.dismiss((replace(protocol, seed=0), protocol.seed if self._field("seed").value.strip() else None))

    @property
    def _names(self) -> list[str]:
        return [problem.name for problem in self._suite.problems + self._suite.spare_problems]

    def _field(self, name: str) -> NumberField:
        return self.query_one(f"#{name}", NumberField)

    def _show_problems(self, highlighted: int) -> None:
        problems, width = self.query_one(TickList), max(map(len, self._names))
        prompts = [
            Text.assemble(tick(each.name in self._ticked), printable(each.name.ljust(width)), (f" {each.title}", "dim"))
            for each in self._suite.problems + self._suite.spare_problems
        ]
        offset = problems.scroll_y
        problems.set_options(prompts).scroll_y = offset
        problems.highlighted = highlighted
        self._review()

    @on(Input.Changed)
    def _review(self) -> Protocol | None:
        remark = self.query_one("#remark", Static)
        try:
            protocol = self._read()
        except InputError as error:
            remark.update(prose(str(error)))
            remark.add_class("-fault")
            return None
        standing = "It enters the table." if protocol.is_full else "Only a suite's full protocol enters a table."
        time = self._playground.pace.forecast(self._playground.roster.picked, protocol)
        remark.update(plain(f"{protocol.summary}{f': about {time}' if time else ''}.\n{standing}"))
        remark.remove_class("-fault")
        return protocol

    def _read(self) -> Protocol:
        suite = self._suite
        if not self._ticked:
            raise InputError("tick at least one problem")
        whole = self._ticked == {problem.name for problem in suite.problems}
        runs, budget, seed = (self._field(name).whole_number(f"the {name}") for name in _FIELDS[1:])
        return Protocol(
            suite,
            runs=suite.runs if runs is None else runs,
            budget=suite.budget if budget is None else budget,
            problems=() if whole else tuple(name for name in self._names if name in self._ticked),
            sizes=self._field("sizes").whole_numbers("sizes"),
            seed=seed or 0,
            iterations=self._given.iterations if budget is None and suite is self._given.suite else None,
        )
