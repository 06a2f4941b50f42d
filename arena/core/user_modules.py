"""Running a user's source as a module, on any machine, with tracebacks that show its lines.

Each version of a source gets a package of its own, so that two files with a `helpers.py` each, or one file before and
after an edit, can live in one process. An objective's modules keep their own names where they can, as pickles,
Numba's cache and child processes all know a module by its name.
"""

import builtins
import linecache
import re
import sys
import traceback
import zlib
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from importlib import import_module
from importlib.abc import Loader, MetaPathFinder
from importlib.machinery import ModuleSpec
from pathlib import Path
from types import ModuleType
from typing import Any

from arena.core.errors import InputError
from arena.core.printing import prints_diverted
from arena.core.user_source import SourceFile, UserSource, is_taken

_RELATIVE_IMPORT = re.compile(r"^\s*from\s+\.", re.MULTILINE)


def load_module(source: UserSource) -> ModuleType:
    """The main file's module, in a package of its own. A process runs each version of a source once."""
    package = f"arena_user_{zlib.crc32(ascii(source.path).encode()):x}_{source.revision}"
    if package not in sys.modules:
        sys.meta_path.insert(0, _Importer(package, source))
    return _imported(f"{package}.{source.files[0].module}", source)


def load_by_name(source: UserSource, replace: bool) -> ModuleType:
    """The main file's module under its own name, if the names of the source are free.

    With `replace`, the sources that were loaded in this way before give their names up to it.
    """
    held = _by_name.files
    if any(held.get(file.module, file) != file for file in source.files):
        if not replace:
            return load_module(source)
        for name in held:
            sys.modules.pop(name, None)
        held.clear()
    new = [file for file in source.files if file.module not in held]
    if any(_needs_a_package(file) for file in new if "." not in file.module):
        return load_module(source)
    held.update({file.module: file for file in new})
    if _by_name not in sys.meta_path:
        sys.meta_path.insert(0, _by_name)
    return _imported(source.files[0].module, source)


def _needs_a_package(file: SourceFile) -> bool:
    is_relative = not file.is_package and _RELATIVE_IMPORT.search(file.text)
    return bool(is_relative) or is_taken(file.module, Path(file.path))


def _imported(name: str, source: UserSource) -> ModuleType:
    for file in source.files:
        # With no time of change, the entry is never checked against the disk.
        linecache.cache[file.path] = (len(file.text), None, [f"{line}\n" for line in file.text.split("\n")], file.path)
    if (folder := str(Path(source.path).parent)) not in sys.path:
        sys.path.append(folder)  # for what is not Python text, such as a compiled module
    with refusing_errors(source), prints_diverted():
        return import_module(name)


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


def _run(file: SourceFile, module: ModuleType) -> None:
    module.__file__ = file.path
    exec(compile(file.text, file.path, "exec", dont_inherit=True), vars(module))


class _ByName(MetaPathFinder, Loader):
    def __init__(self) -> None:
        self.files: dict[str, SourceFile] = {}

    def find_spec(self, name: str, path: Sequence[str] | None, target: ModuleType | None = None) -> ModuleSpec | None:
        if (file := self.files.get(name)) is None:
            return None
        spec = ModuleSpec(name, self, origin=file.path)
        spec.submodule_search_locations = [str(Path(file.path).parent)] if file.is_package else None
        return spec

    def exec_module(self, module: ModuleType) -> None:
        _run(self.files[module.__name__], module)


_by_name = _ByName()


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
            vars(module).update(__builtins__=vars(builtins) | {"__import__": self._import})
            _run(file, module)

    def _import(self, name: str, globals: Any = None, locals: Any = None, fromlist: Any = (), level: int = 0) -> Any:
        own = f"{self._package}.{name.partition('.')[0]}"
        file = None if level else self._files.get(own)
        # A file called cma.py that imports cma means the library.
        if file and (file.is_package or own != (globals or {}).get("__name__")):
            globals, level = {"__package__": self._package}, 1
        return builtins.__import__(name, globals, locals, fromlist, level)
