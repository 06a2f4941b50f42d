"""What the functions of one program share while they are written."""

import ctypes
from collections import deque
from dataclasses import dataclass
from typing import Literal

from arena.mql5 import syntax
from arena.mql5.datatypes import Record, Type, aligned
from arena.mql5.errors import Position
from arena.mql5.state import Header
from arena.mql5.symbols import Function, Scope, Static

Action = Literal["initialise", "copy", "destroy", "release", "resize"]


@dataclass(frozen=True)
class Chore:
    """A function that the compiler writes for a struct, or for the arrays of a type."""

    action: Action
    type: Type
    on_array: bool


@dataclass(frozen=True)
class Dispatch:
    """A function that calls the override which suits the class of its object."""

    method: Function


Callee = Function | Chore | Dispatch


class Unit:
    def __init__(self) -> None:
        self.library = Scope(None, in_library=True)
        self.records: list[Record] = []
        self.globals: list[tuple[Static, syntax.Variable, Scope]] = []
        self.state_bytes = ctypes.sizeof(Header)
        self.instructions = 0
        self.sites: dict[Position, int] = {}
        self.texts: dict[bytes, str] = {}
        self.externals: set[str] = set()  # their declarations
        self.tags: dict[str, int] = {}
        self.unwritten: deque[tuple[Callee, Position]] = deque()  # with the place that first asked for it
        self.dispatches: list[tuple[Dispatch, Position]] = []  # they wait until every class is known
        self._symbols: dict[Callee, str] = {}

    def symbol(self, callee: Callee, at: Position) -> str:
        """Its name in the IR. To ask for it is to have it written."""
        if callee not in self._symbols:
            self._symbols[callee] = f"@f{len(self._symbols)}"
            if isinstance(callee, Dispatch):
                self.dispatches.append((callee, at))
            else:
                self.unwritten.append((callee, at))
        return self._symbols[callee]

    def allocate(self, kind: Type) -> int:
        """An offset in the state of a run."""
        offset = aligned(self.state_bytes, kind)
        self.state_bytes = offset + kind.size
        return offset

    def site(self, at: Position) -> int:
        return self.sites.setdefault(at, len(self.sites) + 1)

    def text(self, text: str) -> str:
        return self.texts.setdefault(text.encode("utf-8", "replace"), f"@text{len(self.texts)}")

    def tag(self, name: str) -> str:
        """Tells LLVM that accesses under different names never overlap, so that it can keep values in registers."""
        return f"!tbaa !{self.tags.setdefault(name, len(self.tags) + 1)}"
