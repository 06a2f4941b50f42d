"""Turns kernels into Numba dispatchers, with a cache that notices a change to any helper."""

import dis
import hashlib
import os
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager, suppress
from functools import cache
from pathlib import Path
from types import FunctionType
from typing import Any

import numba
import platformdirs
from filelock import FileLock
from llvmlite.binding import set_option
from numba.core import event
from numba.core.compiler import Compiler
from numba.core.compiler_lock import global_compiler_lock
from numba.extending import intrinsic

from arena.kernels.lazy import Kernel, compile_listeners

_VECTORS_INTERLEAVED, _LLVM_DECIDES = 4, 0


class _NoAliasCompiler(Compiler):  # type: ignore[misc]
    """Tells LLVM that arguments do not overlap. It cannot check that for a gather, and would leave the loop scalar."""

    def define_pipelines(self) -> Any:
        self.state.flags.noalias = True
        return super().define_pipelines()


class _Announcer(event.Listener):  # type: ignore[misc]
    def on_start(self, _: Any) -> None:
        for listener in compile_listeners:
            listener()

    def on_end(self, _: Any) -> None:
        pass


def load(kernel: Kernel, arguments: tuple[Any, ...]) -> Callable[..., Any]:
    """The kernel, ready for these arguments. One process compiles it while the others wait and then read the cache."""
    function = dispatcher(kernel)
    signature = tuple(numba.typeof(argument) for argument in arguments)
    with ExitStack() as stack:
        stack.enter_context(event.install_listener("numba:compile", _Announcer()))
        with suppress(OSError):
            stack.enter_context(FileLock(_cache_folder(kernel) / f"{kernel.function.__name__}.lock"))
        stack.enter_context(_interleaving(_VECTORS_INTERLEAVED if kernel.kind == "interleaved" else _LLVM_DECIDES))
        # On a full disk the code is compiled but not cached, which only costs time.
        with suppress(OSError):
            function.compile(signature)
    return function


@cache
def dispatcher(kernel: Kernel) -> Any:
    """The kernel as Numba sees it, with the kernels that it calls replaced by their dispatchers."""
    source = kernel.function
    if kernel.kind == "intrinsic":
        return intrinsic(source)
    names = source.__globals__ | {name: dispatcher(helper) for name, helper in _helpers(kernel).items()}
    linked = FunctionType(source.__code__, names, source.__name__, source.__defaults__)
    # Never nnan or ninf: NaN and infinite values must survive.
    fastmath = {"contract", "reassoc"} if kernel.kind == "reduction" else {"contract"}
    options = {"fastmath": fastmath, "error_model": "numpy", "no_cfunc_wrapper": True}
    if kernel.kind == "inlined":
        return numba.njit(linked, forceinline=True, no_cpython_wrapper=True, **options)
    function = numba.njit(linked, pipeline_class=_NoAliasCompiler, **options)
    _enable_cache(function, _cache_folder(kernel))
    return function


@contextmanager
def _interleaving(count: int) -> Iterator[None]:
    """Numba has no way to mark one loop, so LLVM's own setting is changed while nothing else can compile."""
    with global_compiler_lock:
        set_option("arena", f"-force-vector-interleave={count}")
        try:
            yield
        finally:
            set_option("arena", f"-force-vector-interleave={_LLVM_DECIDES}")


def _enable_cache(function: Any, folder: Path) -> None:
    usual, numba.config.CACHE_DIR = numba.config.CACHE_DIR, str(folder)
    try:
        with suppress(RuntimeError):  # nowhere is writable
            function.enable_caching()
    finally:
        numba.config.CACHE_DIR = usual


def _cache_folder(kernel: Kernel) -> Path:
    """Numba only checks a kernel's own file, so the folder is named after the text of all the files that it uses."""
    digest = hashlib.sha256()
    for file in sorted(_source_files(kernel) | {__file__}):
        digest.update(Path(file).read_bytes())
    root = os.environ.get("ARENA_CACHE") or platformdirs.user_cache_dir("arena", appauthor=False)
    return Path(root) / "kernels" / digest.hexdigest()[:16]


def _source_files(kernel: Kernel) -> set[str]:
    return {kernel.function.__code__.co_filename}.union(*map(_source_files, _helpers(kernel).values()))


@cache
def _helpers(kernel: Kernel) -> dict[str, Kernel]:
    names = kernel.function.__globals__
    used = {step.argval for step in dis.get_instructions(kernel.function) if step.opname == "LOAD_GLOBAL"}
    return {name: names[name] for name in used if isinstance(names.get(name), Kernel)}
