"""Joining the functions that a program can reach into one module, with guards against recursion and long work."""

from importlib.resources import files
from string import Template

from arena.mql5 import limits
from arena.mql5.codegen.code import Code
from arena.mql5.codegen.unit import Unit
from arena.mql5.state import Fault, Header

# A function needs no guard if it has fewer instructions than this, with all that it calls.
_LIGHT = 600
_FRAME_BYTES_PER_INSTRUCTION = 32


def link(unit: Unit, bodies: dict[str, Code], entries: dict[str, str]) -> str:
    """`entries` gives the symbols of the functions that Python calls, by the names that they get."""
    weights, guarded = _weigh(bodies, list(entries.values()))
    parts = [_runtime(), *sorted(unit.externals)]
    parts += [_definition(bodies[symbol], weight if symbol in guarded else 0) for symbol, weight in weights.items()]
    parts += [_entry(name, symbol) for name, symbol in entries.items()]
    for content, symbol in unit.texts.items():
        size, escaped = len(content), "".join(f"\\{byte:02x}" for byte in content)
        parts.append(f'{symbol}.bytes = private constant [{size} x i8] c"{escaped}"')
        parts.append(f"{symbol} = private constant %array {{ ptr {symbol}.bytes, i32 {size}, i32 {size}, i1 false }}")
    parts.append('!0 = !{!"mql5"}')
    for name, number in unit.tags.items():
        kind = f"!{number + len(unit.tags)}"
        parts += [f"!{number} = !{{{kind}, {kind}, i64 0}}", f'{kind} = !{{!"{name}", !0, i64 0}}']
    return "\n".join(parts)


def _weigh(bodies: dict[str, Code], roots: list[str]) -> tuple[dict[str, int], set[str]]:
    """The work of each function in reach, outside its loops, and which need a guard. Every cycle of calls has one."""
    weights: dict[str, int] = {}
    guarded: set[str] = set()
    path = [("", iter(roots))]
    on_path: set[str] = set()
    while path:
        symbol, callees = path[-1]
        callee = next(callees, None)
        if callee is None:
            path.pop()
            if code := bodies.get(symbol):
                on_path.remove(symbol)
                own = len(code.lines) + code.frame_bytes // _FRAME_BYTES_PER_INSTRUCTION
                weights[symbol] = own + sum(weights[each] for each in code.calls if each not in guarded)
                if weights[symbol] > _LIGHT:
                    guarded.add(symbol)
        elif callee in on_path:
            guarded.add(callee)
        elif callee not in weights:
            path.append((callee, iter(bodies[callee].calls)))
            on_path.add(callee)
    return weights, guarded


def _definition(code: Code, guarded_weight: int) -> str:
    head = ", ".join(["ptr %run", "i32 %depth", *code.parameters])
    guard = _guard(code, guarded_weight) if guarded_weight else []
    lines = ["%deeper = add i32 %depth, 1", *code.frame, *guard, "br label %body", "body:", *code.lines]
    # Were the heavy ones merged, LLVM would take long over the result.
    attributes = "nounwind noinline" if guard else "nounwind"
    return "\n".join([f"define internal i1 {code.symbol}({head}) {attributes} {{", *lines, "}"])


def _guard(body: Code, weight: int) -> list[str]:
    """It names no line, so a fault is told at the call."""
    code = Code(body.unit, body.symbol, body.unit.library, body.at, prefix="g")
    here = code.compute(f"ptrtoint ptr {code.compute('alloca i8')} to i64")
    floor = code.compute(f"load i64, ptr {code.offset('%run', Header.stack_floor.offset)}")
    too_low = code.compute(f"icmp ult i64 {here}, {floor}")
    too_deep = code.compute(f"icmp ugt i32 %depth, {limits.MAX_CALL_DEPTH}")
    with code.when(code.compute(f"or i1 {too_low}, {too_deep}")):
        code.fail(Fault.TOO_DEEP)
    code.charge(str(weight))
    return code.lines


def _entry(name: str, symbol: str) -> str:
    return f"""define void @entry.{name}(ptr %run) nounwind {{
  call void @enter(ptr %run)
  call i1 {symbol}(ptr %run, i32 0)
  call void @rejoin_python(ptr %run)
  ret void
}}"""


def _runtime() -> str:
    text = files("arena.mql5").joinpath("runtime.ll").read_text(encoding="utf-8")
    return Template(text).substitute(vars(limits) | {fault.name: fault.value for fault in Fault})
