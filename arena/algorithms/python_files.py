"""Algorithms in a user's Python file."""

import inspect
from functools import cache, partial
from pathlib import Path
from types import ModuleType

from arena.algorithms.entry_points import registered
from arena.algorithms.external import Locator, free_name, kind_of, named_class
from arena.algorithms.own_loop import looks_like_solve
from arena.core import Algorithm, InputError
from arena.core.names import look_up
from arena.core.printing import prints_diverted
from arena.core.user_modules import load_module, refusing_errors
from arena.core.user_source import UserSource, read_source


def load_algorithms(path: Path) -> list[Algorithm]:
    """Every algorithm class and solve function in the file, as it is now."""
    source = read_source(path)
    return [_build(source, attribute, {}) for attribute in _defined(source)]


def load_algorithm(path: Path, name: str, settings: dict[str, str]) -> Algorithm:
    """The one of this name, or the file's only one if the name is empty."""
    source = read_source(path)
    if callable(getattr(load_module(source), name, None)):
        return _build(source, name, settings)
    attributes = _defined(source)
    if not name and len(attributes) > 1:
        raise InputError(f"{path} has several algorithms: write {path}:NAME, with one of {', '.join(attributes)}")
    known = {_kind(source, each).name: each for each in attributes} | {each: each for each in attributes}
    return _build(source, look_up(f"algorithm of {path}", name, known) if name else attributes[0], settings)


def text_revision(path: Path) -> str:
    return read_source(path).revision


def _defined(source: UserSource) -> list[str]:
    module = load_module(source)
    found = {thing: name for name, thing in reversed(vars(module).items()) if _is_algorithm(name, thing, module)}
    if not found:
        raise InputError(
            f"{source.path} has no arena.Algorithm with a search method, and no function solve(f, bounds, budget, rng):"
            " `arena new NAME` writes a starter"
        )
    return list(reversed(found.values()))


def _is_algorithm(name: str, thing: object, module: ModuleType) -> bool:
    if name.startswith("_"):
        return False
    if inspect.isfunction(thing):
        return thing.__module__ == module.__name__ and looks_like_solve(thing)
    if isinstance(thing, type) and issubclass(thing, Algorithm):
        return thing.__module__ == module.__name__ and thing.search is not Algorithm.search
    return False


def _build(source: UserSource, attribute: str, settings: dict[str, str]) -> Algorithm:
    kind = _kind(source, attribute)
    with refusing_errors(source), prints_diverted():
        algorithm = kind()
        hash(algorithm)  # jobs are keyed by it
        try:
            return algorithm.with_params(settings)
        except InputError as error:
            refusal = error  # the fault is in the settings, not in the file
    raise refusal


def _kind(source: UserSource, attribute: str) -> type[Algorithm]:
    module = load_module(source)
    with refusing_errors(source):
        return _named_class(source, module, attribute)


@cache  # algorithms are equal only if their classes are the same
def _named_class(source: UserSource, module: ModuleType, attribute: str) -> type[Algorithm]:
    thing = getattr(module, attribute)
    kind = kind_of(thing)
    name = kind.name if isinstance(thing, type) else source.stem if attribute == "solve" else attribute
    # What it inherits from the catalogue may be revised too.
    revision = f"{source.revision}-{attribute}-{kind.revision}"
    locator = Locator(f"{source.path}:{attribute}", partial(_kind, source, attribute))
    return named_class(kind, free_name(name, source.stem, tuple(registered())), revision, locator)
