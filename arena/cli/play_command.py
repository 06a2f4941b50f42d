"""`arena play`"""

from arena.cli.playground import command

__all__ = ["command"]
