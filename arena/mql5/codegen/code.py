"""The IR of one function as it is written: its blocks, its memory, its calls and its faults."""

import struct
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass

from arena.core import InputError
from arena.mql5.codegen.unit import Callee, Unit
from arena.mql5.datatypes import BOOL, DOUBLE, INT, VOID, Scalar, Type
from arena.mql5.errors import Position, refusal
from arena.mql5.limits import MAX_FUNCTION_INSTRUCTIONS, MAX_INSTRUCTIONS, MAX_OBJECT_BYTES
from arena.mql5.state import FUEL, Fault
from arena.mql5.symbols import Scope


@dataclass(frozen=True)
class Value:
    type: Type
    operand: str  # a scalar itself, or the address of anything else
    address: str | None = None  # if it is a variable, a field or an element
    const: bool = False
    constant: int | None = None  # a whole number that is known before the run
    tag: str | None = None  # for a variable that no reference can reach


NOTHING = Value(VOID, "")


def known(kind: Scalar, number: float) -> Value:
    if kind is DOUBLE:
        return Value(kind, f"0x{struct.pack('>d', number).hex()}")
    whole = kind.wrapped(int(number))
    signed = whole - 2**kind.bits if whole >= 2 ** (kind.bits - 1) else whole
    return Value(kind, str(bool(whole)).lower() if kind is BOOL else str(signed), constant=whole)


def typed(value: Value) -> str:
    """As an argument."""
    return f"{value.type.llvm if isinstance(value.type, Scalar) else 'ptr'} {value.operand}"


