"""Finding the algorithms of a program."""

from arena.core import InputError
from arena.mql5 import syntax
from arena.mql5.errors import Position
from arena.mql5.source import Source

_BASE = "C_AO"


def algorithm_classes(source: Source) -> dict[str, Position]:
    """The classes of the main file that derive from the base, and where each begins."""
    derived, own = {_BASE}, {}
    for node in source.tree():
        if isinstance(node, syntax.Record) and node.base and str(node.base) in derived:
            derived.add(node.name)
            if node.at.path == source.path:
                own[node.name] = node.at
    if not own:
        raise InputError(f"{source.path} has no class that derives from {_BASE}")
    return own
