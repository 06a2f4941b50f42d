"""Reading a program's files as people save them, and finding a header as MetaEditor does on Windows."""

import re
import unicodedata
from pathlib import Path

from arena.core import InputError
from arena.core.encodings import evident_encoding
from arena.mql5.errors import Position, refusal
from arena.mql5.limits import MAX_FILES, MAX_SOURCE_BYTES

_SUFFIXES = (".mqh", ".mq5", ".mq4")


class Disk:
    """The files of one program, numbered as they are first included. The main file is number 0."""

    def __init__(self, main: Path) -> None:
        self.paths: list[Path] = []
        self.texts: list[str] = []
        self._bytes_left = MAX_SOURCE_BYTES
        self._found: dict[tuple[str, str], int] = {}
        try:
            main = main.expanduser().resolve()
        except (OSError, RuntimeError, ValueError) as error:
            raise InputError(f"can't read {main}: {error}") from None
        self._read(main)

    def include(self, written: str, at: Position) -> int:
        """The number of the file that `"name"` or `<name>` means at this place."""
        if (written, at.path) not in self._found:
            self._found[written, at.path] = self._find(written, at)
        return self._found[written, at.path]

    def _find(self, written: str, at: Position) -> int:
        name = written[1:-1].strip()
        if not name.lower().endswith(_SUFFIXES):
            raise refusal(at, f"can't include {written}: only {', '.join(_SUFFIXES)} files are read")
        folder = Path(at.path).parent if written[0] == '"' else self._root()
        if folder is None:
            raise refusal(at, f"can't find {written}: there is no folder named Include at or above {self.paths[0]}")
        path = _descend(folder, name)
        if path is None or not path.is_file():
            raise refusal(at, f"can't find {written} in {folder}")
        if (path := path.resolve()) not in self.paths:
            try:
                self._read(path)
            except InputError as error:
                raise refusal(at, str(error)) from None
        return self.paths.index(path)

    def _root(self) -> Path | None:
        for folder in self.paths[0].parents:
            found = folder if _plain(folder.name) == "include" else _descend(folder, "Include")
            if found and found.is_dir():
                return found
        return None

    def _read(self, path: Path) -> None:
        if len(self.paths) == MAX_FILES:
            raise InputError(f"{path} takes the program past the limit of {MAX_FILES} files")
        try:
            with path.open("rb") as file:
                content = file.read(self._bytes_left + 1)
        except OSError as error:
            raise InputError(f"can't read {path}: {error.strerror}") from None
        self._bytes_left -= len(content)
        if self._bytes_left < 0:
            raise InputError(f"{path} takes the program past the limit of {MAX_SOURCE_BYTES // 10**6} MB of source")
        self.paths.append(path)
        self.texts.append(re.sub(r"\r{0,2}\n|\r", "\n", _decode(content)).lstrip("\ufeff").rstrip("\x1a"))


def _decode(content: bytes) -> str:
    if encoding := evident_encoding(content):
        return content.decode(encoding, "replace")
    try:
        return content.decode("utf-8")
    except UnicodeDecodeError:
        return content.decode("cp1251", "replace")


def _descend(folder: Path, name: str) -> Path | None:
    """Each part is picked from what its folder lists, so no name can lead to a drive, a device or another machine."""
    for part in re.split(r"[\\/]", name):
        if part == "..":
            folder = folder.parent
        elif part not in ("", "."):
            try:
                alike = sorted(entry.name for entry in folder.iterdir() if _plain(entry.name) == _plain(part))
            except OSError:
                return None
            if not alike:
                return None
            folder /= part if part in alike else alike[0]
    return folder


def _plain(name: str) -> str:
    return unicodedata.normalize("NFC", name).casefold()  # macOS may store a letter and its accent apart
