"""Turning a value into another type."""

from arena.mql5.codegen import objects
from arena.mql5.codegen.code import Code, Value, known, typed
from arena.mql5.datatypes import BOOL, DOUBLE, STRING, ULONG, Scalar, Type, derives
from arena.mql5.symbols import Function


def convert(code: Code, value: Value, kind: Type) -> Value:
    """The result is no variable, even where the type stays."""
    given = value.type
    if isinstance(given, Scalar) and isinstance(kind, Scalar):
        if value.constant is not None:
            return known(kind, value.constant)
        return Value(kind, _converted(code, value, given, kind))
    if kind is STRING and isinstance(given, Scalar):
        return _written(code, value, given)
    if given is kind is STRING or derives(given, kind):
        return Value(kind, value.operand)
    raise code.refusal(f"{given.name} can't be turned into {kind.name}")


def assign(code: Code, kind: Type, address: str, value: Value, tag: str | None = None) -> Value:
    value = convert(code, value, kind)
    if isinstance(kind, Scalar):
        code.store(value, address, tag)
        return Value(kind, value.operand)
    objects.copy(code, kind, address, value.operand)
    return Value(kind, address)


def call_library(code: Code, name: str, *arguments: str) -> None:
    (function,) = code.unit.library.functions[name]
    assert isinstance(function, Function)
    code.call(function, *arguments)


def _converted(code: Code, value: Value, given: Scalar, kind: Scalar) -> str:
    if given.llvm == kind.llvm:
        return value.operand
    if kind is BOOL:
        return code.compute(f"{'fcmp une' if given is DOUBLE else 'icmp ne'} {typed(value)}, {known(given, 0).operand}")
    if given is DOUBLE:
        above = code.compute(f"fcmp ogt {typed(value)}, {known(DOUBLE, kind.lowest).operand}")
        below = code.compute(f"fcmp olt {typed(value)}, {known(DOUBLE, kind.highest + 1).operand}")
        fits = code.compute(f"and i1 {above}, {below}")
        whole = code.compute(f"{'fptosi' if kind.signed else 'fptoui'} {typed(value)} to {kind.llvm}")
        return code.compute(f"select i1 {fits}, {kind.llvm} {whole}, {typed(known(kind, kind.lowest))}")
    if kind is DOUBLE:
        instruction = "sitofp" if given.signed else "uitofp"
    else:
        instruction = "trunc" if kind.bits < given.bits else "sext" if given.signed else "zext"
    return code.compute(f"{instruction} {typed(value)} to {kind.llvm}")


def _written(code: Code, value: Value, given: Scalar) -> Value:
    if given is BOOL:
        true, false = map(code.unit.text, ("true", "false"))
        return Value(STRING, code.compute(f"select {typed(value)}, ptr {true}, ptr {false}"))
    text = objects.temporary(code, STRING)
    if given is DOUBLE:
        code.charge("2000")
        code.attempt("@write_double", typed(text), typed(value))
    else:
        bits = convert(code, value, ULONG)
        call_library(code, "_writeWhole", typed(text), typed(bits), typed(known(BOOL, given.signed)))
    return text
