"""An algorithm's parameters: how they are declared, read from text and checked."""

import math
from dataclasses import MISSING, Field, dataclass, field
from numbers import Integral, Real
from typing import Any, TypeVar

from arena.core.errors import InputError

Value = int | float | bool | str
Default = TypeVar("Default", int, float, bool, str)

_TRUTHS = {"true": True, "yes": True, "1": True, "false": False, "no": False, "0": False}


def param(
    default: Default, *, low: float | None = None, high: float | None = None, help: str = "", name: str | None = None
) -> Default:
    """Declare a field of an algorithm as a parameter that users can set.

    Args:
        default: Its value unless another is given. This also sets its type.
        low: The lowest value that it takes.
        high: The highest value that it takes.
        help: A line for the playground's form and the catalogue.
        name: What users call it. By default this is the field's name in camel case.
    """
    return field(default=default, metadata={"low": low, "high": high, "help": help, "name": name})


@dataclass(frozen=True)
class Parameter:
    """A field of an algorithm, as the command line, the form and the docs see it."""

    attribute: str
    name: str
    kind: type
    default: Value
    low: float | None
    high: float | None
    help: str

    @classmethod
    def of(cls, declared: Field[Any]) -> "Parameter":
        if declared.default is MISSING or not isinstance(declared.default, Value):
            raise InputError(f"parameter {declared.name} needs a default that is a number, a bool or a string")
        first, *others = declared.name.split("_")
        notes = declared.metadata
        return cls(
            attribute=declared.name,
            name=notes.get("name") or first + "".join(word.capitalize() for word in others),
            kind=float if declared.type in (float, "float") else type(declared.default),
            default=declared.default,
            low=notes.get("low"),
            high=notes.get("high"),
            help=notes.get("help", ""),
        )

    @property
    def allowed(self) -> str:
        """The values that it takes, in words."""
        if self.kind in (bool, str):
            return "true or false" if self.kind is bool else "text"
        noun = "a whole number" if self.kind is int else "a number"
        if self.low is not None and self.high is not None:
            return f"{noun} from {show(self.low)} to {show(self.high)}"
        if self.low is not None:
            return f"{noun} of at least {show(self.low)}"
        return noun if self.high is None else f"{noun} of at most {show(self.high)}"

    def accept(self, given: object) -> Value:
        """The value, or the text of one, in this parameter's type."""
        value = self._convert(given)
        if value is None or (not isinstance(value, str) and not self._in_range(value)):
            raise InputError(f"{self.name} must be {self.allowed}, not {given!r}")
        return value

    def _convert(self, given: object) -> Value | None:
        if self.kind is bool:
            return _TRUTHS.get(str(given).strip().lower())
        if issubclass(self.kind, str):
            return given if isinstance(given, str) else None
        if isinstance(given, bool) or not isinstance(given, str | Real):
            return None
        try:
            number = float(given)
        except (ValueError, OverflowError):
            return None
        if not math.isfinite(number):
            return None
        if self.kind is not int:
            return number + 0.0  # -0.0 would make a second entry beside 0.0
        return int(given if isinstance(given, Integral) else number) if number.is_integer() else None

    def _in_range(self, value: float) -> bool:
        return (self.low is None or value >= self.low) and (self.high is None or value <= self.high)


def show(value: Value) -> str:
    """The shortest text that reads back as this value."""
    if isinstance(value, bool):
        return str(value).lower()
    return repr(value).removesuffix(".0") if isinstance(value, float) else str(value)
