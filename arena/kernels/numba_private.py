"""All that we use of Numba's private parts. It changes nothing for functions other than our kernels."""

import pickle
from types import FunctionType, SimpleNamespace
from typing import Any

from llvmlite import ir
from numba import typeof, types
from numba.core import cgutils, serialize, sigutils
from numba.core.codegen import JITCodeLibrary
from numba.core.compiler import CompilerBase, CompileResult, DefaultPassBuilder
from numba.core.compiler_lock import global_compiler_lock
from numba.core.compiler_machinery import register_pass
from numba.core.lowering import Lower
from numba.core.registry import CPUDispatcher
from numba.core.runtime import rtsys
from numba.core.typed_passes import NativeLowering

from arena.kernels.lazy import Kind

_VECTORS_INTERLEAVED = 4
_VALUES = types.float64[::1]


class Dispatcher(CPUDispatcher):  # type: ignore[misc]
    """Compiles a function as its kind of kernel, and leaves the cache to a subclass."""

    def __init__(self, function: FunctionType, kind: Kind) -> None:
        # Never nnan or ninf: NaN and infinite values must survive.
        fastmath = {"contract", "reassoc"} if kind == "reduction" else {"contract"}
        options = {"nopython": True, "fastmath": fastmath, "error_model": "numpy", "no_cfunc_wrapper": True}
        if kind == "inlined":
            options |= {"forceinline": True, "no_cpython_wrapper": True}
        compiler = {"inlined": _InlinedCompiler, "interleaved": _InterleavedCompiler}.get(kind, _Compiler)
        super().__init__(function, targetoptions=options, pipeline_class=compiler)

    def code_for(self, types: tuple[Any, ...]) -> CompileResult:
        """From `build`, or `unpacked`."""
        raise NotImplementedError

    @global_compiler_lock  # type: ignore[untyped-decorator]
    def compile(self, signature: Any) -> Any:
        given = tuple(sigutils.normalize_signature(signature)[0])
        if given not in self.overloads:
            with self._compiling_counter:
                self.add_overload(self.code_for(given))
        return self.overloads[given].entry_point

    @property
    def processor(self) -> object:
        return self.targetctx.codegen().magic_tuple()

    def build(self, types: tuple[Any, ...]) -> CompileResult:
        return self._compiler.compile(types, None)

    def packed(self, code: CompileResult) -> bytes | None:
        """None if the code holds an address in this process."""
        return None if code.library.has_dynamic_globals else serialize.dumps(code._reduce())

    def unpacked(self, packed: bytes) -> CompileResult:
        # Numba's own cache first imports the whole compiler, which takes longer than most jobs. Ours need none of it.
        if not self.py_func.__module__.startswith("arena."):
            self.targetctx.refresh()
        rtsys.initialize(self.targetctx)
        code = CompileResult._rebuild(self.targetctx, *pickle.loads(packed))
        self.targetctx.insert_user_function(code.entry_point, code.fndesc, [code.library])
        return code

    def address(self, example: object) -> int:
        """For `call_at`, with an argument like this one."""
        given = (typeof(example),)
        self.compile(given)
        code = self.overloads[given]
        if code.signature.return_type != _VALUES:
            raise TypeError(f"{self.py_func.__name__} must return a row of float64")
        return code.library.get_pointer_to_function(code.fndesc.llvm_func_name)


def call_at(argument: Any) -> tuple[Any, Any]:
    """The signature and the code of a call of what `Dispatcher.address` gave."""

    def emit(context: Any, builder: Any, _signature: Any, arguments: Any) -> Any:
        calls = context.call_conv
        function = builder.inttoptr(arguments[0], calls.get_function_type(_VALUES, [argument]).as_pointer())
        status, values = calls.call_function(builder, function, _VALUES, [argument], arguments[1:])
        with cgutils.if_unlikely(builder, status.is_error):
            calls.return_status_propagate(builder, status)
        return values

    return _VALUES(types.intp, argument), emit


class _Library(JITCodeLibrary):  # type: ignore[misc]
    def _optimize_functions(self, module: Any) -> None:
        """As Numba does, but without setting up its passes anew for each function that is only declared."""
        module.data_layout = self._codegen._data_layout
        for function in module.functions:
            if not function.is_declaration:
                passes, builder = self._codegen._function_pass_manager()
                passes.run(function, builder)


class _InlinedLibrary(_Library):
    """A helper becomes a part of its callers, and needs no machine code of its own."""

    codegen = SimpleNamespace(set_env=lambda name, environment: None)

    def _finalize_final_module(self) -> None:
        self._finalize_dynamic_globals()
        self._finalized = True

    def get_pointer_to_function(self, name: str) -> int:
        return 0


class _InterleavedLower(Lower):  # type: ignore[misc]
    def post_lower(self) -> None:
        """LLVM reads hints for a loop from the jump back to its head."""
        super().post_lower()
        module, seen, hints = self.module, set(), {}
        count = module.add_metadata(["llvm.loop.interleave.count", ir.IntType(32)(_VECTORS_INTERLEAVED)])
        heads = set(self.blkmap.values())
        for block in self.function.blocks:
            jump = block.terminator
            if block in heads:
                seen.add(block)
            if jump is not None and len(jump.operands) == 1 and (head := jump.operands[0]) in seen:
                if head not in hints:
                    hints[head] = ir.MDValue(module, [], name=str(len(module.metadata)))
                    hints[head].operands = hints[head], count
                jump.set_metadata("llvm.loop", hints[head])


@register_pass(mutates_CFG=True, analysis_only=False)
class _InterleavedLowering(NativeLowering):  # type: ignore[misc]
    _name = "arena_interleaved_lowering"
    lowering_class = _InterleavedLower


class _Compiler(CompilerBase):  # type: ignore[misc]
    library, lowering = _Library, NativeLowering
    # LLVM can't check for a gather that arguments do not overlap, and would leave the loop scalar.
    no_overlap = True

    def define_pipelines(self) -> list[Any]:
        state = self.state
        state.flags.noalias = self.no_overlap
        state.library = self.library(state.targetctx.codegen(), state.func_id.func_qualname)
        state.library.enable_object_caching()
        pipeline = DefaultPassBuilder.define_nopython_pipeline(state)
        pipeline.passes = [(self.lowering if kind is NativeLowering else kind, name) for kind, name in pipeline.passes]
        pipeline.finalize()
        return [pipeline]


class _InterleavedCompiler(_Compiler):
    lowering = _InterleavedLowering


class _InlinedCompiler(_Compiler):
    library, no_overlap = _InlinedLibrary, False
