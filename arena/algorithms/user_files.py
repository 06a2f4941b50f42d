"""Algorithms in a user's own file, be it Python or MQL5."""

import re
from importlib import import_module
from pathlib import Path
from types import ModuleType

from arena.core import Algorithm

# The path ends at the first suffix before a colon, so the colon of a Windows drive stays in it.
_FILE_SPEC = re.compile(r"(.+?\.(?:py|mqh))\s*(?::(.*))?", re.IGNORECASE | re.DOTALL)


def split_algorithm_file(text: str) -> tuple[Path, str] | None:
    """The path and the rest of `FILE.py:REST` or `FILE.mqh:REST`, or None if the text names no such file."""
    match = _FILE_SPEC.fullmatch(text.strip())
    return (Path(match[1]), (match[2] or "").strip()) if match else None


def load_algorithms(path: Path) -> list[Algorithm]:
    """Every algorithm in the file, as it is now."""
    return _loader(path).load_algorithms(path)


def load_algorithm(path: Path, name: str, settings: dict[str, str]) -> Algorithm:
    """The one of this name, or the file's only one if the name is empty."""
    return _loader(path).load_algorithm(path, name, settings)


def text_revision(path: Path) -> str:
    """What the revisions of the file's algorithms start with. The file is not run."""
    return _loader(path).text_revision(path)


def _loader(path: Path) -> ModuleType:
    # Most commands meet no MQL5, and come up faster without its parser.
    return import_module(f"arena.algorithms.{'mql5' if path.suffix.lower() == '.mqh' else 'python'}_files")
