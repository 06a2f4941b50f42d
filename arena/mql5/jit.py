"""Stage 5: from LLVM's IR to machine code in this process."""

import ctypes
import sys
from collections.abc import Callable
from contextlib import suppress
from functools import cache
from typing import Any

import llvmlite.binding as llvm

from arena.mql5.codegen import Translation
from arena.mql5.codegen.builtins import C_FUNCTIONS

# All that runtime.ll calls. They are in Python's stable ABI, so every system has them.
_PYTHON_FUNCTIONS = (
    *("PyMem_RawMalloc", "PyMem_RawFree", "PyMem_Free", "PyOS_double_to_string"),
    *("PyEval_SaveThread", "PyEval_RestoreThread", "PyErr_CheckSignals"),
)
# With this kind of function ctypes raises what a signal handler left behind. The code releases the GIL itself.
_ENTRY = ctypes.PYFUNCTYPE(None, ctypes.c_void_p)
# Never freed. The collector could dispose of a context before its engine, or of both before a run that was left open.
_KEPT: list[object] = []


class Program:
    """Machine code, which any number of runs may share, in any threads."""

    def __init__(self, translation: Translation) -> None:
        self.translation = translation
        _prepare()
        target = _target_machine()
        _KEPT.append(context := llvm.create_context())
        module = llvm.parse_assembly(translation.ir, context)
        module.triple, module.data_layout = target.triple, str(target.target_data)
        module.verify()
        _optimise(module, target)
        self._engine = llvm.create_mcjit_compiler(module, target)
        _KEPT.append(self._engine)
        self._engine.finalize_object()
        self.entries = {name: self._function(f"entry.{name}") for name in translation.entries}
        self.free_all = self._function("free_all")

    def _function(self, symbol: str) -> Callable[[int], None]:
        return _ENTRY(self._engine.get_function_address(symbol))


@cache
def _prepare() -> None:
    llvm.initialize_native_target()
    llvm.initialize_native_asmprinter()
    maths = ctypes.CDLL("ucrtbase" if sys.platform == "win32" else None)
    for library, names in ((maths, C_FUNCTIONS), (ctypes.pythonapi, _PYTHON_FUNCTIONS)):
        for name in names:
            llvm.add_symbol(f"mql5.{name}", ctypes.cast(library[name], ctypes.c_void_p).value)


def _target_machine() -> Any:
    """With the settings that Numba uses."""
    target, features = llvm.Target.from_triple(llvm.get_process_triple()), ""
    with suppress(RuntimeError):  # not every system tells them
        features = llvm.get_host_cpu_features().flatten()
    relocation = "static" if target.name.startswith("x86") else "pic" if target.name.startswith("ppc") else "default"
    return target.create_target_machine(llvm.get_host_cpu_name(), features, 2, relocation, "jitdefault", jit=True)


def _optimise(module: Any, target: Any) -> None:
    tuning = llvm.create_pipeline_tuning_options(speed_level=2)
    # The check of each index keeps loops scalar, so these would only cost time.
    tuning.loop_vectorization = tuning.slp_vectorization = tuning.loop_unrolling = False
    passes = llvm.create_pass_builder(target, tuning)
    passes.getModulePassManager().run(module, passes)
