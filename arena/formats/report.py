"""A command's result, in all the formats that it has."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

from arena.core import InputError
from arena.formats.data import to_csv, to_json
from arena.formats.document import Document, Figure
from arena.formats.html import to_html
from arena.formats.latex import to_latex
from arena.formats.markdown import to_markdown
from arena.formats.plots.svg import stack


@dataclass(frozen=True)
class Report:
    document: Document  # for people: the terminal, Markdown, LaTeX and HTML, and its figures for SVG
    data: Any  # for JSON
    records: Sequence[Mapping[str, Any]]  # for CSV
    special: Mapping[str, Callable[[], str]] = field(default_factory=dict)  # formats that it writes in its own way

    def text(self, format: str) -> str:
        """In any format but `table`, which needs a console."""
        if format in self.special:
            return self.special[format]()
        match format:
            case "json":
                return to_json(self.data)
            case "csv":
                return to_csv(self.records)
            case "markdown":
                # On its own, Markdown has no picture files to link to.
                parts = [part for part in self.document.parts if not isinstance(part, Figure)]
                return to_markdown(replace(self.document, parts=parts))
            case "latex":
                return to_latex(self.document)
            case "html":
                return to_html(self.document)
            case "svg" if self.document.figures:
                return stack(figure.draw() for figure in self.document.figures)
        raise InputError(f"this result has no format {format!r}")
