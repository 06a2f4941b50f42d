"""MetaTrader 5's `.set` files, which hold a strategy's inputs and the ranges that are ticked for optimising."""

import codecs
import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from arena.core import InputError
from arena.core.encodings import evident_encoding
from arena.problems.own.parameters import Choice, Integer, Parameter, Real

MAX_BYTES = 10_000_000
_MOST_UNSTEPPED = 20
_LINE = re.compile(r"([^\r\n]*)(\r{0,2}\n|\r|\Z)")
_BLANKS = " \t\xa0\u200b\ufeff\x00\x1a"
_WHOLE = re.compile(r"[-+]?[0-9]+")
_DECIMAL = re.compile(r"[-+]?([0-9]+\.?[0-9]*|\.[0-9]+)(e[-+]?[0-9]+)?", re.IGNORECASE)
_WITH_COMMA = re.compile(r"[-+]?[0-9]+,[0-9]+")
_FORMS = "a line is name=value||start||step||stop||Y (or N), or name=text"
_BYTE_ORDERS = {codecs.BOM_UTF32_LE: "utf-32-le", codecs.BOM_UTF32_BE: "utf-32-be"}
_BYTE_ORDERS |= {codecs.BOM_UTF16_LE: "utf-16-le", codecs.BOM_UTF16_BE: "utf-16-be"}


class _Input(NamedTuple):
    line: int
    name: str
    fields: list[str]  # the text alone, or the value, the start, the step, the stop and the tick
    place: slice  # of the value, in the file's text

    @property
    def is_ticked(self) -> bool:
        return len(self.fields) > 1 and self.fields[-1].upper() == "Y"


@dataclass(frozen=True)
class SetFile:
    """Its text keeps the byte-order mark and the line ends. The default is an empty file as the terminal saves it."""

    name: str = ""
    text: str = "\ufeff"
    encoding: str = "utf-16-le"

    @classmethod
    def read(cls, path: Path) -> "SetFile":
        try:
            with path.expanduser().open("rb") as file:
                content = file.read(MAX_BYTES + 1)
        except OSError as error:
            raise InputError(f"can't read {path}: {error.strerror}") from None
        if len(content) > MAX_BYTES:
            raise InputError(f"{path} is past the limit of {MAX_BYTES // 10**6} MB for a .set file")
        marked = next((name for mark, name in _BYTE_ORDERS.items() if content.startswith(mark)), None)
        encoding = marked or (evident_encoding(content) or "utf-8").removesuffix("-sig")
        # Bytes of a code page that is not known pass through, so comments in one are written back as they were.
        try:
            return cls(str(path), content.decode(encoding, _errors(encoding)), encoding)
        except UnicodeDecodeError:
            raise InputError(f"{path} is cut short or damaged: it is not whole {encoding} text") from None

    def parameters(self, given: Mapping[str, Parameter]) -> dict[str, Parameter]:
        """A range for each input that is ticked, and a fixed value for the others. Those `given` take their place."""
        found = {}
        for each in self._inputs():
            try:
                found[each.name] = given.get(each.name) or (_range(each) if each.is_ticked else Choice([_value(each)]))
            except InputError as error:
                raise InputError(f"{self.name}, line {each.line}, {each.name}: {error}") from None
        return found | dict(given)

    def values(self) -> dict[str, Any]:
        """What each input is set to."""
        return {each.name: typed(each.fields[0]) if each.fields[1:] else each.fields[0] for each in self._inputs()}

    def with_values(self, values: Mapping[str, Any], parameters: Mapping[str, Parameter]) -> bytes:
        """The file with these values in place of its own. A name that it lacks gets a line at the end."""
        text, old = self.text, self.values()
        for each in reversed(list(self._inputs())):
            if each.name in values and values[each.name] != old[each.name]:
                text = text[: each.place.start] + _written(values[each.name]) + text[each.place.stop :]
        if added := [_new_line(name, value, parameters.get(name)) for name, value in values.items() if name not in old]:
            end = next((line[2] for line in _LINE.finditer(text) if line[2]), "\r\n")
            text += end * (text.lstrip("\ufeff")[-1:] not in "\r\n") + end.join(added) + end
        return text.encode(self.encoding, _errors(self.encoding))

    def _inputs(self) -> Iterator[_Input]:
        seen: dict[str, int] = {}
        for number, line in enumerate(_LINE.finditer(self.text), 1):
            if not (bare := line[1].strip(_BLANKS)) or bare.startswith(";"):
                continue
            left, equals, rest = line[1].partition("=")
            name, fields = left.strip(_BLANKS), [field.strip(_BLANKS) for field in rest.rsplit("||", 4)]
            if fault := _fault(name, fields, seen) if equals else f"it has no =; {_FORMS}":
                raise InputError(f"{self.name}, line {number}: {fault}")
            seen[name], start = number, line.start() + len(left) + 1
            value = rest.rsplit("||", 4)[0] if (has_range := _has_tick(fields)) else rest.rstrip("\x00\x1a")
            yield _Input(number, name, fields if has_range else [value], slice(start, start + len(value)))


