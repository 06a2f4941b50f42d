"""The app: it paints its frame, then loads the playground, and each tab when that is first opened."""

from collections.abc import Iterable, Sequence
from functools import partial
from importlib import import_module
from typing import TYPE_CHECKING, Any, ClassVar

from textual.app import App, ComposeResult, SystemCommand
from textual.binding import Binding, BindingType
from textual.filter import LineFilter
from textual.screen import Screen
from textual.widgets import Static

from arena.tui.dialogs.too_small import TooSmall, is_too_small
from arena.tui.preferences import Preferences
from arena.tui.setup import Setup
from arena.tui.themes import DARK, LIGHT, Styled
from arena.tui.widgets.top_bar import TABS, TopBar

if TYPE_CHECKING:
    from arena.tui.model.playground import Playground

_STYLED = Styled()


class ArenaApp(App[None]):
    TITLE = "arena"
    CSS_PATH = "arena.tcss"
    HORIZONTAL_BREAKPOINTS = [(0, "-narrow"), (120, "-roomy"), (170, "-wide")]  # noqa: RUF012
    VERTICAL_BREAKPOINTS = [(0, "-short"), (36, "-tall")]  # noqa: RUF012
    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("ctrl+c", "quit", "Quit", show=False, priority=True),
        Binding("ctrl+t", "switch_theme", "Dark or light", show=False),
    ]

    def __init__(self, setup: Setup) -> None:
        super().__init__()
        self.setup = setup
        self.preferences = Preferences()
        self.playground: Playground | None = None
        self.register_theme(DARK)
        self.register_theme(LIGHT)
        remembered = self.preferences.recall("theme", "")
        self.theme = remembered if remembered in self.available_themes else DARK.name

    def get_line_filters(self) -> Sequence[LineFilter]:
        return [_STYLED, *super().get_line_filters()] if self.no_color else super().get_line_filters()

    def compose(self) -> ComposeResult:
        yield TopBar("play")
        yield Static("Loading the algorithms…", id="opening")

    def on_ready(self) -> None:
        self.call_next(self._open)  # in the app's own queue, so that keys pressed meanwhile wait for Play

    async def _open(self) -> None:
        from arena.tui.model.playground import Playground

        self.playground = Playground(self, self.setup, self.preferences)
        for tab in TABS:
            self.add_mode(tab, partial(self._make_tab, tab))
        await self.action_show("play")
        self.on_resize()

    def _make_tab(self, tab: str) -> Screen[None]:
        return getattr(import_module(f"arena.tui.{tab}.screen"), f"{tab.title()}Screen")(self.playground)

    def on_unmount(self) -> None:
        if self.playground:
            self.playground.close()
            self.preferences.remember(theme=self.theme)

    def on_resize(self) -> None:
        self.call_later(self._mind_size)

    def _mind_size(self) -> None:
        if self.playground and is_too_small(self.size) and not isinstance(self.screen, TooSmall):
            self.push_screen(TooSmall())

    async def action_show(self, tab: str) -> None:
        if self.playground:
            await self.switch_mode(tab)

    def action_switch_theme(self) -> None:
        self.theme = LIGHT.name if self.current_theme.dark else DARK.name

    def get_system_commands(self, screen: Screen[Any]) -> Iterable[SystemCommand]:
        """Every key of the tab is a command too."""
        for _, binding, enabled, _ in {each.binding.action: each for each in screen.active_bindings.values()}.values():
            if binding.tooltip and enabled and binding.action != "command_palette":
                title = f"{binding.description} ({self.get_key_display(binding)})"
                yield SystemCommand(title, binding.tooltip, partial(self.run_action, binding.action, screen))
        yield SystemCommand("Dark or light (^t)", "Switch between the two themes", self.action_switch_theme)
        yield from (each for each in super().get_system_commands(screen) if each.title in ("Theme", "Screenshot"))
