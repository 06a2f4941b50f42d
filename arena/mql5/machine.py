"""One run of a program: its own globals and heap, and its faults as errors."""

import ctypes
from typing import Any, Self

import numpy as np
from numpy.typing import NDArray

from arena.core import RunError
from arena.mql5.codegen.program import START
from arena.mql5.datatypes import ARRAY_BYTES, BOOL, DATA, DOUBLE, SIZE, STRING, Array, Scalar, Type
from arena.mql5.jit import Program
from arena.mql5.limits import MAX_CALL_DEPTH, MAX_MEMORY_BYTES, MAX_STACK_BYTES
from arena.mql5.state import FUEL, Fault, Header

_CAUSES = {
    Fault.OUT_OF_RANGE: "array out of range: the index is {index}, and the size is {size}",
    Fault.ZERO_DIVIDE: "zero divide",
    Fault.TOO_DEEP: (
        f"recursion too deep: the limit is {MAX_CALL_DEPTH:,} calls, or {MAX_STACK_BYTES // 1000} kB of stack"
    ),
    Fault.OUT_OF_MEMORY: f"out of memory: the limit for a run is {MAX_MEMORY_BYTES // 10**6:,} MB",
    Fault.OUT_OF_PATIENCE: "this loop seems to be endless",
}


class Machine:
    """Use it in a `with` block, whose end frees all that the program has allocated."""

    def __init__(self, program: Program, rng: np.random.Generator, most_work: int = 0) -> None:
        """With `most_work`, the code is given up after about that many instructions."""
        self._program = program
        self._state = (ctypes.c_int64 * (program.translation.state_bytes // 8 + 1))()
        self._address = ctypes.addressof(self._state)
        self._header = Header.from_buffer(self._state)
        self._header.fuel, self._header.patience = FUEL, -(-most_work // FUEL)
        self["_seed"], self["_clock"] = rng.integers(2**32), rng.integers(1, 2**30, endpoint=True)

    def __enter__(self) -> Self:
        try:
            self.call(START)
        except BaseException:
            self.__exit__()
            raise
        return self

    def __exit__(self, *_: object) -> None:
        self._program.free_all(self._address)

    def call(self, entry: str) -> None:
        """Run a function of the driver."""
        self._program.entries[entry](self._address)
        header = self._header
        if header.fault:
            cause = _CAUSES[Fault(header.fault)].format(index=header.index, size=header.size)
            raise RunError(f"{self._program.translation.sites[max(header.site, 1) - 1]}: {cause}")

    def __getitem__(self, name: str) -> Any:
        """A copy of a variable of the driver: a number, a string, or an array of either."""
        return _read(*self._find(name))

    def __setitem__(self, name: str, value: Any) -> None:
        """Set a number, or the elements of an array of numbers, which the driver has given its size."""
        kind, address = self._find(name)
        view = _elements(kind, address) if isinstance(kind, Array) else _numbers(kind, address, 1)
        view[:] = value

    def _find(self, name: str) -> tuple[Type, int]:
        variable = self._program.translation.variables[name]
        return variable.type, self._address + variable.offset


def _read(kind: Type, address: int) -> Any:
    if not isinstance(kind, Array):
        return _numbers(kind, address, 1).item()
    if kind is STRING:
        return _elements(kind, address).tobytes().decode("utf-8", "replace")
    if kind.element is STRING:
        start, size = _extent(address)
        return [_read(STRING, start + place * ARRAY_BYTES) for place in range(size)]
    return _elements(kind, address).copy()


def _extent(array: int) -> tuple[int, int]:
    return ctypes.c_void_p.from_address(array + DATA).value or 0, ctypes.c_int32.from_address(array + SIZE).value


def _elements(kind: Array, address: int) -> NDArray[Any]:
    return _numbers(kind.element, *_extent(address))


def _numbers(kind: Type, address: int, count: int) -> NDArray[Any]:
    assert isinstance(kind, Scalar)
    code = "b" if kind is BOOL else "f" if kind is DOUBLE else "i" if kind.signed else "u"
    memory = (ctypes.c_char * (count * kind.size)).from_address(address) if count else bytearray()
    return np.frombuffer(memoryview(memory), f"{code}{kind.size}")