class Code:
    def __init__(self, unit: Unit, symbol: str, scope: Scope, at: Position, prefix: str = "v") -> None:
        self.unit, self.symbol, self.scope, self.at = unit, symbol, scope, at
        self.record = scope.record  # the class of `%this`
        self.is_users = not scope.in_library
        self.parameters: list[str] = []
        self.frame: list[str] = []  # the first block
        self.frame_bytes = 0
        self.lines: list[str] = []
        self.owned: list[tuple[Type, str]] = []  # what holds memory until the function returns
        self.calls: list[str] = []
        self.nesting = 0
        self._prefix, self._names = prefix, 0
        self._ended = False  # whether the present block has its last instruction

    def move_to(self, at: Position) -> None:
        """The library's lines mean nothing to a user, so there the place stays that of the call."""
        if self.is_users and not self.scope.in_library:
            self.at = at

    def refusal(self, cause: str) -> InputError:
        return refusal(self.at, cause)

    def new_name(self) -> str:
        self._names += 1
        return f"%{self._prefix}{self._names}"

    def emit(self, instruction: str) -> None:
        if self._ended:
            self.place(self.new_name())
        self.lines.append(instruction)
        self.unit.instructions += 1
        if len(self.lines) > MAX_FUNCTION_INSTRUCTIONS:
            raise self.refusal(f"this function is past the limit of {MAX_FUNCTION_INSTRUCTIONS:,} instructions")
        if self.unit.instructions > MAX_INSTRUCTIONS:
            raise self.refusal(f"the program is past the limit of {MAX_INSTRUCTIONS:,} instructions")

    def compute(self, instruction: str) -> str:
        name = self.new_name()
        self.emit(f"{name} = {instruction}")
        return name

    def end(self, instruction: str) -> None:
        self.emit(instruction)
        self._ended = True

    def jump(self, label: str) -> None:
        self.end(f"br label {label}")

    def branch(self, condition: str, yes: str, no: str) -> None:
        self.end(f"br i1 {condition}, label {yes}, label {no}")

    def place(self, label: str) -> None:
        """Begin a block. The one before it falls into it, unless it has ended."""
        if not self._ended:
            self.jump(label)
        self.lines.append(f"{label[1:]}:")
        self._ended = False

    @contextmanager
    def when(self, condition: str, holds: bool = True) -> Iterator[None]:
        inside, after = self.new_name(), self.new_name()
        self.branch(condition, *((inside, after) if holds else (after, inside)))
        self.place(inside)
        yield
        self.place(after)

    @contextmanager
    def counting(self, start: str, stop: str) -> Iterator[str]:
        """A loop over the ints from `start`, short of `stop`."""
        counter, head = self.slot(INT), self.new_name()
        self.store(Value(INT, start), counter)
        self.place(head)
        index = self.load(INT, counter).operand
        with self.when(self.compute(f"icmp slt i32 {index}, {stop}")), self.metered():
            yield index
            self.store(Value(INT, self.compute(f"add i32 {index}, 1")), counter)
            self.jump(head)

    def slot(self, kind: Type) -> str:
        """Room in the frame. It is zeros from the start, as a switch can jump past a declaration."""
        name = self.new_name()
        self.frame_bytes += kind.size
        if self.frame_bytes > MAX_OBJECT_BYTES:
            raise self.refusal(f"the variables of this function are past the limit of {MAX_OBJECT_BYTES:,} bytes")
        if isinstance(kind, Scalar):
            self.frame += [f"{name} = alloca {kind.llvm}", f"store {typed(known(kind, 0))}, ptr {name}"]
        else:
            self.frame += [f"{name} = alloca [{kind.size} x i8], align 8", zeroing(name, str(kind.size))]
        if kind.owns_memory:
            self.owned.append((kind, name))
        return name

    def offset(self, address: str, offset: int) -> str:
        return self.compute(f"getelementptr inbounds i8, ptr {address}, i64 {offset}") if offset else address

    def load(self, kind: Type, address: str, const: bool = False, tag: str | None = None) -> Value:
        if not isinstance(kind, Scalar):
            return Value(kind, address, address, const)
        operand = self.compute(f"load {kind.llvm}, ptr {address}, {self.unit.tag(tag or kind.llvm)}")
        return Value(kind, operand, address, const, tag=tag)

    def store(self, value: Value, address: str, tag: str | None = None) -> None:
        assert isinstance(value.type, Scalar)
        self.emit(f"store {typed(value)}, ptr {address}, {self.unit.tag(tag or value.type.llvm)}")

    @property
    def site(self) -> int:
        return self.unit.site(self.at) if self.is_users else 0

    def call(self, callee: Callee, *arguments: str) -> None:
        self.calls.append(symbol := self.unit.symbol(callee, self.at))
        self.attempt(symbol, "i32 %deeper", *arguments)

    def attempt(self, symbol: str, *arguments: str) -> None:
        """Call a function that returns false after a fault."""
        with self.when(self.compute(f"call i1 {symbol}({', '.join(['ptr %run', *arguments])})"), holds=False):
            if self.is_users:
                self.emit(f"call void @locate(ptr %run, i64 {self.site})")
            self.end("ret i1 false")

    def fail(self, fault: Fault, index: str = "0", size: str = "0") -> None:
        self.emit(f"call void @fault(ptr %run, i64 {fault.value}, i64 {self.site}, i64 {index}, i64 {size})")
        self.end("ret i1 false")

    def charge(self, work: str) -> int:
        """Use up fuel, and look for Ctrl-C when it runs out. Returns the line that has the amount."""
        tag = self.unit.tag("fuel")
        left = self.compute(f"sub i64 {self.compute(f'load i64, ptr %run, {tag}')}, {work}")
        line = len(self.lines) - 1
        self.emit(f"store i64 {left}, ptr %run, {tag}")
        with self.when(self.compute(f"icmp slt i64 {left}, 0")):
            self.emit(f"store i64 {FUEL}, ptr %run, {tag}")
            calm = self.compute(f"call i1 @poll(ptr %run, i64 {self.site}), {self.unit.tag('poll')}")
            with self.when(calm, holds=False):
                self.end("ret i1 false")
        return line

    @contextmanager
    def metered(self) -> Iterator[None]:
        """Charge for a pass of a loop, by the length of its code."""
        line = self.charge("")
        yield
        self.lines[line] += str(len(self.lines) - line)

    @contextmanager
    def inside(self, scope: Scope) -> Iterator[None]:
        outer, self.scope = self.scope, scope
        yield
        self.scope = outer


def zeroing(address: str, size: str) -> str:
    return f"call void @llvm.memset.p0.i64(ptr align 1 {address}, i8 0, i64 {size}, i1 false)"
