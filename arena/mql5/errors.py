"""A place in a program, and the error that refuses a program."""

from typing import NamedTuple

from arena.core import InputError


class Position(NamedTuple):
    path: str
    line: int

    def __str__(self) -> str:
        return f"{self.path}:{self.line}"


def refusal(at: Position, cause: str) -> InputError:
    return InputError(f"{at}: {cause}")


def outside_subset(at: Position, feature: str) -> InputError:
    return refusal(at, f"arena's MQL5 does not have {feature}")
