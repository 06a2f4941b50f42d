"""Entering types, functions and variables in their scopes."""

from contextlib import suppress

from arena.core import InputError
from arena.mql5 import syntax
from arena.mql5.codegen.code import Code
from arena.mql5.codegen.conversions import assign
from arena.mql5.codegen.expressions import constant, evaluate
from arena.mql5.codegen.objects import element_at, elements_of, initialise, resize
from arena.mql5.codegen.unit import Unit
from arena.mql5.datatypes import DOUBLE, INT, STRING, Array, Enum, Record, Scalar, Type, aligned
from arena.mql5.errors import Position, outside_subset, refusal
from arena.mql5.limits import MAX_NESTING, MAX_OBJECT_BYTES
from arena.mql5.symbols import Field, Function, Scope, Static, Template, Variable, overridden


def declare(unit: Unit, scope: Scope, node: syntax.Node) -> None:
    """The bodies of functions are written later, so they can use what is declared below them."""
    if isinstance(node, syntax.Enum):
        _enum(unit, scope, node)
    elif isinstance(node, syntax.Record):
        _record(unit, scope, node)
    elif isinstance(node, syntax.Function):
        _function(unit, scope, node)
    else:
        assert isinstance(node, syntax.Variable)
        unit.globals.append((declare_static(unit, scope, node), node, scope))


def declare_static(unit: Unit, scope: Scope, node: syntax.Variable) -> Static:
    kind = declared_type(unit, scope, node)
    variable = Static(
        kind, node.const, value_if_constant(unit, scope, node, kind), unit.allocate(kind), scope.in_library
    )
    scope.add_variable(node.name, variable, node.at)
    return variable


def declared_type(unit: Unit, scope: Scope, node: syntax.Variable) -> Type:
    length = None if node.length is None else whole_constant(unit, scope, node.length, "the size of an array")
    if length is not None and not 0 < length <= INT.highest:
        raise refusal(node.at, f"an array can't have {length} elements")
    return scope.type_of(node, length)


def value_if_constant(unit: Unit, scope: Scope, node: syntax.Variable, kind: Type) -> int | None:
    if node.const and isinstance(kind, Scalar) and kind is not DOUBLE and isinstance(node.initial, syntax.Expression):
        with suppress(InputError):  # it may call a function that is declared below it; a real fault is found later
            value = constant(unit, scope, node.initial)
            return None if value is None else kind.wrapped(value)
    return None


def whole_constant(unit: Unit, scope: Scope, node: syntax.Expression, what: str) -> int:
    if (value := constant(unit, scope, node)) is None:
        raise refusal(node.at, f"{what} must be a constant whole number")
    return value


def set_initial(
    code: Code, kind: Type, address: str, initial: syntax.Expression | list[syntax.Expression] | None
) -> None:
    if isinstance(initial, syntax.Expression):
        value = evaluate(code, initial)
        if not isinstance(kind, Scalar):
            initialise(code, kind, address)
        assign(code, kind, address, value)
        return
    initialise(code, kind, address)
    if not initial:
        return
    if not isinstance(kind, Array) or kind is STRING:
        raise outside_subset(code.at, f"a list in braces for {kind.name}")
    if kind.length is None:
        resize(code, kind, address, str(len(initial)))
    elif len(initial) > kind.length:
        raise code.refusal(f"the list has {len(initial)} values for {kind.length} elements")
    for place, each in enumerate(initial):
        value = evaluate(code, each)
        assign(code, kind.element, element_at(code, kind.element, elements_of(code, address), str(place)), value)


def _enum(unit: Unit, scope: Scope, node: syntax.Enum) -> None:
    own = Scope(None)
    kind = Enum(node.name, INT.size, INT.llvm, scope=own)
    scope.add_type(kind, node.at)
    value = -1
    for name, given in node.values:
        value = whole_constant(unit, scope, given, "the value of an enum") if given else value + 1
        own.variables[name.text] = Variable(kind, True, INT.wrapped(value))
        scope.add_variable(name.text, own.variables[name.text], name.at)


