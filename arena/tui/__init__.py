"""The playground. Textual is imported late, as every command imports this package."""

from arena.tui.setup import Setup

__all__ = ["Setup", "launch"]


def launch(setup: Setup | None = None) -> int:
    """Open the playground, and return its exit status when the user leaves."""
    from arena.lab.spawning import prepare_spawning
    from arena.tui.app import ArenaApp

    prepare_spawning()
    app = ArenaApp(setup or Setup())
    app.run()
    return app.return_code or 0
