"""Working out expressions."""

from dataclasses import replace

from arena.mql5 import syntax
from arena.mql5.codegen import calls, objects
from arena.mql5.codegen.builtins import find_builtin
from arena.mql5.codegen.code import NOTHING, Code, Value, known, typed
from arena.mql5.codegen.conversions import assign, convert
from arena.mql5.codegen.operators import append, binary, unary
from arena.mql5.codegen.unit import Unit
from arena.mql5.datatypes import (
    BASIC_TYPES,
    BOOL,
    INT,
    LONG,
    STRING,
    VOID,
    Array,
    Record,
    Scalar,
    Type,
    common_type,
    derives,
    is_array,
)
from arena.mql5.limits import MAX_NESTING
from arena.mql5.state import Fault
from arena.mql5.symbols import Field, Function, Local, Scope, Static, Variable, member_scopes


def evaluate(code: Code, node: syntax.Expression) -> Value:
    outer = code.at
    code.move_to(node.at)
    code.nesting += 1
    if code.nesting > MAX_NESTING:
        raise code.refusal(f"the code is nested past the limit of {MAX_NESTING}")
    value = _value(code, node)
    code.nesting -= 1
    code.at = outer
    return value


def truth(code: Code, node: syntax.Expression) -> str:
    code.move_to(node.at)
    return convert(code, evaluate(code, node), BOOL).operand


def constant(unit: Unit, scope: Scope, node: syntax.Expression) -> int | None:
    """Its value, if it is a whole number that is known before the run."""
    return evaluate(Code(unit, "", scope, node.at), node).constant


def _value(code: Code, node: syntax.Expression) -> Value:
    match node:
        case syntax.Literal(value=str(text)):
            return Value(STRING, code.unit.text(text))
        case syntax.Literal(value=int(number) | float(number)):
            kind = BASIC_TYPES[node.type_name]
            assert isinstance(kind, Scalar)
            return known(kind, number)
        case syntax.Name():
            if (variable := code.scope.find_variable(node)) is None:
                raise code.refusal(f"{node} is not declared, and arena's MQL5 does not have it")
            return _variable(code, variable, node)
        case syntax.Member():
            return _member(code, evaluate(code, node.owner), node.name)
        case syntax.Index():
            index = evaluate(code, node.index)  # first, as it may resize the array
            return _element(code, evaluate(code, node.array), index)
        case syntax.Call():
            return _call(code, node)
        case syntax.Cast():
            return _cast(code, evaluate(code, node.operand), code.scope.type_named(node.type))
        case syntax.Unary():
            return unary(code, node.operator, evaluate(code, node.operand))
        case syntax.Step():
            old = evaluate(code, node.operand)
            if not isinstance(old.type, Scalar):
                raise code.refusal(f"`{node.operator}` can't take {old.type.name}")
            new = _assign_to(code, old, binary(code, node.operator[0], old, known(INT, 1)))
            return new if node.is_prefix else Value(old.type, old.operand)
        case syntax.Chain():
            return _chain(code, node)
        case syntax.Conditional():
            return _conditional(code, node)
    assert isinstance(node, syntax.Assignment)
    value = evaluate(code, node.value)  # first, as it may resize the array that the target lies in
    target = evaluate(code, node.target)
    if node.operator == "+" and target.type is STRING and target.address and not target.const:
        return append(code, target, value)
    return _assign_to(code, target, binary(code, node.operator, target, value) if node.operator else value)


def _assign_to(code: Code, target: Value, value: Value) -> Value:
    if target.address is None or target.const:
        raise code.refusal("a constant can't be changed" if target.const else "only a variable can be changed")
    if is_array(target.type):
        raise code.refusal("an array can't be assigned: use ArrayCopy")
    return assign(code, target.type, target.address, value, target.tag)


def _cast(code: Code, value: Value, kind: Type) -> Value:
    return NOTHING if kind is VOID else convert(code, value, kind)


def _variable(code: Code, variable: Variable, name: syntax.Name) -> Value:
    kind = variable.type
    if variable.constant is not None:
        assert isinstance(kind, Scalar)
        return replace(known(kind, variable.constant), const=True)
    if isinstance(variable, Static):
        tag = f"library {variable.offset}" if variable.in_library else None
        return code.load(kind, code.offset("%run", variable.offset), variable.const, tag)
    if isinstance(variable, Field) and code.record and derives(code.record, variable.record):
        return code.load(kind, code.offset("%this", variable.offset), variable.const)
    if isinstance(variable, Local) and code.symbol in (variable.function, ""):  # "" only asks if it is constant
        return code.load(kind, variable.address, variable.const)
    raise code.refusal(f"{name} belongs to another function or object")


def _member_scopes(code: Code, owner: Value, name: syntax.Name) -> list[Scope]:
    if not isinstance(owner.type, Record):
        raise code.refusal(f"{owner.type.name} has no member {name}")
    if len(name.parts) == 1:
        return member_scopes(owner.type)
    return [scope for scope in code.scope.searched(name) if scope.record and derives(owner.type, scope.record)]


