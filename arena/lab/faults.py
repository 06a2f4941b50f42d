"""An error as text for the user, and as something that can leave a worker."""

import sysconfig
import traceback
from pathlib import Path

from arena.core import ArenaError, InputError, RunError


def explain(error: BaseException) -> str:
    """The error, then the last line of the user's own code on the way to it, or else the line that raised it."""
    if isinstance(error, ArenaError):
        return str(error)
    summary = f"{type(error).__name__}: {error}".removesuffix(": ")
    frames = traceback.extract_tb(error.__traceback__)
    if not frames:
        return summary
    libraries = (str(Path(__file__).parent.parent), *map(sysconfig.get_path, ("stdlib", "purelib", "platlib")), "<")
    own = [
        frame for frame in frames if Path(frame.filename).suffix == ".py" and not frame.filename.startswith(libraries)
    ]
    frame = (own or frames)[-1]
    return f"{summary}\n  {frame.filename}, line {frame.lineno}, in {frame.name}\n    {frame.line or ''}".rstrip()


def portable(error: BaseException) -> ArenaError:
    """Not every error can be pickled, and none with its traceback."""
    return (InputError if isinstance(error, InputError) else RunError)(explain(error))
