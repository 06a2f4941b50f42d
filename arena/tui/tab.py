"""What the five tabs share: the frame, the common keys, and keeping up with the playground."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import ClassVar

from textual.app import ComposeResult
from textual.binding import Binding
from textual.events import Resize
from textual.screen import Screen

from arena.core import ArenaError
from arena.formats.document import printable
from arena.tui.dialogs.dialog import prose
from arena.tui.dialogs.export import Export, ExportDialog
from arena.tui.dialogs.help import HelpDialog
from arena.tui.model.playground import Playground
from arena.tui.widgets.key_bar import KeyBar
from arena.tui.widgets.top_bar import TABS, TopBar


def key(keys: str, action: str, name: str, meaning: str, *, show: bool = True, display: str | None = None) -> Binding:
    """A key for the footer, the help and the palette. It works in any field that has no use for it."""
    return Binding(keys, action, name, show=show, key_display=display, priority=True, tooltip=meaning)


STOP = key("s", "stop", "Stop", "Stop the job, and keep the runs that have finished")
EXPORT = key("e", "export", "Export", "Write what this tab shows to a file")
COMMON_KEYS = [
    *(
        key(str(number), f"app.show('{tab}')", tab.title(), purpose, show=False)
        for number, (tab, purpose) in enumerate(TABS.items(), 1)
    ),
    key("question_mark,f1", "help", "Help", "Explain this tab and its keys", display="?"),
    key("q", "app.quit", "Quit", "Leave; finished runs are kept"),
]


class Tab(Screen[None]):
    NAME: ClassVar[str]
    GUIDE: ClassVar[str]  # how to read it, for the help

    def __init__(self, playground: Playground) -> None:
        super().__init__()
        self.playground = playground

    def compose(self) -> ComposeResult:
        yield TopBar(self.NAME)
        yield from self.compose_body()
        yield KeyBar(self.lists)

    def compose_body(self) -> ComposeResult:
        raise NotImplementedError

    def show_state(self) -> None:
        """Show the playground as it now is."""

    def show_progress(self) -> None:
        """Show how far the job has got. It is called a few times a second, so it must be cheap."""

    @property
    def status(self) -> str:
        return self.playground.status

    def show_status(self) -> None:
        self.query_one(TopBar).show_status(self.status)

    def export(self) -> Export | None:
        return None

    def lists(self, action: str) -> bool:
        """Whether the footer has room for this action's key just now. The key works all the same."""
        return True

    def on_mount(self) -> None:
        self.playground.changed.subscribe(self, self._changed)
        self.playground.advanced.subscribe(self, self._advanced)
        self.app.theme_changed_signal.subscribe(self, self._changed)

    def on_screen_resume(self) -> None:
        # Textual tells only the screen in view of a new size, and the classes for its breakpoints go by that.
        self.post_message(Resize(self.app.size, self.app.size))
        self._changed()

    def _changed(self, _: object = None) -> None:
        if self.app.current_mode == self.NAME:
            self.show_state()
            self._advanced()
            self.refresh_bindings()

    def _advanced(self, _: object = None) -> None:
        if self.app.current_mode == self.NAME:
            self.show_status()
            self.show_progress()

    def warn(self, message: str) -> None:
        self.notify(prose(printable(message)).plain, severity="warning", markup=False)

    @contextmanager
    def refusals_shown(self) -> Iterator[None]:
        try:
            yield
        except ArenaError as error:
            self.warn(str(error))

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool | None:
        return self.playground.busy if action == "stop" else True

    def action_run(self) -> None:
        with self.refusals_shown():
            self.playground.start_race()

    def action_stop(self) -> None:
        self.playground.stop()

    def action_help(self) -> None:
        own = [each for each in self.BINDINGS if isinstance(each, Binding) and each not in COMMON_KEYS]
        self.app.push_screen(HelpDialog(self.NAME.title(), self.GUIDE, own))

    def action_export(self) -> None:
        if export := self.export():
            self.app.push_screen(ExportDialog(export))
        else:
            self.warn("There is nothing to export yet.")
