"""Turns kernels into Numba dispatchers, with a cache that notices a change to any helper."""

import dis
import gc
import linecache
import os
import sys
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache
from types import CellType, FunctionType
from typing import Any

import llvmlite
import numba
from numba.extending import intrinsic

from arena.kernels.cache import CacheFile
from arena.kernels.lazy import Kernel, compile_listeners

# `numba_private` has been tried with these. pyproject.toml has the same bounds.
OLDEST_NUMBA, NEWEST_NUMBA = (0, 62), (0, 68)

if not OLDEST_NUMBA <= tuple(map(int, numba.__version__.split(".")[:2])) <= NEWEST_NUMBA:
    _OLDEST, _NEWEST = ("{}.{}".format(*version) for version in (OLDEST_NUMBA, NEWEST_NUMBA))
    raise ImportError(
        f"arena works with Numba {_OLDEST} to {_NEWEST}, not {numba.__version__}:"
        f' run `pip install "numba>={_OLDEST},<={_NEWEST}.99"`'
    )

from arena.kernels import numba_private  # noqa: E402


@cache
def dispatcher(kernel: Kernel) -> Any:
    """The kernel as Numba sees it, with the kernels that it calls replaced by their dispatchers."""
    return intrinsic(kernel.function) if kernel.kind == "intrinsic" else _Dispatcher(kernel)


class _Dispatcher(numba_private.Dispatcher):
    def __init__(self, kernel: Kernel) -> None:
        self._kernel = kernel
        super().__init__(_linked(kernel), kernel.kind)

    def code_for(self, types: tuple[Any, ...]) -> Any:
        """One process compiles while the others wait, and then read the cache."""
        with _own_settings():
            file = None if self._kernel.kind == "inlined" else _cache_file(self._kernel, types, self.processor)
            if file is None:
                return self.build(types)
            if (stored := file.read()) is None:
                with file.locked():
                    if (stored := file.read()) is None:
                        for listener in compile_listeners:
                            listener()
                        code = self.build(types)
                        if (packed := self.packed(code)) is not None:
                            file.write(packed)
                        return code
            return self.unpacked(stored)


@contextmanager
def _own_settings() -> Iterator[None]:
    """For as long as Numba's lock is held, so that no function of the user's is compiled under them.

    NUMBA_DISABLE_JIT is for debugging one's own functions: a kernel can't run as Python. And the garbage collector
    would spend a tenth of the time on Numba's tables, which are no garbage.
    """
    disabled, collecting = numba.config.DISABLE_JIT, gc.isenabled()
    numba.config.DISABLE_JIT = False
    gc.disable()
    try:
        yield
    finally:
        numba.config.DISABLE_JIT = disabled
        if collecting:
            gc.enable()


def _linked(kernel: Kernel) -> FunctionType:
    source, helpers = kernel.function, {name: dispatcher(helper) for name, helper in _helpers(kernel).items()}
    cells = tuple(CellType(helpers[name]) for name in source.__code__.co_freevars)
    linked = FunctionType(source.__code__, source.__globals__ | helpers, source.__name__, source.__defaults__, cells)
    # Machine code is linked by name, so two kernels must not share one, even if different processes compiled them.
    linked.__qualname__ = f"{source.__name__}_{zlib.crc32(ascii(_outline(kernel)).encode()):x}"
    return linked


def _cache_file(kernel: Kernel, types: tuple[Any, ...], processor: object) -> CacheFile | None:
    """None if the source of something that it uses can't be read, as then a change would go unnoticed."""
    texts = []
    for file in (*sorted(_source_files(kernel)), __file__, numba_private.__file__):
        linecache.checkcache(file)
        texts.append(linecache.getlines(file))
    settings = sorted(item for item in os.environ.items() if item[0].startswith("NUMBA_"))
    tools = sys.implementation.cache_tag, numba.__version__, llvmlite.__version__, settings, processor
    key = _outline(kernel), list(map(str, types)), texts, tools
    return CacheFile(kernel.function.__name__, key) if all(texts) else None


@cache
def _outline(kernel: Kernel) -> tuple[object, ...]:
    """Which function it is, and which it calls."""
    source, helpers = kernel.function, _helpers(kernel)
    calls = (_outline(helpers[name]) for name in sorted(helpers))
    return source.__module__, source.__qualname__, source.__code__.co_firstlineno, *calls


def _source_files(kernel: Kernel) -> set[str]:
    return {kernel.function.__code__.co_filename}.union(*map(_source_files, _helpers(kernel).values()))


@cache
def _helpers(kernel: Kernel) -> dict[str, Kernel]:
    source = kernel.function
    used = {step.argval for step in dis.get_instructions(source) if step.opname == "LOAD_GLOBAL"}
    names = {name: source.__globals__.get(name) for name in used}
    names |= zip(source.__code__.co_freevars, (cell.cell_contents for cell in source.__closure__ or ()), strict=True)
    return {name: helper for name, helper in names.items() if isinstance(helper, Kernel)}
