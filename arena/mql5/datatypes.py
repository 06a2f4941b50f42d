"""The types of the language, and how their values lie in memory."""

from dataclasses import dataclass, field
from functools import cached_property
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from arena.mql5.symbols import Function, Scope

# An array, or a string as an array of UTF-8 bytes, is `%array` of runtime.ll. Its elements are on the heap.
ARRAY_BYTES = 24
DATA, SIZE, CAPACITY, FIXED = 0, 8, 12, 16


@dataclass(eq=False)
class Type:
    name: str
    size: int

    @property
    def owns_memory(self) -> bool:
        return False

    @property
    def has_destructor(self) -> bool:
        """Whether any statement runs when a value ends."""
        return False

    @property
    def depth(self) -> int:
        """How many structs lie within each other in it."""
        return 0

    def same_as(self, other: "Type") -> bool:
        return self is other


@dataclass(eq=False)
class Scalar(Type):
    llvm: str
    signed: bool = True

    @property
    def bits(self) -> int:
        return 1 if self is BOOL else 8 * self.size

    @property
    def lowest(self) -> int:
        return -(2 ** (self.bits - 1)) if self.signed else 0

    @property
    def highest(self) -> int:
        return self.lowest + 2**self.bits - 1

    def wrapped(self, value: int) -> int:
        return int(value != 0) if self is BOOL else (value - self.lowest) % 2**self.bits + self.lowest


@dataclass(eq=False)
class Enum(Scalar):
    scope: "Scope | None" = None


@dataclass(eq=False)
class Array(Type):
    element: Type
    length: int | None = None  # of a fixed array

    @property
    def owns_memory(self) -> bool:
        return True

    @property
    def has_destructor(self) -> bool:
        return self.element.has_destructor

    @property
    def depth(self) -> int:
        return self.element.depth

    def same_as(self, other: Type) -> bool:
        if STRING in (self, other):
            return self is other
        return isinstance(other, Array) and self.element is other.element


@dataclass(eq=False)
class Record(Type):
    """A struct or a class. Its base lies at its start."""

    scope: "Scope"
    base: "Record | None"
    number: int  # from 1
    number_offset: int | None = None  # where an object with virtual methods holds the number of its class
    fields: list[tuple[Type, int]] = field(default_factory=list)  # its own, with their offsets
    constructor: "Function | None" = None
    destructor: "Function | None" = None
    complete: bool = False

    @property
    def parts(self) -> list[tuple[Type, int]]:
        return [(self.base, 0), *self.fields] if self.base else self.fields

    @property
    def lineage(self) -> list["Record"]:
        """Itself, then its bases."""
        records = [self]
        while base := records[-1].base:
            records.append(base)
        return records

    @cached_property
    def owns_memory(self) -> bool:
        return any(kind.owns_memory for kind, _ in self.parts)

    @cached_property
    def has_destructor(self) -> bool:
        body = self.destructor and self.destructor.syntax.body
        return bool(body and body.statements) or any(kind.has_destructor for kind, _ in self.parts)

    @cached_property
    def depth(self) -> int:
        return 1 + max((kind.depth for kind, _ in self.parts), default=0)

    @cached_property
    def is_plain(self) -> bool:
        """Whether it starts as zeros, and is copied as bytes."""
        return not self.constructor and self.number_offset is None and all(is_plain(kind) for kind, _ in self.parts)


VOID = Type("void", 0)
BOOL = Scalar("bool", 1, "i1", signed=False)
CHAR, UCHAR = Scalar("char", 1, "i8"), Scalar("uchar", 1, "i8", signed=False)
SHORT, USHORT = Scalar("short", 2, "i16"), Scalar("ushort", 2, "i16", signed=False)
INT, UINT = Scalar("int", 4, "i32"), Scalar("uint", 4, "i32", signed=False)
LONG, ULONG = Scalar("long", 8, "i64"), Scalar("ulong", 8, "i64", signed=False)
DOUBLE = Scalar("double", 8, "double")
STRING = Array("string", ARRAY_BYTES, UCHAR)

BASIC_TYPES = {
    kind.name: kind for kind in (VOID, BOOL, CHAR, UCHAR, SHORT, USHORT, INT, UINT, LONG, ULONG, DOUBLE, STRING)
}


def array_of(element: Type, length: int | None = None) -> Array:
    return Array(f"{element.name}[]", ARRAY_BYTES, element, length)


def is_array(kind: Type) -> bool:
    """To a program, a string is none."""
    return isinstance(kind, Array) and kind is not STRING


def is_plain(kind: Type) -> bool:
    return kind.is_plain if isinstance(kind, Record) else isinstance(kind, Scalar)


def derives(kind: Type, base: Type) -> bool:
    return isinstance(kind, Record) and base in kind.lineage


def common_type(*kinds: Scalar) -> Scalar:
    """C's usual arithmetic conversions."""
    return next((wide for wide in (DOUBLE, ULONG, LONG, UINT) if wide in kinds), INT)


def aligned(offset: int, kind: Type) -> int:
    step = kind.size if isinstance(kind, Scalar) else 8
    return -(-offset // step) * step
