"""The preferences that are remembered from one visit to the next."""

import json
from contextlib import suppress
from typing import Any, TypeVar

from arena.core import RunError
from arena.formats.files import write_together
from arena.lab.database import arena_home

Kind = TypeVar("Kind")


class Preferences:
    """They are a convenience, so a file that can't be read or written is passed over."""

    def __init__(self, file: str = "playground.json") -> None:
        self._path = arena_home() / file
        self._values: dict[str, Any] = {}
        with suppress(OSError, ValueError, TypeError, RecursionError):
            self._values = {**json.loads(self._path.read_text(encoding="utf-8-sig"))}

    def recall(self, name: str, default: Kind) -> Kind:
        value = self._values.get(name)
        return value if isinstance(value, type(default)) else default

    def remember(self, **values: object) -> None:
        if any(self._values.get(name) != value for name, value in values.items()):
            self._values |= values
            with suppress(RunError):
                write_together({self._path: json.dumps(self._values, indent=2) + "\n"})
