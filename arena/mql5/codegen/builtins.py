"""The built-in constants, and the built-in functions that library.mqh can't hold."""

import math
import sys
from collections.abc import Callable
from functools import partial
from typing import NamedTuple

from arena.mql5.codegen import objects
from arena.mql5.codegen.code import NOTHING, Code, Value, known, typed
from arena.mql5.codegen.conversions import convert
from arena.mql5.codegen.operators import binary, select, unary
from arena.mql5.datatypes import (
    BOOL,
    CHAR,
    DOUBLE,
    INT,
    LONG,
    SHORT,
    STRING,
    UCHAR,
    UINT,
    ULONG,
    USHORT,
    Array,
    Scalar,
    common_type,
    is_array,
    is_plain,
)
from arena.mql5.symbols import Variable

_REALS = {
    "DBL_MAX": sys.float_info.max,
    "DBL_MIN": sys.float_info.min,
    "DBL_EPSILON": sys.float_info.epsilon,
    "M_E": math.e,
    "M_LOG2E": 1.4426950408889634,
    "M_LOG10E": 0.4342944819032518,
    "M_LN2": 0.6931471805599453,
    "M_LN10": 2.302585092994046,
    "M_PI": math.pi,
    "M_PI_2": math.pi / 2,
    "M_PI_4": math.pi / 4,
    "M_1_PI": 1 / math.pi,
    "M_2_PI": 2 / math.pi,
    "M_2_SQRTPI": 1.1283791670955126,
    "M_SQRT2": math.sqrt(2),
    "M_SQRT1_2": math.sqrt(0.5),
}
_SIGNED, _UNSIGNED = (CHAR, SHORT, INT, LONG), (UCHAR, USHORT, UINT, ULONG)
CONSTANTS = {
    "WHOLE_ARRAY": Variable(INT, True, -1),
    **{name: Variable(DOUBLE, True, value) for name, value in _REALS.items()},
    **{f"{kind.name.upper()}_MIN": Variable(kind, True, kind.lowest) for kind in _SIGNED},
    **{f"{kind.name.upper()}_MAX": Variable(kind, True, kind.highest) for kind in _SIGNED + _UNSIGNED},
}

# MQL5's own name for each function of C.
_MATHS = {
    **{name: f"Math{name.title()}" for name in ("sqrt", "floor", "ceil", "round", "pow", "exp", "expm1")},
    **{name: f"Math{name.title()}" for name in ("log", "log10", "sin", "cos", "tan", "sinh", "cosh", "tanh")},
    **{name: f"MathArc{name[1:]}" for name in ("asin", "acos", "atan", "atan2", "asinh", "acosh", "atanh")},
    "log1p": "MathLog1p",
    "fmod": "MathMod",
}
_TWO_ARGUMENTS = ("pow", "atan2", "fmod")
_INSTRUCTIONS = ("sqrt", "floor", "ceil", "round", "fabs")
# They are called under names of our own, lest LLVM swap one for a function that this system's library lacks.
C_FUNCTIONS = tuple(name for name in _MATHS if name not in _INSTRUCTIONS)


class Builtin(NamedTuple):
    write: Callable[..., Value]
    arguments: int | None  # None for any number


def _maths(name: str, code: Code, *arguments: Value) -> Value:
    reals = [convert(code, argument, DOUBLE) for argument in arguments]
    if name == "pow" and arguments[1].operand in ("2", known(DOUBLE, 2).operand):
        return binary(code, "*", reals[0], reals[0])
    symbol = f"@llvm.{name}.f64" if name in _INSTRUCTIONS else f"@mql5.{name}"
    signature = ", ".join(["double"] * len(reals))
    code.unit.externals.add(f"declare double {symbol}({signature}) nounwind willreturn memory(none)")
    return Value(DOUBLE, code.compute(f"call double {symbol}({', '.join(map(typed, reals))})"))


def _alike(code: Code, *numbers: Value) -> list[Value]:
    kind = common_type(*(number.type for number in numbers if isinstance(number.type, Scalar)))
    return [convert(code, number, kind) for number in numbers]


def _absolute(code: Code, number: Value) -> Value:
    (number,) = _alike(code, number)
    if number.type is DOUBLE:
        return _maths("fabs", code, number)
    return select(code, binary(code, "<", number, known(INT, 0)), unary(code, "-", number), number)


def _extreme(comparison: str, code: Code, first: Value, second: Value) -> Value:
    first, second = _alike(code, first, second)
    return select(code, binary(code, comparison, first, second), first, second)


def _size(code: Code, array: Value) -> Value:
    if not is_array(array.type):
        raise code.refusal(f"ArraySize needs an array, not {array.type.name}")
    return Value(INT, objects.size_of(code, array.operand))


def _print(code: Code, *arguments: Value) -> Value:
    for argument in arguments:
        if not (isinstance(argument.type, Scalar) or argument.type is STRING):
            raise code.refusal(f"{argument.type.name} can't be printed")
    return NOTHING


def _resize(code: Code, array: Value, count: Value) -> Value:
    assert isinstance(array.type, Array)
    objects.resize(code, array.type, array.operand, convert(code, count, INT).operand)
    return NOTHING


def _moved_as_bytes(code: Code, to: Value, to_start: Value, source: Value, start: Value, count: Value) -> Value:
    """False, with nothing done, if the elements have to be assigned one by one. The caller has checked the ranges."""
    assert isinstance(to.type, Array)
    element = to.type.element
    if not (to.type.same_as(source.type) and is_plain(element)):
        return known(BOOL, 0)
    first, second = (
        objects.element_at(code, element, objects.elements_of(code, array.operand), index.operand)
        for array, index in ((to, to_start), (source, start))
    )
    objects.move_plain(code, element, first, second, count.operand)
    return known(BOOL, 1)


_BUILTINS = {
    **{
        spelling: Builtin(partial(_maths, name), 2 if name in _TWO_ARGUMENTS else 1)
        for name, own_name in _MATHS.items()
        for spelling in (name, own_name)
    },
    **dict.fromkeys(("MathAbs", "fabs"), Builtin(_absolute, 1)),
    **dict.fromkeys(("MathMax", "fmax"), Builtin(partial(_extreme, ">"), 2)),
    **dict.fromkeys(("MathMin", "fmin"), Builtin(partial(_extreme, "<"), 2)),
    **dict.fromkeys(("Print", "Comment"), Builtin(_print, None)),
    "ArraySize": Builtin(_size, 1),
    "_isFixed": Builtin(lambda code, array: objects.is_fixed(code, array.operand), 1),
    "_resize": Builtin(_resize, 2),
    "_movedAsBytes": Builtin(_moved_as_bytes, 5),
}


def find_builtin(name: str, in_library: bool) -> Builtin | None:
    """Those that begin with an underscore check nothing, so only the library may call them."""
    return _BUILTINS.get(name) if in_library or not name.startswith("_") else None
