"""A command's result, in all the formats that it has."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from arena.core import InputError
from arena.formats.document import Document
from arena.formats.registry import Content, formats_for


@dataclass(frozen=True)
class Report:
    """What the formats are written from.

    Attributes:
        document: For people: the terminal, Markdown, LaTeX and HTML, and its figures for SVG.
        data: For JSON.
        records: For CSV.
        special: The formats that it writes in its own way, by name. The stand's log is always one of these.
    """

    document: Document
    data: Any
    records: Sequence[Mapping[str, Any]]
    special: Mapping[str, Callable[[], str]] = field(default_factory=dict)

    def text(self, format: str) -> str:
        """The report in the format of this name."""
        if format in self.special:
            return self.special[format]()
        for each in formats_for(*self._contents()):
            if each.name == format:
                return each.write(self)
        raise InputError(f"this result has no format {format!r}")

    def _contents(self) -> list[Content]:
        present: dict[Content, bool] = {"figures": bool(self.document.figures), "log": "mql5" in self.special}
        return [content for content in present if present[content]]
