"""The life of a value in memory: how it begins, is copied and ends, and how an array changes its size.

A variable keeps its blocks when it ends or is declared anew, and gives them back when its function returns.
"""

from arena.mql5.codegen.code import Code, Value, known, zeroing
from arena.mql5.codegen.unit import Action, Chore
from arena.mql5.datatypes import (
    BOOL,
    CAPACITY,
    DATA,
    FIXED,
    INT,
    SIZE,
    Array,
    Record,
    Scalar,
    Type,
    is_plain,
)


def size_of(code: Code, array: str) -> str:
    return code.load(INT, code.offset(array, SIZE), tag="size").operand


def elements_of(code: Code, array: str) -> str:
    return code.compute(f"load ptr, ptr {code.offset(array, DATA)}, {code.unit.tag('elements')}")


def is_fixed(code: Code, array: str) -> Value:
    return code.load(BOOL, code.offset(array, FIXED), tag="fixed")


def element_at(code: Code, kind: Type, elements: str, index: str) -> str:
    """The index must be known to be in range."""
    wide = code.compute(f"zext i32 {index} to i64")
    return code.compute(f"getelementptr inbounds [{kind.size} x i8], ptr {elements}, i64 {wide}")


def temporary(code: Code, kind: Type) -> Value:
    address = code.slot(kind)
    initialise(code, kind, address)
    return Value(kind, address)


def initialise(code: Code, kind: Type, address: str) -> None:
    if isinstance(kind, Scalar):
        code.store(known(kind, 0), address)
    elif isinstance(kind, Array):
        _set_size(code, address, "0")
        if kind.length is not None:
            resize(code, kind, address, str(kind.length))
            code.store(known(BOOL, 1), code.offset(address, FIXED), "fixed")
    elif is_plain(kind):
        code.emit(zeroing(address, str(kind.size)))
    else:
        _call(code, "initialise", kind, f"ptr {address}")


def copy(code: Code, kind: Type, to: str, source: str) -> None:
    if isinstance(kind, Scalar):
        code.store(code.load(kind, source), to)
    elif is_plain(kind):
        _move_bytes(code, to, source, str(kind.size))
    else:
        _call(code, "copy", kind, f"ptr {to}", f"ptr {source}")


def destroy(code: Code, kind: Type, address: str) -> None:
    if kind.has_destructor:
        _call(code, "destroy", kind, f"ptr {address}")


def release(code: Code, kind: Type, address: str) -> None:
    if kind.owns_memory:
        _call(code, "release", kind, f"ptr {address}")


def resize(code: Code, kind: Array, address: str, count: str) -> None:
    _call(code, "resize", kind, f"ptr {address}", f"i32 {count}")


def move_plain(code: Code, element: Type, to: str, source: str, count: str) -> None:
    _move_bytes(code, to, source, _charged_bytes(code, element, count))


def write_chore(code: Code, chore: Chore) -> None:
    more = {"copy": ["ptr %source"], "resize": ["i32 %count"]}
    code.parameters = ["ptr %object", *more.get(chore.action, [])]
    if chore.on_array:
        _array_chore(code, chore.action, chore.type)
    else:
        assert isinstance(chore.type, Record)
        _record_chore(code, chore.action, chore.type)
    code.end("ret i1 true")


def _call(code: Code, action: Action, kind: Type, *arguments: str) -> None:
    code.call(Chore(action, kind.element, True) if isinstance(kind, Array) else Chore(action, kind, False), *arguments)


def _record_chore(code: Code, action: Action, record: Record) -> None:
    if action in ("destroy", "initialise"):
        # As in C++, an object is of the class whose constructor or destructor is running.
        method = record.destructor if action == "destroy" else record.constructor
        if action == "initialise":
            for kind, offset in record.parts:
                initialise(code, kind, code.offset("%object", offset))
        if record.number_offset is not None:
            code.store(known(INT, record.number), code.offset("%object", record.number_offset), "class")
        if method:
            code.call(method, "ptr %object")
        if action == "destroy":
            for kind, offset in reversed(record.parts):
                destroy(code, kind, code.offset("%object", offset))
        return
    for kind, offset in record.parts:
        if action == "copy":
            copy(code, kind, code.offset("%object", offset), code.offset("%source", offset))
        else:
            release(code, kind, code.offset("%object", offset))


def _array_chore(code: Code, action: Action, element: Type) -> None:
    if action == "resize":
        _resize(code, element, "%count")
    elif action == "destroy":
        _resize(code, element, "0")
    elif action == "copy":
        _copy_elements(code, element)
    else:
        elements = elements_of(code, "%object")
        if element.owns_memory:  # those past the size have kept their blocks too
            capacity = code.load(INT, code.offset("%object", CAPACITY), tag="capacity").operand
            with code.counting("0", capacity) as index:
                release(code, element, element_at(code, element, elements, index))
        code.emit(f"call void @free_elements(ptr %run, ptr {elements})")


def _resize(code: Code, element: Type, count: str) -> None:
    old = size_of(code, "%object")
    if element.has_destructor:
        elements = elements_of(code, "%object")
        with code.counting(count, old) as index:
            destroy(code, element, element_at(code, element, elements, index))
    elements = _make_room(code, element, count)
    if is_plain(element):
        with code.when(code.compute(f"icmp sgt i32 {count}, {old}")):
            size = _charged_bytes(code, element, code.compute(f"sub i32 {count}, {old}"))
            code.emit(zeroing(element_at(code, element, elements, old), size))
    else:
        with code.counting(old, count) as index:
            initialise(code, element, element_at(code, element, elements, index))


def _copy_elements(code: Code, element: Type) -> None:
    count, source = size_of(code, "%source"), elements_of(code, "%source")
    if is_plain(element) and not element.has_destructor:
        move_plain(code, element, _make_room(code, element, count), source, count)
        return
    code.call(Chore("resize", element, True), "ptr %object", f"i32 {count}")
    elements = elements_of(code, "%object")
    with code.counting("0", count) as index:
        copy(code, element, element_at(code, element, elements, index), element_at(code, element, source, index))


def _make_room(code: Code, element: Type, count: str) -> str:
    code.attempt("@reserve", "ptr %object", f"i32 {count}", f"i64 {element.size}")
    _set_size(code, "%object", count)
    return elements_of(code, "%object")


def _set_size(code: Code, array: str, count: str) -> None:
    code.store(Value(INT, count), code.offset(array, SIZE), "size")


def _charged_bytes(code: Code, element: Type, count: str) -> str:
    size = code.compute(f"mul i64 {code.compute(f'zext i32 {count} to i64')}, {element.size}")
    code.charge(code.compute(f"lshr i64 {size}, 1"))
    return size


def _move_bytes(code: Code, to: str, source: str, size: str) -> None:
    code.emit(f"call void @llvm.memmove.p0.p0.i64(ptr {to}, ptr {source}, i64 {size}, i1 false)")
