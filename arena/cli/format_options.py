"""The type of `--format`, for each kind of result."""

from typing import Annotated

from cyclopts import Parameter

from arena.formats.registry import Content, formats_for

TERMINAL = "table"  # drawn on a console, so it is not among the formats that give a text


def _option(*contents: Content) -> Parameter:
    names = [TERMINAL, *(format.name for format in formats_for(*contents))]
    return Parameter(help="How to print the result.", choices=names)


PlainFormat = Annotated[str, _option()]
FormatWithFigures = Annotated[str, _option("figures")]
FormatWithLog = Annotated[str, _option("log")]
AnyFormat = Annotated[str, _option("figures", "log")]