def _member(code: Code, owner: Value, name: syntax.Name) -> Value:
    for scope in _member_scopes(code, owner, name):
        if isinstance(found := scope.variables.get(name.parts[-1]), Field):
            return code.load(found.type, code.offset(owner.operand, found.offset), owner.const or found.const)
        if found:  # a value of an enum; what led to it may have effects, so it is no constant
            return replace(_variable(code, found, name), constant=None)
    raise code.refusal(f"{owner.type.name} has no member {name}")


def _element(code: Code, array: Value, index: Value) -> Value:
    if not (isinstance(array.type, Array) and is_array(array.type)):
        raise code.refusal(f"only an array takes an index, not {array.type.name}")
    size = Value(INT, objects.size_of(code, array.operand))
    kind = INT if isinstance(index.type, Scalar) and common_type(index.type) is INT else LONG
    index, limit = convert(code, index, kind), convert(code, size, kind)
    with code.when(code.compute(f"icmp uge {typed(index)}, {limit.operand}")):
        code.fail(Fault.OUT_OF_RANGE, convert(code, index, LONG).operand, convert(code, size, LONG).operand)
    element, elements = array.type.element, objects.elements_of(code, array.operand)
    address = objects.element_at(code, element, elements, convert(code, index, INT).operand)
    return code.load(element, address, array.const)


def _chain(code: Code, node: syntax.Chain) -> Value:
    left = evaluate(code, node.first)
    for operator, operand in node.rest:
        code.move_to(operator.at)
        if operator.text == ",":
            left = replace(evaluate(code, operand), constant=None)
        elif operator.text in ("&&", "||"):
            left, result = convert(code, left, BOOL), code.slot(BOOL)
            code.store(left, result)
            with code.when(left.operand, holds=operator.text == "&&"):
                code.store(Value(BOOL, truth(code, operand)), result)
            left = Value(BOOL, code.load(BOOL, result).operand)
        else:
            left = binary(code, operator.text, left, evaluate(code, operand))
    return left


def _conditional(code: Code, node: syntax.Conditional) -> Value:
    # Each arm is converted in a block of its own, which is written once both types are known.
    starts, ends, after = [code.new_name(), code.new_name()], [code.new_name(), code.new_name()], code.new_name()
    code.branch(truth(code, node.condition), *starts)
    arms = []
    for arm, start, end in zip((node.then, node.otherwise), starts, ends, strict=True):
        code.place(start)
        arms.append(evaluate(code, arm))
        code.jump(end)
    first, second = kind, _ = arms[0].type, arms[1].type
    if isinstance(first, Scalar) and isinstance(second, Scalar) and first is not second:
        kind = common_type(first, second)
    elif second is STRING or derives(first, second):
        kind = second
    incoming = []
    for value, end in zip(arms, ends, strict=True):
        code.place(end)
        operand = _cast(code, value, kind).operand
        code.place(last := code.new_name())
        incoming.append(f"[{operand}, {last}]")
        code.jump(after)
    code.place(after)
    if kind is VOID:
        return NOTHING
    return Value(kind, code.compute(f"phi {kind.llvm if isinstance(kind, Scalar) else 'ptr'} {', '.join(incoming)}"))


def _call(code: Code, node: syntax.Call) -> Value:
    callee = node.callee
    if isinstance(callee, syntax.Name):
        check_callable(code, callee)
    arguments = [evaluate(code, argument) for argument in reversed(node.arguments)][::-1]
    if isinstance(callee, syntax.Member):
        owner, name = evaluate(code, callee.owner), callee.name
        scopes = _member_scopes(code, owner, name)
    else:
        owner, name, scopes = None, callee, code.scope.searched(callee)
    last = name.parts[-1]
    for scope in scopes:
        if function := calls.choose(code, scope.functions.get(last, ()), arguments):
            return _invoke(code, function, owner, arguments, virtually=len(name.parts) == 1)
    if owner is None:
        builtin = find_builtin(last, code.scope.in_library)
        if builtin and builtin.arguments in (None, len(arguments)):
            return builtin.write(code, *arguments)
        if (kind := code.scope.find_type(name)) and len(arguments) == 1:
            return _cast(code, arguments[0], kind)
    elif not any(last in scope.functions for scope in scopes):
        raise code.refusal(f"{owner.type.name} has no method {name}")
    raise code.refusal(f"{name} can't take {calls.described(arguments)}")


def check_callable(code: Code, name: syntax.Name) -> None:
    last, scope = name.parts[-1], code.scope
    declared = any(last in each.functions for each in scope.searched(name))
    if not (declared or scope.find_type(name) or find_builtin(last, scope.in_library)):
        raise code.refusal(f"the function {name} is not declared, and arena's MQL5 does not have it")


def _invoke(code: Code, function: Function, owner: Value | None, arguments: list[Value], virtually: bool) -> Value:
    address = owner.operand if owner else None
    if function.record and not owner:
        if not (code.record and derives(code.record, function.record)):
            raise code.refusal(f"{function.name} is a method of {function.record.name}, and needs an object")
        address = "%this"
    with code.inside(function.scope):
        left_out = function.parameters[len(arguments) :]
        defaults = [evaluate(code, each.default) for each in left_out if each.default]
    return calls.invoke(code, function, address, arguments + defaults, virtually)
