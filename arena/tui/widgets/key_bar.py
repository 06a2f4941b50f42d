"""The footer of keys. Textual's own makes a widget for each key at every change of focus, which can be felt."""

from textual.content import Content
from textual.style import Style
from textual.widget import Widget


class KeyBar(Widget):
    ALLOW_SELECT = False

    def on_mount(self) -> None:
        self.auto_links = False
        self.screen.bindings_updated_signal.subscribe(self, lambda _: self.refresh())

    def render(self) -> Content:
        hints: dict[str, Content] = {}
        for _, binding, _, _ in self.screen.active_bindings.values():
            if binding.show and binding.action not in hints:
                hint = Content.assemble((self.app.get_key_display(binding), "bold $accent"), f" {binding.description}")
                hints[binding.action] = hint.stylize(Style.from_meta({"@click": f"app.simulate_key({binding.key!r})"}))
        spaced = Content("  ").join(hints.values())
        return spaced if spaced.cell_length <= self.size.width else Content(" ").join(hints.values())
