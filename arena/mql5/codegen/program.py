"""Translating a whole program: the library, the user's code, and the code through which Python drives it."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache
from importlib.resources import files

from arena.core import InputError
from arena.mql5 import syntax
from arena.mql5.codegen.builtins import CONSTANTS
from arena.mql5.codegen.calls import signature
from arena.mql5.codegen.code import Code, known, typed
from arena.mql5.codegen.declarations import declare, set_initial
from arena.mql5.codegen.expressions import check_callable
from arena.mql5.codegen.linking import link
from arena.mql5.codegen.objects import write_chore
from arena.mql5.codegen.statements import finish, write_function
from arena.mql5.codegen.unit import Chore, Dispatch, Unit
from arena.mql5.datatypes import INT, Scalar, derives
from arena.mql5.errors import Position
from arena.mql5.parser import parse
from arena.mql5.preprocessor import File, preprocess_alone
from arena.mql5.symbols import Function, Scope, Static, Template, overridden

START = "_start"  # the entry that sets the globals


@dataclass(frozen=True)
class Translation:
    ir: str
    entries: tuple[str, ...]
    variables: dict[str, Static]  # those of the driver and of the library
    sites: list[Position]  # from site 1
    state_bytes: int


def translate(program: list[syntax.Node], driver: list[syntax.Node], at: Position) -> Translation:
    """The driver sees the program's names. Its functions that take and return nothing become the entries."""
    unit = Unit()
    unit.library.variables |= CONSTANTS
    own = Scope(unit.library)
    outermost = Scope(own)
    for scope, nodes in ((unit.library, _library()), (own, program), (outermost, driver)):
        for node in nodes:
            declare(unit, scope, node)
    bodies = {code.symbol: code for code in (_start(unit, own, at), *_bodies(unit))}
    for scope in (own, *(record.scope for record in unit.records)):
        _check_templates(unit, scope)
    entries = {START: f"@{START}"} | {
        name: unit.symbol(function, at)
        for name, (function,) in outermost.functions.items()
        if isinstance(function, Function) and not signature(function)
    }
    variables = unit.library.variables | outermost.variables
    statics = {name: each for name, each in variables.items() if isinstance(each, Static)}
    return Translation(link(unit, bodies, entries), tuple(entries), statics, list(unit.sites), unit.state_bytes)


@cache
def _library() -> list[syntax.Node]:
    text = files("arena.mql5").joinpath("library.mqh").read_text(encoding="utf-8")
    return parse(preprocess_alone(File("library.mqh", text)))


def _start(unit: Unit, scope: Scope, at: Position) -> Code:
    code = Code(unit, f"@{START}", scope, at)
    for variable, node, home in unit.globals:
        if node.initial is not None or not isinstance(variable.type, Scalar):  # Python has set some scalars already
            with code.inside(home):
                code.move_to(node.at)
                set_initial(code, variable.type, code.offset("%run", variable.offset), node.initial)
    finish(code)
    return code


def _bodies(unit: Unit) -> Iterator[Code]:
    while unit.unwritten or unit.dispatches:
        callee, at = unit.unwritten.popleft() if unit.unwritten else unit.dispatches.pop()
        code = Code(unit, unit.symbol(callee, at), callee.scope if isinstance(callee, Function) else unit.library, at)
        if isinstance(callee, Chore):
            write_chore(code, callee)
        elif isinstance(callee, Dispatch):
            _write_dispatch(code, callee.method)
        elif code.is_users or not callee.syntax.type_parameters:
            write_function(code, callee)
        else:
            try:
                write_function(code, callee)
            except InputError as error:
                cause = str(error).removeprefix(f"{at}: ")
                raise code.refusal(f"the built-in function can't take this array: {cause}") from None
        yield code


def _write_dispatch(code: Code, method: Function) -> None:
    record = method.record
    assert record is not None
    assert record.number_offset is not None
    code.parameters = signature(method)
    labels, cases = {method: code.new_name()}, []
    for each in code.unit.records:
        if derives(each, record) and (override := overridden(each, method)):
            cases.append(f"{typed(known(INT, each.number))}, label {labels.setdefault(override, code.new_name())}")
    number = code.load(INT, code.offset("%this", record.number_offset), tag="class")
    code.end(f"switch {typed(number)}, label {labels[method]} [{' '.join(cases)}]")
    for override, label in labels.items():
        code.place(label)
        code.call(override, *code.parameters)
        code.end("ret i1 true")


def _check_templates(unit: Unit, scope: Scope) -> None:
    """One that nothing calls has no types to be checked with, but it may not name a function that arena lacks."""
    for template in (each for named in scope.functions.values() for each in named if isinstance(each, Template)):
        for name in template.syntax.called:
            if not template.instances and name.parts[0] not in template.syntax.type_parameters:
                check_callable(Code(unit, "", scope, name.at), name)
