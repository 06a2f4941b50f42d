"""What to show, in no format yet. All text here is plain: each writer escapes it for its own markup."""

import math
import unicodedata
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace

_INVISIBLE = ("Cc", "Cs", "Cn", "Zl", "Zp")


def printable(text: str) -> str:
    """One line with no control characters, so that a user's text can't steer a terminal or break a table."""
    return "".join(" " if unicodedata.category(letter) in _INVISIBLE else letter for letter in text)


@dataclass(frozen=True)
class Cell:
    text: str
    number: float | None = None  # what it is sorted by, and what CSV gives
    heat: float | None = None  # from 0 to 1, if it is coloured
    strong: bool = False

    def __post_init__(self) -> None:
        if not self.text.isprintable():
            object.__setattr__(self, "text", printable(self.text))


def number(value: float | None, style: str = ".5g", *, heat: float | None = None, strong: bool = False) -> Cell:
    """A cell for a number, which is empty if that is not known."""
    if value is None or math.isnan(value):
        return Cell("")
    return Cell(format(value, style), value, heat, strong)


@dataclass(frozen=True)
class Column:
    heading: str
    group: str = ""  # a heading shared with its neighbours
    numeric: bool = True
    # A narrow terminal drops columns, those with the highest of these first, and never those with 0.
    expendable: int = 0

    @property
    def full_heading(self) -> str:
        return f"{self.group} {self.heading}".strip()

    @property
    def heading_lines(self) -> tuple[str, str]:
        """A bracketed remark, such as the number of parameters, can go on a line of its own."""
        first, _, remark = printable(self.heading).partition(" (")
        return first, remark.removesuffix(")")


@dataclass(frozen=True)
class Sheet:
    """A table."""

    title: str
    columns: Sequence[Column]
    rows: Sequence[Sequence[Cell]]
    notes: Sequence[str] = ()
    dividers: dict[int, str] = field(default_factory=dict)  # a captioned line before the row of that index


@dataclass(frozen=True)
class Heading:
    text: str


@dataclass(frozen=True)
class Paragraph:
    text: str


@dataclass(frozen=True)
class Figure:
    """A picture. A page holds it inline, Markdown links to a file of this name, and the other formats skip it."""

    caption: str
    file_name: str
    draw: Callable[[], str]  # gives SVG


Part = Sheet | Heading | Paragraph | Figure


@dataclass(frozen=True)
class Document:
    title: str
    parts: Sequence[Part]

    @property
    def sheets(self) -> list[Sheet]:
        return [part for part in self.parts if isinstance(part, Sheet)]

    @property
    def figures(self) -> list[Figure]:
        return [part for part in self.parts if isinstance(part, Figure)]

    def pictures(self) -> list[str]:
        """Each figure as SVG."""
        return [figure.draw() for figure in self.figures]

    def without_figures(self) -> "Document":
        """For a text on its own, which has no picture files to link to."""
        return replace(self, parts=[part for part in self.parts if not isinstance(part, Figure)])
