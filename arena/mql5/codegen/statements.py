"""Writing the body of a function."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import NamedTuple

from arena.mql5 import syntax
from arena.mql5.codegen import objects
from arena.mql5.codegen.calls import signature
from arena.mql5.codegen.code import Code, Value, known, typed
from arena.mql5.codegen.conversions import assign, convert
from arena.mql5.codegen.declarations import (
    declare,
    declare_static,
    declared_type,
    set_initial,
    value_if_constant,
    whole_constant,
)
from arena.mql5.codegen.expressions import evaluate, truth
from arena.mql5.datatypes import BOOL, DOUBLE, VOID, Scalar, Type, common_type
from arena.mql5.errors import outside_subset
from arena.mql5.symbols import Field, Function, Local


class _Target(NamedTuple):
    """Where `break`, `continue` or `return` goes."""

    label: str
    objects_kept: int


def write_function(code: Code, function: Function) -> None:
    node = function.syntax
    if node.body is None:
        raise code.refusal(f"{function.name} is declared at {node.at}, but has no body")
    code.move_to(node.at)
    code.parameters = signature(function)
    body, leave = _Body(code, function.returns), code.new_name()
    with body.block(), body.jumps({"return": leave}):
        _receive(code, function)
        _run_initialisers(code, function)
        body.write(node.body)
    code.place(leave)
    finish(code)


def finish(code: Code) -> None:
    for kind, address in code.owned:
        objects.release(code, kind, address)
    code.end("ret i1 true")


def _receive(code: Code, function: Function) -> None:
    for place, (node, parameter) in enumerate(zip(function.syntax.parameters, function.parameters, strict=True)):
        kind, address = parameter.type, f"%p{place}"
        if not parameter.by_reference:
            address = code.slot(kind)
            assign(code, kind, address, Value(kind, f"%p{place}"))
        if node.name:
            code.scope.add_variable(node.name, Local(kind, node.const, None, address, code.symbol), node.at)


def _run_initialisers(code: Code, function: Function) -> None:
    fields = []
    for call in function.syntax.initialisers:
        code.move_to(call.at)
        record, name = function.record, str(call.callee) if isinstance(call.callee, syntax.Name) else ""
        assert record is not None
        field = record.scope.variables.get(name)
        if not isinstance(field, Field) and not (record.base and name == record.base.name):
            raise code.refusal(f"{name} is neither a field nor the base of {record.name}")
        if len(call.arguments) > isinstance(field, Field):
            raise outside_subset(call.at, "constructors with arguments")
        if isinstance(field, Field) and call.arguments:
            fields.append((field, call.arguments[0]))
    for field, value in sorted(fields, key=lambda pair: pair[0].offset):  # as in C++, in the order of the fields
        code.move_to(value.at)
        assign(code, field.type, code.offset("%this", field.offset), evaluate(code, value))


class _Body:
    def __init__(self, code: Code, returns: Type) -> None:
        self._code, self._returns = code, returns
        self._targets: dict[str, _Target] = {}
        self._objects: list[tuple[Type, str]] = []  # those in scope that have a destructor

    @contextmanager
    def block(self) -> Iterator[None]:
        kept = len(self._objects)
        with self._code.inside(self._code.scope.inner()):
            yield
        self._destroy(kept)
        del self._objects[kept:]

    @contextmanager
    def jumps(self, labels: dict[str, str]) -> Iterator[None]:
        outer = self._targets
        self._targets = outer | {word: _Target(label, len(self._objects)) for word, label in labels.items()}
        yield
        self._targets = outer

    def write(self, node: syntax.Node) -> None:
        code = self._code
        code.move_to(node.at)
        match node:
            case syntax.Expression():
                evaluate(code, node)
            case syntax.Block():
                with self.block():
                    for statement in node.statements:
                        self.write(statement)
            case syntax.Variable():
                self._variable(node)
            case syntax.If():
                self._if(node)
            case syntax.Loop():
                self._loop(node)
            case syntax.Switch():
                self._switch(node)
            case syntax.Jump():
                self._jump(node.word)
            case syntax.Return():
                self._return(node)
            case syntax.Function():
                raise outside_subset(
                    node.at, "functions inside functions" if node.body else "constructors with arguments"
                )
            case _:
                declare(code.unit, code.scope, node)

    def _destroy(self, kept: int) -> None:
        for kind, address in reversed(self._objects[kept:]):
            objects.destroy(self._code, kind, address)

    def _jump(self, word: str) -> None:
        if word not in self._targets:
            raise self._code.refusal(f"`{word}` is outside any loop")
        self._destroy(self._targets[word].objects_kept)
        self._code.jump(self._targets[word].label)

    def _return(self, node: syntax.Return) -> None:
        code = self._code
        value = node.value and evaluate(code, node.value)
        if (value.type if value else VOID) is VOID is not self._returns:
            raise code.refusal(f"`return` needs a value of type {self._returns.name}")
        if value and value.type is not VOID:
            assign(code, self._returns, "%result", value)
        self._jump("return")

    def _variable(self, node: syntax.Variable) -> None:
        code = self._code
        if node.static:
            static = declare_static(code.unit, code.scope, node)
            begun = code.offset("%run", code.unit.allocate(BOOL))
            with code.when(code.load(BOOL, begun).operand, holds=False):
                code.store(known(BOOL, 1), begun)
                set_initial(code, static.type, code.offset("%run", static.offset), node.initial)
            return
        kind = declared_type(code.unit, code.scope, node)
        local = Local(
            kind, node.const, value_if_constant(code.unit, code.scope, node, kind), code.slot(kind), code.symbol
        )
        set_initial(code, kind, local.address, node.initial)
        code.scope.add_variable(node.name, local, node.at)
        if kind.has_destructor:
            self._objects.append((kind, local.address))

    def _if(self, node: syntax.If) -> None:
        code, after = self._code, self._code.new_name()
        for condition, block in node.branches:
            with code.when(truth(code, condition)):
                self.write(block)
                code.jump(after)
        if node.otherwise:
            self.write(node.otherwise)
        code.place(after)

    def _loop(self, node: syntax.Loop) -> None:
        code = self._code
        head, step, test, after = (code.new_name() for _ in range(4))
        with self.block():
            for statement in node.start:
                self.write(statement)
            code.jump(test if node.tests_first else head)
            code.place(test)
            code.branch(truth(code, node.condition) if node.condition else "true", head, after)
            code.place(head)
            code.move_to(node.at)
            with code.metered():
                with self.jumps({"break": after, "continue": step}):
                    self.write(node.body)
                code.place(step)
                if node.step:
                    evaluate(code, node.step)
                code.jump(test)
            code.place(after)

    def _switch(self, node: syntax.Switch) -> None:
        code = self._code
        value = evaluate(code, node.value)
        if not isinstance(value.type, Scalar) or value.type is DOUBLE:
            raise code.refusal(f"`switch` needs a whole number, not {value.type.name}")
        kind = common_type(value.type)
        value, choice, after = convert(code, value, kind), code.new_name(), code.new_name()
        labels: dict[str | None, str] = {}
        code.jump(choice)
        with self.jumps({"break": after}), self.block():
            for statement in node.statements:
                if not isinstance(statement, syntax.Case):
                    self.write(statement)
                    continue
                code.move_to(statement.at)
                given = statement.value
                case = typed(known(kind, whole_constant(code.unit, code.scope, given, "a case"))) if given else None
                if case in labels:
                    raise code.refusal("the switch has this case twice")
                code.place(labels.setdefault(case, code.new_name()))
        code.jump(after)
        code.place(choice)
        cases = " ".join(f"{case}, label {label}" for case, label in labels.items() if case)
        code.end(f"switch {typed(value)}, label {labels.get(None, after)} [{cases}]")
        code.place(after)
