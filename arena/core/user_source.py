"""The text of a user's Python file and of the modules beside it that it imports. It travels to workers as it is."""

import ast
import hashlib
import io
import re
import sys
import tokenize
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cached_property
from importlib.util import find_spec
from pathlib import Path

from arena.core.encodings import evident_encoding
from arena.core.errors import InputError

MAX_SOURCE_BYTES = 10_000_000


@dataclass(frozen=True)
class SourceFile:
    module: str  # dotted, from the main file's folder
    path: str
    text: str = field(repr=False)
    is_package: bool = False


@dataclass(frozen=True)
class UserSource:
    stem: str  # of the main file's name
    files: tuple[SourceFile, ...]  # the main file first

    @property
    def path(self) -> str:
        return self.files[0].path

    @cached_property
    def revision(self) -> str:
        """Changes with any of the texts, but not with the folder, the encoding or the line ends."""
        main, *others = self.files
        texts = [main.text, *sorted((file.module, file.text) for file in others)]
        return hashlib.sha256(ascii(texts).encode()).hexdigest()[:16]


def split_file_spec(text: str, suffixes: str = "py") -> tuple[Path, str] | None:
    """The path and the rest of `FILE.py:REST`, or None if the text names no file with a suffix of this pattern."""
    # The path ends at the first suffix before a colon, so the colon of a Windows drive stays in it.
    match = re.fullmatch(rf"(.+?\.(?:{suffixes}))\s*(?::(.*))?", text.strip(), re.IGNORECASE | re.DOTALL)
    return (Path(match[1]), (match[2] or "").strip()) if match else None


def read_source(path: Path, current_folder: bool = False) -> UserSource:
    """With `current_folder`, what is neither beside the file nor installed is looked for there."""
    try:
        path = path.expanduser().resolve()
    except (OSError, RuntimeError, ValueError) as error:
        raise InputError(f"can't read {path}: {error}") from None
    main = SourceFile(path.stem.replace(".", "_"), str(path), _read_text(path))
    files, unread = {main.module: main}, [main]
    while unread:
        for name in _imported_names(unread.pop()):
            chain = _locate(name, path.parent)
            if current_folder and not chain:
                chain = _locate(name, Path.cwd())
                chain = {} if any(is_taken(*each) for each in list(chain.items())[:1]) else chain
            for module, found in chain.items():
                if module not in files:
                    text = _read_text(found) if found.is_file() else ""
                    files[module] = SourceFile(module, str(found), text, is_package=found.name == "__init__.py")
                    unread.append(files[module])
    return UserSource(path.stem, tuple(files.values()))


def is_taken(module: str, path: Path) -> bool:
    """Whether this top-level name means something else to Python than the file."""
    try:
        spec = find_spec(module)
    except ValueError:  # it is loaded, and has no spec
        return True
    if spec is None or spec.origin is None:  # a bare folder, which any file goes before
        return (
            spec is not None and not path.is_file() and str(path.parent) not in (spec.submodule_search_locations or ())
        )
    return Path(spec.origin).resolve() != path.resolve()


def _read_text(path: Path) -> str:
    try:
        with path.open("rb") as file:
            content = file.read(MAX_SOURCE_BYTES + 1)
    except OSError as error:
        raise InputError(f"can't read {path}: {error.strerror}") from None
    if len(content) > MAX_SOURCE_BYTES:
        raise InputError(f"{path} is past the limit of {MAX_SOURCE_BYTES // 10**6} MB for a Python file")
    try:
        encoding = evident_encoding(content) or tokenize.detect_encoding(io.BytesIO(content).readline)[0]
    except SyntaxError:  # the first lines are not UTF-8 either, or declare an encoding that does not exist
        encoding = "utf-8"
    try:
        text = content.decode(encoding)
    except UnicodeDecodeError as error:
        line = content[: error.start].decode(encoding, "replace").count("\n") + 1
        raise InputError(f"can't load {path}, line {line}: it is not {encoding} text; save it as UTF-8") from None
    return re.sub(r"\r{0,2}\n|\r", "\n", text).lstrip("\ufeff").rstrip("\x1a")


def _imported_names(file: SourceFile) -> Iterator[str]:
    """Every dotted name that an import statement of the file may mean, inside functions too."""
    try:
        tree = ast.parse(file.text)
    except (SyntaxError, ValueError, RecursionError):
        return  # it is reported when the file is run
    for node in ast.walk(tree):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            home = file.module.split(".") + ["__init__"] * file.is_package
            parts = (home[: -node.level] if node.level else []) + ([node.module] if node.module else [])
            yield from (".".join([*parts, alias.name]) for alias in node.names)


def _locate(name: str, folder: Path) -> dict[str, Path]:
    """The files in the folder that importing this name runs. A bare folder counts only on the way to a file."""
    parts = name.split(".")
    if parts[0] in sys.stdlib_module_names or parts[0] == "arena":
        return {}
    chain = {}
    for depth, part in enumerate(parts, 1):
        module, plain, package = ".".join(parts[:depth]), folder / f"{part}.py", folder / part / "__init__.py"
        if _is_spelt_so(plain) and not package.is_file():
            chain[module] = plain
            break
        if not _is_spelt_so(package.parent):
            break
        chain[module], folder = package, package.parent
    return chain if any(path.is_file() for path in chain.values()) else {}


def _is_spelt_so(path: Path) -> bool:
    """Imports heed case, even where the file system does not."""
    return path.parent.is_dir() and any(entry.name == path.name for entry in path.parent.iterdir())
