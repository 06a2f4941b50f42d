"""Writing what a tab shows to a file."""

import asyncio
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import ClassVar

from textual import on, work
from textual.app import ComposeResult
from textual.binding import Binding, BindingType
from textual.widgets import Input, OptionList, Static

from arena.core import ArenaError
from arena.formats.files import write_together
from arena.formats.report import Report
from arena.tui.dialogs.dialog import Dialog, plain

_FORMATS = {
    "html": (".html", "HTML      one page, with sortable tables"),
    "csv": (".csv", "CSV       for a spreadsheet"),
    "markdown": (".md", "Markdown  for a README"),
    "latex": (".tex", "LaTeX     for a paper"),
    "svg": (".svg", "SVG       the pictures"),
    "json": (".json", "JSON      for a program"),
    "mql5": (".log", "MQL5      as the stand's log"),
    "gif": (".gif", "GIF       an animation of the whole run"),
}


@dataclass(frozen=True)
class Export:
    subject: str
    stem: str  # of the file's name
    formats: tuple[str, ...]
    content: Callable[[str], str | bytes]  # in a format; it is called on a thread


def report_export(subject: str, stem: str, report: Callable[[], Report], without: tuple[str, ...] = ()) -> Export:
    """`without` names the formats that it does not have."""
    formats = tuple(format for format in _FORMATS if format not in (*without, "gif"))
    return Export(subject, stem, formats, lambda format: report().text(format))


class ExportDialog(Dialog[None]):
    BINDINGS: ClassVar[list[BindingType]] = [Binding("enter", "write", "Write the file", priority=True)]

    def __init__(self, export: Export) -> None:
        super().__init__(f"Export {export.subject}")
        self._export = export
        self._formats = export.formats
        self._format = self._formats[0]
        self._may_replace: Path | None = None

    def compose_body(self) -> ComposeResult:
        yield OptionList(*(_FORMATS[format][1] for format in self._formats), compact=True)
        yield Static("File", classes="heading")
        yield Input(self._export.stem + _FORMATS[self._format][0], compact=True)
        yield Static(id="remark")

    @on(OptionList.OptionHighlighted)
    def _change_format(self, event: OptionList.OptionHighlighted) -> None:
        field = self.query_one(Input)
        stem = field.value.removesuffix(_FORMATS[self._format][0])
        self._format = self._formats[event.option_index]
        field.value = stem + _FORMATS[self._format][0]

    @work(exclusive=True)
    async def action_write(self) -> None:
        remark, format = self.query_one("#remark", Static), self._format
        try:
            path = Path(self.query_one(Input).value.strip()).expanduser().resolve()
            if path.is_dir():
                remark.update(plain(f"{path} is a folder: give a file's name."))
                return
            if path.exists() and path != self._may_replace:
                self._may_replace = path
                remark.update(plain(f"{path.name} exists: Enter again replaces it."))
                return
            remark.update("Writing…")
            await asyncio.to_thread(lambda: write_together({path: self._export.content(format)}))
        except (ArenaError, OSError, ValueError, RuntimeError) as error:
            remark.update(plain(str(error)))
            return
        self.notify(f"Wrote {path}", markup=False)
        if self.is_active:
            self.dismiss(None)
