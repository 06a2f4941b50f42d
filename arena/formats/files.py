"""Writing a set of files so that an interruption, a full disk or a file in use leaves all the old ones whole."""

import os
import shutil
import signal
import threading
from collections.abc import Iterator, Mapping
from contextlib import contextmanager, suppress
from pathlib import Path

from arena.core import InputError, RunError


def prepare_folder(folder: Path) -> None:
    """Make the folder, or refuse it, before the work whose results it is to hold."""
    # Not by `tempfile`, which on Windows tries name after name for ever in a folder that can't be written.
    probe = folder / f".probe-{os.urandom(8).hex()}"
    try:
        folder.mkdir(parents=True, exist_ok=True)
        probe.touch(exist_ok=False)
        probe.unlink()
    except OSError as error:
        raise InputError(f"can't write to the folder {folder}: {error.strerror}") from None


def write_together(contents: Mapping[Path, str | bytes]) -> None:
    """Replace all the files, or none. Text is written as UTF-8."""
    drafts = {path: path.with_name(f".{path.name}.draft") for path in contents}
    try:
        for path, content in contents.items():
            with _writing(path):
                path.parent.mkdir(parents=True, exist_ok=True)
                with drafts[path].open("wb") as file:
                    file.write(content if isinstance(content, bytes) else content.encode(_encoding(path)))
                    file.flush()
                    os.fsync(file.fileno())
        with _interrupts_ignored():
            _put_in_place(drafts)
    finally:
        for draft in drafts.values():
            _discard(draft)


def _encoding(path: Path) -> str:
    """Without a byte-order mark, Excel reads a CSV file in the system's code page."""
    return "utf-8-sig" if path.suffix.lower() == ".csv" else "utf-8"


def _put_in_place(drafts: Mapping[Path, Path]) -> None:
    """Windows won't replace a file that is open, so the old ones are copied first, to be put back in that case."""
    copies = {path: path.with_name(f".{path.name}.old") for path in list(drafts)[:-1] if path.exists()}
    replaced = []
    try:
        for path, copy in copies.items():
            with _writing(path):
                shutil.copyfile(path, copy)
        for path, draft in drafts.items():
            with _writing(path):
                draft.replace(path)
            replaced.append(path)
    except RunError:
        for path in replaced:
            with suppress(OSError):  # a copy that can't be put back stays beside its file
                if path in copies:
                    copies.pop(path).replace(path)
                else:
                    path.unlink()
        raise
    finally:
        for copy in copies.values():
            _discard(copy)


@contextmanager
def _writing(path: Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        may_be_open = isinstance(error, PermissionError) and os.path.isfile(path)  # noqa: PTH113 (it never raises)
        advice = ". If it is open in a program such as Excel, close it and try again" if may_be_open else ""
        raise RunError(f"can't write {path}: {error.strerror}{advice}") from None


def _discard(path: Path) -> None:
    with suppress(OSError):
        path.unlink()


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