def typed(text: str) -> bool | int | float | str:
    """The number or the truth value that a text spells, or else the text."""
    if _WHOLE.fullmatch(number := text.replace("−", "-")) and len(number) < 100:
        return int(number)
    return float(number) if _DECIMAL.fullmatch(number) else {"true": True, "false": False}.get(text.lower(), text)


def _errors(encoding: str) -> str:
    return "surrogateescape" if encoding == "utf-8" else "surrogatepass"


def _has_tick(fields: list[str]) -> bool:
    return len(fields) == 5 and fields[-1].upper() in ("Y", "N")


def _fault(name: str, fields: list[str], seen: Mapping[str, int]) -> str:
    if re.search("[\udc80-\udcff]", "".join([name, *fields])):
        return "it is neither UTF-16 nor UTF-8 text: save the file from the terminal, or as UTF-8"
    if re.fullmatch(r".+,[F123]", name):
        return f"{name} is in the form of MetaTrader 4, which is not read; {_FORMS}"
    if not re.fullmatch(r"\w+", name):
        return f"{name!r} is no name of an input; {_FORMS}"
    if name in seen:
        return f"{name} is also on line {seen[name]}"
    is_like_a_range = fields[-1].upper() in ("Y", "N") or not any(isinstance(typed(each), str) for each in fields[:2])
    if len(fields) > 1 and is_like_a_range and (not _has_tick(fields) or "||" in fields[0]):
        return f"the range of {name} is not whole; {_FORMS}"
    return ""


def _value(given: _Input) -> Any:
    text = given.fields[0]
    if len(given.fields) == 1:
        return text
    if _WITH_COMMA.fullmatch(text):
        raise InputError(f"write {text} with a decimal point")
    value = typed(text)
    return float(value) if type(value) is int and float in map(type, map(typed, given.fields)) else value


def _range(given: _Input) -> Parameter:
    value, start, step, stop = kinds = [typed(field) for field in given.fields[:4]]
    if isinstance(value, bool):
        is_one = isinstance(start, bool) and start is stop
        return Choice([start] if is_one else [False, True])
    if isinstance(start, str | bool) or isinstance(step, str | bool) or isinstance(stop, str | bool):
        wrong = next(field for field in given.fields[1:4] if isinstance(typed(field), str | bool))
        raise InputError(f"{wrong!r} is no number" + (": write it with a decimal point" if "," in wrong else ""))
    if float in map(type, kinds):
        return Real(start, stop, step)
    if step:
        return Integer(int(start), int(stop), int(step))
    if not 0 <= stop - start < _MOST_UNSTEPPED:  # an enumeration, whose members the file does not list
        raise InputError(f"it has no step, so its values are not known: list them, as in --param {given.name}=1,5,15")
    return Choice(range(int(start), int(stop) + 1))


def _written(value: Any) -> str:
    if isinstance(value, float):
        return np.format_float_positional(value, trim="0")
    return str(value).lower() if isinstance(value, bool) else str(value)


def _new_line(name: str, value: Any, parameter: Parameter | None) -> str:
    if isinstance(value, str):
        return f"{name}={value}"
    fields = [value, value, 0, value, "N"]
    if isinstance(parameter, Integer | Real) and parameter.step:
        fields = [value, parameter.low, parameter.step, parameter.high, "Y"]
    elif isinstance(parameter, Choice) and isinstance(value, bool) and len(parameter.options) > 1:
        fields = [value, False, 0, True, "Y"]
    return f"{name}={'||'.join(map(_written, fields))}"
