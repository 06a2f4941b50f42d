"""Running a user's source as a module, on any machine, with tracebacks that show its lines.

Each version of a source gets a package of its own, so that two files with a `helpers.py` each, or one file before and
after an edit, can live in one process.
"""

import builtins
import linecache
import os
import sys
import traceback
import zlib
from collections.abc import Iterator, Sequence
from contextlib import ExitStack, contextmanager, redirect_stdout, suppress
from importlib import import_module
from importlib.abc import Loader, MetaPathFinder
from importlib.machinery import ModuleSpec
from pathlib import Path
from types import ModuleType
from typing import Any

from arena.core.errors import InputError
from arena.core.user_source import UserSource


def load_module(source: UserSource) -> ModuleType:
    """The main file's module. A process runs each version of a source once."""
    for file in source.files:
        # With no time of change, the entry is never checked against the disk.
        linecache.cache[file.path] = (len(file.text), None, [f"{line}\n" for line in file.text.split("\n")], file.path)
    package = f"arena_user_{zlib.crc32(ascii(source.path).encode()):x}_{source.revision}"
    if package not in sys.modules:
        sys.meta_path.insert(0, _Importer(package, source))
    if (folder := str(Path(source.path).parent)) not in sys.path:
        sys.path.append(folder)  # for what is not Python text, such as a compiled module
    with refusing_errors(source), prints_diverted():
        return import_module(f"{package}.{source.files[0].module}")


@contextmanager
def refusing_errors(source: UserSource) -> Iterator[None]:
    """Turn what the user's code raises into one line, which has the user's own line in it."""
    try:
        yield
    except (Exception, SystemExit) as error:
        paths = {file.path for file in source.files}
        frames = [(each.filename, each.lineno, each.line) for each in traceback.extract_tb(error.__traceback__)]
        cause = str(error)
        if isinstance(error, SyntaxError) and error.filename in paths:
            frames.append((error.filename, error.lineno, linecache.getline(error.filename, error.lineno or 0)))
            cause = error.msg
        elif isinstance(error, SystemExit):
            cause = 'it exits when loaded; put its own work under `if __name__ == "__main__":`'
        if not isinstance(error, InputError):
            cause = f"{type(error).__name__}: {cause}"
        places = [
            f"{path}, line {number}, `{(line or '').strip()[:200]}`" for path, number, line in frames if path in paths
        ]
        raise InputError(f"can't load {places[-1] if places else source.path}: {' '.join(cause.split())}") from error


@contextmanager
def prints_diverted() -> Iterator[None]:
    """Send to stderr what a user's code prints, from C or a child process too: stdout is for results."""
    with ExitStack() as stack:
        with suppress(OSError, AttributeError):  # a program with no console has no such streams
            sys.stdout.flush()
            usual = os.dup(1)
            stack.callback(os.close, usual)
            stack.callback(os.dup2, usual, 1)
            os.dup2(2, 1)
            stack.callback(sys.stdout.flush)
        stack.enter_context(redirect_stdout(sys.stderr))
        yield


class _Importer(MetaPathFinder, Loader):
    def __init__(self, package: str, source: UserSource) -> None:
        self._package = package
        self._files = {f"{package}.{file.module}": file for file in source.files}

    def find_spec(self, name: str, path: Sequence[str] | None, target: ModuleType | None = None) -> ModuleSpec | None:
        if name == self._package:
            return ModuleSpec(name, self, is_package=True)
        file = self._files.get(name)
        return ModuleSpec(name, self, origin=file.path, is_package=file.is_package) if file else None

    def exec_module(self, module: ModuleType) -> None:
        if file := self._files.get(module.__name__):
            vars(module).update(__file__=file.path, __builtins__=vars(builtins) | {"__import__": self._import})
            exec(compile(file.text, file.path, "exec", dont_inherit=True), vars(module))

    def _import(self, name: str, globals: Any = None, locals: Any = None, fromlist: Any = (), level: int = 0) -> Any:
        own = f"{self._package}.{name.partition('.')[0]}"
        file = None if level else self._files.get(own)
        # A file called cma.py that imports cma means the library.
        if file and (file.is_package or own != (globals or {}).get("__name__")):
            globals, level = {"__package__": self._package}, 1
        return builtins.__import__(name, globals, locals, fromlist, level)
