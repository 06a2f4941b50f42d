"""The state of a run, as generated code and Python both see it. The program's globals follow the header."""

import ctypes
from enum import IntEnum


class Fault(IntEnum):
    NONE = 0
    OUT_OF_RANGE = 1
    ZERO_DIVIDE = 2
    TOO_DEEP = 3
    OUT_OF_MEMORY = 4
    OUT_OF_PATIENCE = 5


class Header(ctypes.Structure):
    """`%run` of runtime.ll."""

    _fields_ = (
        ("fuel", ctypes.c_int64),  # roughly, the instructions left until the next look for Ctrl-C
        ("fault", ctypes.c_int64),
        ("site", ctypes.c_int64),  # of the fault: a place in the program's list of positions, or 0
        ("index", ctypes.c_int64),
        ("size", ctypes.c_int64),
        ("stack_floor", ctypes.c_int64),
        ("bytes_held", ctypes.c_int64),
        ("patience", ctypes.c_int64),  # how many more times the fuel may run out
        ("thread", ctypes.c_void_p),  # Python's state of this thread, while the GIL is released
        ("blocks", ctypes.c_void_p),  # the list of all that the run has allocated
    )


FUEL = 2**24
