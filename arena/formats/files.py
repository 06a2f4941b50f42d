"""Writing a set of files so that an interruption or a full disk leaves the old ones whole."""

import os
import signal
import tempfile
import threading
from collections.abc import Iterator, Mapping
from contextlib import contextmanager, suppress
from pathlib import Path

from arena.core import InputError, RunError


def prepare_folder(folder: Path) -> None:
    """Make the folder, or refuse it, before the work whose results it is to hold."""
    try:
        folder.mkdir(parents=True, exist_ok=True)
        tempfile.TemporaryFile(dir=folder).close()
    except OSError as error:
        raise InputError(f"can't write to the folder {folder}: {error.strerror}") from None


def write_together(texts: Mapping[Path, str]) -> None:
    """Write every file under a hidden name first, and only then rename them all."""
    drafts = {path: path.with_name(f".{path.name}.draft") for path in texts}
    try:
        for path, text in texts.items():
            path.parent.mkdir(parents=True, exist_ok=True)
            with drafts[path].open("wb") as file:
                file.write(text.encode())
                file.flush()
                os.fsync(file.fileno())
        with _interrupts_ignored():
            for path, draft in drafts.items():
                draft.replace(path)
    except OSError as error:
        raise RunError(f"can't write {path}: {error.strerror}") from None
    finally:
        for draft in drafts.values():
            with suppress(OSError):
                draft.unlink()


@contextmanager
def _interrupts_ignored() -> Iterator[None]:
    in_main_thread = threading.current_thread() is threading.main_thread()  # the only one that they reach
    kinds = (signal.SIGINT, signal.SIGTERM) if in_main_thread else ()
    usual = {kind: signal.signal(kind, signal.SIG_IGN) for kind in kinds}
    try:
        yield
    finally:
        for kind, handler in usual.items():
            signal.signal(kind, handler)
