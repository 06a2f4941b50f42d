"""The operators that work out both their operands."""

import operator as python
from collections.abc import Callable

from arena.mql5.codegen import objects
from arena.mql5.codegen.code import Code, Value, known, typed
from arena.mql5.codegen.conversions import assign, call_library, convert
from arena.mql5.datatypes import BOOL, DOUBLE, STRING, Scalar, common_type
from arena.mql5.state import Fault


def _quotient(left: int, right: int) -> int:
    return abs(left) // abs(right) * (1 if (left < 0) == (right < 0) else -1)


# What it does to constants, and its instruction for signed integers, unsigned ones and doubles.
_OPERATORS: dict[str, tuple[Callable[[int, int], int], str, str, str | None]] = {
    "+": (python.add, "add", "add", "fadd"),
    "-": (python.sub, "sub", "sub", "fsub"),
    "*": (python.mul, "mul", "mul", "fmul"),
    "/": (_quotient, "sdiv", "udiv", "fdiv"),
    "%": (lambda left, right: left - right * _quotient(left, right), "srem", "urem", None),
    "&": (python.and_, "and", "and", None),
    "|": (python.or_, "or", "or", None),
    "^": (python.xor, "xor", "xor", None),
    "<<": (python.lshift, "shl", "shl", None),
    ">>": (python.rshift, "ashr", "lshr", None),
    "==": (python.eq, "icmp eq", "icmp eq", "fcmp oeq"),
    "!=": (python.ne, "icmp ne", "icmp ne", "fcmp une"),
    "<": (python.lt, "icmp slt", "icmp ult", "fcmp olt"),
    "<=": (python.le, "icmp sle", "icmp ule", "fcmp ole"),
    ">": (python.gt, "icmp sgt", "icmp ugt", "fcmp ogt"),
    ">=": (python.ge, "icmp sge", "icmp uge", "fcmp oge"),
}


def binary(code: Code, operator: str, left: Value, right: Value) -> Value:
    if STRING in (left.type, right.type) and operator in ("+", "==", "!="):
        return _on_strings(code, operator, convert(code, left, STRING), convert(code, right, STRING))
    fold, on_signed, on_unsigned, on_doubles = _OPERATORS[operator]
    kinds = [kind for kind in (left.type, right.type) if isinstance(kind, Scalar)]
    if len(kinds) < 2 or (DOUBLE in kinds and not on_doubles):
        raise code.refusal(f"`{operator}` can't take {left.type.name} and {right.type.name}")
    is_shift = operator in ("<<", ">>")
    kind = common_type(kinds[0]) if is_shift else common_type(*kinds)
    left, right = convert(code, left, kind), convert(code, right, kind)
    if is_shift:
        right = binary(code, "&", right, known(kind, kind.bits - 1))
    result = BOOL if "cmp" in on_signed else kind
    divides = operator in ("/", "%") and kind is not DOUBLE
    if left.constant is not None and right.constant is not None and not (divides and right.constant == 0):
        return known(result, fold(left.constant, right.constant))
    if divides and right.constant in (None, 0, -1):
        with code.when(code.compute(f"icmp eq {typed(right)}, 0")):
            code.fail(Fault.ZERO_DIVIDE)
        if kind.signed:  # the processor would trap on the lowest integer over -1, so -x is divided by 1
            is_minus_one = binary(code, "==", right, known(kind, -1))
            left = select(code, is_minus_one, unary(code, "-", left), left)
            right = select(code, is_minus_one, known(kind, 1), right)
    instruction = on_doubles if kind is DOUBLE else on_signed if kind.signed else on_unsigned
    return Value(result, code.compute(f"{instruction} {typed(left)}, {right.operand}"))


def unary(code: Code, operator: str, value: Value) -> Value:
    if not isinstance(value.type, Scalar) or (operator == "~" and value.type is DOUBLE):
        raise code.refusal(f"`{operator}` can't take {value.type.name}")
    kind = common_type(value.type)
    if operator == "!":
        return binary(code, "==", value, known(kind, 0))
    if operator == "~":
        return binary(code, "^", value, known(kind, -1))
    if operator == "+":
        return convert(code, value, kind)
    if kind is DOUBLE:
        return Value(kind, code.compute(f"fneg {typed(value)}"))
    return binary(code, "-", known(kind, 0), value)


def select(code: Code, condition: Value, yes: Value, no: Value) -> Value:
    return Value(yes.type, code.compute(f"select {typed(condition)}, {typed(yes)}, {typed(no)}"))


def append(code: Code, text: Value, more: Value) -> Value:
    call_library(code, "_append", typed(text), typed(convert(code, more, STRING)))
    return Value(STRING, text.operand)


def _on_strings(code: Code, operator: str, left: Value, right: Value) -> Value:
    if operator == "+":
        return append(code, assign(code, STRING, objects.temporary(code, STRING).operand, left), right)
    same = code.slot(BOOL)
    call_library(code, "_same", f"ptr {same}", typed(left), typed(right))
    return binary(code, operator, code.load(BOOL, same), known(BOOL, 1))
