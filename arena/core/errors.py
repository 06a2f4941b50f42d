"""Errors whose message is meant for the user."""


class ArenaError(Exception):
    """An error that is shown as it is, with no traceback."""


class InputError(ArenaError, ValueError):
    """Something that the user gave can't be used. The message is one line, and names the cause."""


class RunError(ArenaError, RuntimeError):
    """A run or a job failed."""
