"""Printing a command's result on stdout."""

import sys

from rich.console import Console

from arena.cli.format_options import TERMINAL
from arena.formats.report import Report
from arena.formats.terminal import print_document

_WIDTH_OF_A_FILE = 240


class _Console(Console):
    def on_broken_pipe(self) -> None:
        raise BrokenPipeError  # Rich would exit with 1


def stdout_console() -> Console:
    return _Console(highlight=False, width=None if sys.stdout.isatty() else _WIDTH_OF_A_FILE)


def show(report: Report, format: str) -> None:
    if format == TERMINAL:
        print_document(stdout_console(), report.document)
    elif sys.stdout.isatty():
        sys.stdout.write(report.text(format))
    else:
        # A file is UTF-8 whatever the locale, so that names in any script survive.
        sys.stdout.flush()
        sys.stdout.buffer.write(report.text(format).encode())