def _record(unit: Unit, outer: Scope, node: syntax.Record) -> None:
    base = outer.type_named(node.base) if node.base else None
    if base is not None and not (isinstance(base, Record) and base.complete):
        raise refusal(node.at, f"{node.name} can't derive from {base.name}")
    scope = Scope(outer)
    record = Record(node.name, 0, scope, base, len(unit.records) + 1)
    if base:
        record.size, record.number_offset = base.size, base.number_offset
    scope.record = record
    unit.records.append(record)
    outer.add_type(record, node.at)
    methods = [member for member in node.members if isinstance(member, syntax.Function)]
    if record.number_offset is None and any(method.virtual for method in methods):
        record.number_offset = _room_in(record, INT, node.at)
    for member in node.members:
        if isinstance(member, syntax.Variable):
            _field(unit, record, member)
        elif not isinstance(member, syntax.Function):
            declare(unit, scope, member)
    for method in methods:
        if len(method.name.parts) > 1 and method.name.parts[:-1] != (node.name,):
            raise refusal(method.at, f"{method.name} can't be declared inside {node.name}")
        _add_function(unit, scope, method)
    record.size, record.complete = aligned(record.size or 1, record), True
    if record.depth > MAX_NESTING // 2:
        raise refusal(node.at, f"structs and their bases are nested past the limit of {MAX_NESTING // 2}")


def _field(unit: Unit, record: Record, node: syntax.Variable) -> None:
    if node.static or node.initial is not None:
        raise outside_subset(node.at, "static fields" if node.static else "fields with an initial value")
    kind = declared_type(unit, record.scope, node)
    held = kind.element if isinstance(kind, Array) else kind
    if isinstance(held, Record) and not held.complete:
        raise outside_subset(node.at, "a struct that holds itself")
    offset = _room_in(record, kind, node.at)
    record.fields.append((kind, offset))
    record.scope.add_variable(node.name, Field(kind, node.const, None, offset, record), node.at)


def _room_in(record: Record, kind: Type, at: Position) -> int:
    offset = aligned(record.size, kind)
    record.size = offset + kind.size
    if record.size > MAX_OBJECT_BYTES:
        raise refusal(at, f"{record.name} is past the limit of {MAX_OBJECT_BYTES:,} bytes")
    return offset


def _function(unit: Unit, scope: Scope, node: syntax.Function) -> None:
    if len(node.name.parts) == 1:
        _add_function(unit, scope, node)
        return
    owner = scope.type_named(syntax.Name(node.at, node.name.parts[:-1])) if node.name.parts[-2] else None
    if not isinstance(owner, Record):
        raise refusal(node.at, f"{node.name} is no method of a struct or a class")
    _add_function(unit, owner.scope, node, must_be_declared=True)


def _add_function(unit: Unit, scope: Scope, node: syntax.Function, must_be_declared: bool = False) -> None:
    name = node.name.parts[-1]
    if node.returns is None and not (scope.record and name in ("~", scope.record.name)):
        raise refusal(node.at, f"{node.name} needs the type of its result")
    new = Template(node, scope) if node.type_parameters else scope.function_of(node)
    # A constructor is filed under a name that no call can write.
    namesakes = scope.functions.setdefault(name if node.returns else f"{name} ", [])
    old = next((each for each in namesakes if _is_same(each, new)), None)
    if old is None:
        if must_be_declared:
            raise refusal(node.at, f"{node.name} is not declared with these parameters")
        namesakes.append(new)
        if scope.record and isinstance(new, Function):
            _add_method(scope.record, new)
    elif node.body:
        _define(old, new)
    if node.body and isinstance(function := old or new, Function) and not scope.in_library:
        unit.symbol(function, node.at)  # it is checked even if nothing calls it


def _is_same(old: Function | Template, new: Function | Template) -> bool:
    if isinstance(old, Function) and isinstance(new, Function):
        return old.has_signature_of(new)
    return _pattern(old.syntax) == _pattern(new.syntax)


def _pattern(node: syntax.Function) -> list[object]:
    """A template's parameters, whatever it calls its types."""
    places = {name: place for place, name in enumerate(node.type_parameters)}
    own = ((str(each.type), each.is_array, each.by_reference) for each in node.parameters)
    return [len(places), *((places.get(name, name), *shape) for name, *shape in own)]


def _add_method(record: Record, method: Function) -> None:
    if method.syntax.returns is None:
        if method.name == "~":
            record.destructor = method
        else:
            record.constructor = method
    elif record.base and (inherited := overridden(record.base, method)) and inherited.virtual:
        if inherited.returns is not method.returns:
            raise refusal(method.syntax.at, f"{method.name} must return {inherited.returns.name}, as in its base")
        method.virtual = True


def _define(old: Function | Template, new: Function | Template) -> None:
    node = new.syntax
    if old.syntax.body:
        raise refusal(node.at, f"{node.name} is defined twice")
    for declared, defined in zip(old.syntax.parameters, node.parameters, strict=True):
        defined.initial = declared.initial or defined.initial
    if isinstance(old, Function):
        assert isinstance(new, Function)
        if old.returns is not new.returns:
            raise refusal(node.at, f"{node.name} was declared to return {old.returns.name}")
        old.parameters = old.scope.function_of(node).parameters
    old.syntax = node
