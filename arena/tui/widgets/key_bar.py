"""The footer of keys. Textual's own makes a widget for each key at every change of focus, which can be felt."""

from collections.abc import Callable

from textual.content import Content
from textual.style import Style
from textual.widget import Widget


class KeyBar(Widget):
    """It takes a second line rather than leave a key out."""

    ALLOW_SELECT = False

    def __init__(self, lists: Callable[[str], bool] = lambda action: True) -> None:
        super().__init__()
        self._lists = lists
        self._lines: list[Content] = []

    def on_mount(self) -> None:
        self.auto_links = False
        self.screen.bindings_updated_signal.subscribe(self, lambda _: self._gather())

    def on_resize(self) -> None:
        self._gather()

    def render(self) -> Content:
        return Content("\n").join(self._lines)

    def _gather(self) -> None:
        hints: dict[str, Content] = {}
        for _, binding, _, _ in self.screen.active_bindings.values():
            if binding.show and binding.action not in hints and self._lists(binding.action):
                hint = Content.assemble((self.app.get_key_display(binding), "bold $accent"), f" {binding.description}")
                hints[binding.action] = hint.stylize(Style.from_meta({"@click": f"app.simulate_key({binding.key!r})"}))
        width = self.app.size.width - 1
        lines: list[Content] = []
        for hint in hints.values():
            if lines and lines[-1].cell_length + 2 + hint.cell_length <= width:
                lines[-1] = Content.assemble(lines[-1], "  ", hint)
            else:
                lines.append(hint)
        if len(lines) > 1 and (tight := Content(" ").join(hints.values())).cell_length <= width:
            lines = [tight]
        self._lines, self.styles.height = lines, max(1, len(lines))
        self.refresh()
