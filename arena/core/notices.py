"""Telling the user of something that is allowed, but probably not what they want."""

import sys
import warnings
from pathlib import Path

_PACKAGE = str(Path(__file__).parent.parent)


class ArenaWarning(UserWarning):
    """The run goes on, but something about it deserves a look."""


def warn(text: str) -> None:
    """Warn from the caller's own line."""
    frame, level = sys._getframe(), 1
    while frame.f_back and frame.f_code.co_filename.startswith(_PACKAGE):
        frame, level = frame.f_back, level + 1
    warnings.warn(text, ArenaWarning, stacklevel=level)


def warn_plainly() -> None:
    """From now on show them as a command's other messages are shown, with no line of code."""
    if (usual := warnings.showwarning).__module__ == __name__:
        return

    def show(message: Warning | str, category: type[Warning], *where: object, **others: object) -> None:
        if category is ArenaWarning:
            print(f"arena: {message}", file=sys.stderr)
        else:
            usual(message, category, *where, **others)  # type: ignore[arg-type]

    warnings.showwarning = show
