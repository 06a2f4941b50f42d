"""Printing a command's result on stdout."""

import sys

from rich.console import Console

from arena.cli.format_options import TERMINAL
from arena.cli.streams import is_empty_file
from arena.formats.report import Report
from arena.formats.terminal import print_document

_WIDTH_OF_A_FILE = 240


def stdout_console() -> Console:
    """A console as wide as the terminal, or wide enough for every column if stdout is a file or a pipe."""
    if sys.stdout.isatty():
        return Console(highlight=False)
    # On Windows, Rich takes whatever is not a console for an old one.
    return Console(highlight=False, width=_WIDTH_OF_A_FILE, legacy_windows=False)


def show(report: Report, format: str) -> None:
    """Print the report in the format that `--format` named."""
    if format == TERMINAL:
        print_document(stdout_console(), report.document)
        return
    text = report.text(format)
    # Excel needs a byte-order mark to read UTF-8. A program may trip over one, so a pipe and plain ASCII get none.
    if format == "csv" and not text.isascii() and is_empty_file(sys.stdout):
        text = "\N{BYTE ORDER MARK}" + text
    sys.stdout.write(text)
