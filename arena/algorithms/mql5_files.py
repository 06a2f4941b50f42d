"""Algorithms in a user's MQL5 file, written for the base class `C_AO` of A. Dik's articles."""

import keyword
import math
import re
from collections.abc import Iterator
from dataclasses import make_dataclass
from functools import cache, partial
from pathlib import Path
from typing import TYPE_CHECKING, Any, ClassVar

import numpy as np

from arena.algorithms.entry_points import registered
from arena.algorithms.external import Locator, free_name, named_class
from arena.core import Algorithm, InputError, Search, Space, param
from arena.core.hints import Hints
from arena.core.limits import MAX_POPULATION, check_count
from arena.core.names import fold, look_up
from arena.mql5 import Source, algorithm_classes, read_source

if TYPE_CHECKING:
    from arena.mql5.driver import Driver


class Mql5Algorithm(Algorithm):
    """Its fields are the file's `params`, in their order. The first is `pop_size`, whatever the file calls it."""

    _driver: ClassVar["Driver"]

    def check(self) -> None:
        check_count(self.parameters()[0].name, self.population, MAX_POPULATION)

    def search(self, space: Space, budget: int, rng: np.random.Generator) -> Search:
        return self.search_with_hints(space, budget, rng, Hints(np.empty((0, space.dimension)), np.empty(0)))

    def search_with_hints(self, space: Space, budget: int, rng: np.random.Generator, hints: Hints) -> Search:
        values = [(getattr(self, each.attribute), each.default) for each in self.parameters()]
        changes = {place: value for place, (value, default) in enumerate(values) if value != default}
        return self._driver.search(changes, space, budget, rng, hints)


def load_algorithms(path: Path) -> list[Algorithm]:
    source = read_source(path)
    return [_kind(source, name)() for name in algorithm_classes(source)]


def load_algorithm(path: Path, name: str, settings: dict[str, str]) -> Algorithm:
    source = read_source(path)
    classes = {each: each for each in algorithm_classes(source)}
    if not name and len(classes) > 1:
        raise InputError(f"{path} has several algorithms: write {path}:NAME, with one of {', '.join(classes)}")
    chosen = look_up(f"class of {path}", name, classes) if name else next(iter(classes))
    return _kind(source, chosen)().with_params(settings)


def text_revision(path: Path) -> str:
    return read_source(path).revision


@cache  # algorithms are equal only if their classes are the same
def _kind(source: Source, class_name: str) -> type[Algorithm]:
    from arena.mql5.driver import Driver  # it loads LLVM, which most commands don't need

    driver = Driver(source, class_name)
    description = driver.describe()
    title = _one_line(description.title)
    namespace = {"_driver": driver, "title": title, "__doc__": title or class_name}
    fields = list(_fields(description.parameters, source))
    kind = make_dataclass(class_name, fields, bases=(Mql5Algorithm,), namespace=namespace, frozen=True)
    name = free_name(_one_line(description.name) or class_name, Path(source.path).stem, tuple(registered()))
    locator = Locator(f"{source.path}:{class_name}", partial(_kind, source, class_name))
    return named_class(kind, name, f"{source.revision}-{class_name}", locator)


def _fields(parameters: tuple[tuple[str, float], ...], source: Source) -> Iterator[tuple[str, type, Any]]:
    """Each gets a name that can be written in `NAME=VALUE,...`, and that no other has."""
    taken: set[str] = set()
    for place, (given, value) in enumerate(parameters):
        name = re.sub("[,=:]", "_", _one_line(given)) or f"param{place}"
        while name in taken or (place and fold(name) == fold("popSize")):
            name += f"_{place}"
        taken.add(name)
        if not math.isfinite(value):
            raise InputError(f"{source.path}: the parameter {name} must be finite, not {value}")
        if place:
            yield _attribute(name, place), float, param(value, name=name)
        else:
            yield "pop_size", int, param(int(value), name=name)


def _attribute(name: str, place: int) -> str:
    is_usable = re.fullmatch("[A-Za-z][A-Za-z0-9_]*", name) and not keyword.iskeyword(name)
    return name if is_usable and not hasattr(Algorithm, name) else f"_param{place}"


def _one_line(text: str) -> str:
    return " ".join("".join(letter if letter.isprintable() else " " for letter in text).split())
