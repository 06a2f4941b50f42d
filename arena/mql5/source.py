"""The text of a program and of all its headers. It travels to workers as it is, so they need none of the files."""

import hashlib
from dataclasses import dataclass, field
from functools import cached_property, lru_cache
from pathlib import Path

from arena.mql5.errors import Position
from arena.mql5.files import Disk
from arena.mql5.parser import parse
from arena.mql5.preprocessor import File, preprocess
from arena.mql5.syntax import Node

# Raise it when a change to this package alters the results of a program.
_COMPILER_REVISION = 1


@dataclass(frozen=True)
class Source:
    files: tuple[File, ...] = field(repr=False)  # the main file first
    includes: tuple[int, ...]  # the file that each #include meant, in the order in which they are met

    @property
    def path(self) -> str:
        return self.files[0].path

    @cached_property
    def revision(self) -> str:
        """Changes with any of the texts, but not with the folder, the encoding or the line ends."""
        identity = _COMPILER_REVISION, self.includes, [file.text for file in self.files]
        return hashlib.sha256(ascii(identity).encode()).hexdigest()[:16]

    def tree(self) -> list[Node]:
        return _tree(self)


@lru_cache(1)  # a file is searched for its classes, and then compiled
def _tree(source: Source) -> list[Node]:
    includes = iter(source.includes)
    return parse(preprocess(source.files[0], lambda written, at: source.files[next(includes)]))


def read_source(path: Path) -> Source:
    """The file and its headers as they are now. Nothing is compiled or run."""
    disk, includes = Disk(path), []

    def file(number: int) -> File:
        return File(str(disk.paths[number]), disk.texts[number])

    def include(written: str, at: Position) -> File:
        includes.append(disk.include(written, at))
        return file(includes[-1])

    preprocess(file(0), include)
    return Source(tuple(map(file, range(len(disk.paths)))), tuple(includes))
