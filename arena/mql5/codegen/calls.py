"""Choosing among overloads and templates, and calling the one chosen."""

from collections.abc import Sequence

from arena.mql5.codegen import objects
from arena.mql5.codegen.code import NOTHING, Code, Value, typed
from arena.mql5.codegen.conversions import assign, convert
from arena.mql5.codegen.unit import Dispatch
from arena.mql5.datatypes import DOUBLE, STRING, VOID, Array, Record, Scalar, Type, common_type, is_array
from arena.mql5.errors import outside_subset
from arena.mql5.symbols import Function, Parameter, Template

# What it costs to pass a value as another type. A base class costs a step for each generation.
_PROMOTION, _CONVERSION, _ROUNDING, _WRITING = 1, 2, 3, 100


def choose(code: Code, candidates: Sequence[Function | Template], arguments: list[Value]) -> Function | None:
    """The one that needs the least conversion, and then a function before a template."""
    ranked = []
    for candidate in candidates:
        function = _instance(candidate, arguments) if isinstance(candidate, Template) else candidate
        if function and (cost := _total_cost(function, arguments)) is not None:
            ranked.append(((cost, isinstance(candidate, Template)), function))
    ranked.sort(key=lambda pair: pair[0])
    if len(ranked) > 1 and ranked[0][0] == ranked[1][0]:
        raise code.refusal(f"several overloads of {ranked[0][1].name} suit {described(arguments)} equally well")
    return ranked[0][1] if ranked else None


def described(arguments: Sequence[Value]) -> str:
    return f"({', '.join(argument.type.name for argument in arguments)})"


def invoke(code: Code, function: Function, owner: str | None, arguments: list[Value], virtually: bool) -> Value:
    """`owner` is the address of a method's object."""
    passed = [_passed(code, value, parameter) for value, parameter in zip(arguments, function.parameters, strict=True)]
    callee = Dispatch(function) if function.virtual and virtually else function
    if owner:
        passed.insert(0, f"ptr {owner}")
    if (kind := function.returns) is VOID:
        code.call(callee, *passed)
        return NOTHING
    if kind.has_destructor:
        raise outside_subset(code.at, "functions that return an object whose destructor has statements")
    result = objects.temporary(code, kind).operand
    code.call(callee, f"ptr {result}", *passed)
    return Value(kind, code.load(kind, result).operand)


def signature(function: Function) -> list[str]:
    """Its parameters in the IR, after the run and the depth."""
    own = [
        f"{each.type.llvm if isinstance(each.type, Scalar) and not each.by_reference else 'ptr'} %p{place}"
        for place, each in enumerate(function.parameters)
    ]
    return ["ptr %result"] * (function.returns is not VOID) + ["ptr %this"] * bool(function.record) + own


def _passed(code: Code, value: Value, parameter: Parameter) -> str:
    kind = parameter.type
    if _cost(value, parameter) is None:  # it is a default
        raise code.refusal(f"the default of a parameter is {value.type.name}, and must be {kind.name}")
    if not parameter.by_reference:
        return typed(convert(code, value, kind))
    if _is_passed_itself(value, kind):
        return f"ptr {value.address or value.operand}"
    held = objects.temporary(code, kind).operand
    assign(code, kind, held, value)
    return f"ptr {held}"


def _is_passed_itself(value: Value, kind: Type) -> bool:
    if isinstance(kind, Scalar) or kind is STRING:
        return value.type is kind and value.address is not None
    return True


def _total_cost(function: Function, arguments: list[Value]) -> int | None:
    parameters = function.parameters
    if len(arguments) > len(parameters) or any(each.default is None for each in parameters[len(arguments) :]):
        return None
    costs = [_cost(value, parameter) for value, parameter in zip(arguments, parameters, strict=False)]
    return None if None in costs else sum(filter(None, costs))


def _cost(value: Value, parameter: Parameter) -> int | None:
    given, kind = value.type, parameter.type
    if parameter.by_reference and not parameter.const and not _is_passed_itself(value, kind):
        return None
    if given.same_as(kind):
        return 0
    if isinstance(given, Record) and isinstance(kind, Record):
        return given.lineage.index(kind) if kind in given.lineage else None
    if isinstance(given, Scalar) and isinstance(kind, Scalar):
        return _PROMOTION if kind is common_type(given) else _ROUNDING if DOUBLE in (given, kind) else _CONVERSION
    return _WRITING if isinstance(given, Scalar) and kind is STRING else None


def _instance(template: Template, arguments: list[Value]) -> Function | None:
    names = template.syntax.type_parameters
    deduced: dict[str, Type] = {}
    for parameter, argument in zip(template.syntax.parameters, arguments, strict=False):
        if (name := str(parameter.type)) in names:
            kind = argument.type
            if kind is VOID or parameter.is_array != is_array(kind):
                return None
            kind = kind.element if parameter.is_array and isinstance(kind, Array) else kind
            if deduced.setdefault(name, kind) is not kind or (isinstance(kind, Record) and not parameter.by_reference):
                return None
    if deduced.keys() != set(names):
        return None
    key = tuple(deduced[name] for name in names)
    if key not in template.instances:
        scope = template.scope.inner()
        scope.types |= deduced
        template.instances[key] = scope.function_of(template.syntax)
    return template.instances[key]
