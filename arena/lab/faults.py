"""An error as text for the user, and as something that can leave a worker."""

import pickle
import sysconfig
import traceback
from contextlib import suppress
from pathlib import Path
from typing import Any

import cloudpickle

from arena.core import ArenaError, InputError, Result, RunError
from arena.core.notices import warn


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


class FirstError:
    """Shows the first error that was skipped, once for any number of runs."""

    _is_shown = False

    def show(self, so_far: Result | None) -> None:
        if so_far and so_far.first_error and not self._is_shown:
            self._is_shown = True
            warn(f"a point that fails ranks worst, and only the first error is shown: {so_far.first_error}")


class Portable:
    """Is unpickled as a RunError that explains the error, and that is of the error's own class too if that can be.

    Not every error can be pickled, and none with its traceback.
    """

    def __init__(self, error: BaseException) -> None:
        self._error = error

    def __reduce__(self) -> tuple[Any, ...]:
        error, text = self._error, explain(self._error)
        if isinstance(error, KeyboardInterrupt):
            return KeyboardInterrupt, ()
        if isinstance(error, ArenaError) or not isinstance(error, Exception):
            return InputError if isinstance(error, InputError) else RunError, (text,)
        for content in ((error.args, vars(error)), ((), {})):
            with suppress(Exception):
                return _rebuilt, (text, cloudpickle.dumps((type(error), *content)))
        return RunError, (text,)


def _rebuilt(text: str, pickled: bytes) -> RunError:
    try:
        kind, args, attributes = pickle.loads(pickled)
        methods = {"__str__": lambda _: text, "__reduce__": lambda _: (_rebuilt, (text, pickled))}
        both: Any = type(RunError.__name__, (kind, RunError), methods | {"__module__": "arena"})
        error = both.__new__(both, *args)  # its own __init__ may take other arguments
        error.args = args
        vars(error).update(attributes)
    except Exception:
        return RunError(text)
    return error
