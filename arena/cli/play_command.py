"""`arena` with no command."""


def command() -> None:
    """Open the playground."""
    from arena.tui import launch

    launch()
