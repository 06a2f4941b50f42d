"""Writing what a tab shows to a file."""

import asyncio
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import ClassVar

from textual import on, work
from textual.app import ComposeResult
from textual.binding import Binding, BindingType
from textual.widgets import Input, OptionList, Static

from arena.core import ArenaError
from arena.formats.files import write_together
from arena.formats.registry import Content, formats_for
from arena.formats.report import Report
from arena.tui.dialogs.dialog import Dialog, plain


@dataclass(frozen=True)
class FileKind:
    title: str
    suffix: str
    purpose: str
    content: Callable[[], str | bytes]  # it is called on a thread


@dataclass(frozen=True)
class Export:
    subject: str
    stem: str  # of the file's name
    kinds: tuple[FileKind, ...]


def report_export(subject: str, stem: str, report: Callable[[], Report], *contents: Content) -> Export:
    """In every format that a result with these contents has."""

    def text(format: str) -> str:
        return report().text(format)

    kinds = (
        FileKind(each.title, each.suffix, each.purpose, partial(text, each.name)) for each in formats_for(*contents)
    )
    return Export(subject, stem, tuple(kinds))


class ExportDialog(Dialog[None]):
    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("enter", "write", "Write the file", key_display="⏎", priority=True)
    ]

    def __init__(self, export: Export) -> None:
        super().__init__(f"Export {export.subject}")
        self._export = export
        self._kind = export.kinds[0]
        self._may_replace: Path | None = None

    def compose_body(self) -> ComposeResult:
        yield OptionList(*(f"{kind.title:10}{kind.purpose}" for kind in self._export.kinds), compact=True)
        yield Static("File", classes="heading")
        yield Input(self._export.stem + self._kind.suffix, compact=True)
        yield Static(id="remark")

    @on(OptionList.OptionHighlighted)
    def _change_format(self, event: OptionList.OptionHighlighted) -> None:
        field = self.query_one(Input)
        stem = field.value.removesuffix(self._kind.suffix)
        self._kind = self._export.kinds[event.option_index]
        field.value = stem + self._kind.suffix

    @work(exclusive=True)
    async def action_write(self) -> None:
        remark, kind = self.query_one("#remark", Static), self._kind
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
            await asyncio.to_thread(lambda: write_together({path: kind.content()}))
        except (ArenaError, OSError, ValueError, RuntimeError) as error:
            remark.update(plain(str(error)))
            return
        self.notify(f"Wrote {path}", markup=False)
        if self.is_active:
            self.dismiss(None)
