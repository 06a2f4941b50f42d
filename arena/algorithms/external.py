"""Algorithms from outside the catalogue: the name and revision that they get, and how they reach a worker."""

import inspect
from collections.abc import Callable
from dataclasses import dataclass, fields
from typing import Any

from arena.algorithms.catalogue import catalogue, shell_safe
from arena.algorithms.own_loop import kind_of_solve
from arena.core import Algorithm, InputError, RunError
from arena.core.names import fold

# As a field, one of these would hide what tells an algorithm's runs from another's.
_NOT_FOR_FIELDS = ("name", "title", "origin", "revision", "label", "params", "parameters", "description", "check")


@dataclass(frozen=True)
class Locator:
    spec: str  # the ALGO text that finds it
    # Gives the class again in another process. It is pickled, so it is a module's function or a partial of one.
    find: Callable[[], type[Algorithm]]


def kind_of(thing: object) -> type[Algorithm]:
    """The class of an algorithm that is given as a class or as a solve function."""
    if not (isinstance(thing, type) and issubclass(thing, Algorithm)):
        if isinstance(thing, type) or not callable(thing):
            what = getattr(thing, "__name__", f"a value of type {type(thing).__name__}")
            raise InputError(f"{what} is neither an arena.Algorithm nor a function (f, bounds, budget, rng)")
        return kind_of_solve(thing)
    if thing.search is Algorithm.search:
        raise InputError(f"{thing.__name__} has no method search(self, space, budget, rng)")
    if not (isinstance(thing.name, str) and thing.name.strip() and thing.name.isprintable()):
        raise InputError(f"the name of {thing.__name__} must be a line of text, not {thing.name!r}")
    for base in reversed(thing.__mro__):
        if issubclass(base, Algorithm) and "__dataclass_fields__" not in vars(base) and inspect.get_annotations(base):
            dataclass(frozen=True)(base)  # the decorator is easily forgotten
    for declared in fields(thing):
        if declared.name in _NOT_FOR_FIELDS:
            raise InputError(f"{thing.__name__} can't have a parameter {declared.name}: rename it, or drop its type")
    thing.parameters()  # refuses a field with no usable default
    return thing


def named_class(kind: type[Algorithm], name: str, revision: str, locator: Locator) -> type[Algorithm]:
    """A subclass under this name and revision. Credits that it only inherits from the catalogue are dropped."""
    credits = {key: str(vars(kind).get(key, "")) for key in ("title", "origin")}
    identity = {"name": name, "revision": revision, "stand_in": False, "_locator": locator}
    plumbing = {"__doc__": kind.description(), "__module__": kind.__module__, "__reduce__": _reduce}
    return type(kind.__name__, (kind,), credits | identity | plumbing)


def locator_of(algorithm: Algorithm) -> Locator | None:
    return vars(type(algorithm)).get("_locator")


def free_name(name: str, home: str, also_taken: tuple[str, ...] = ()) -> str:
    """The name, or `name@home` if it could be taken for another algorithm's, or for one with parameters."""
    taken = {fold(spelling) for known in (*catalogue(), *also_taken) for spelling in (known, shell_safe(known))}
    return f"{name}@{home}" if fold(name) in taken or ":" in name else name


def _reduce(algorithm: Algorithm) -> tuple[Any, ...]:
    locator = locator_of(algorithm)
    assert locator is not None
    values = {declared.name: getattr(algorithm, declared.name) for declared in fields(algorithm) if declared.init}
    return _revive, (locator.find, algorithm.revision, values)


def _revive(find: Callable[[], type[Algorithm]], revision: str, values: dict[str, Any]) -> Algorithm:
    kind = find()
    if kind.revision != revision:
        raise RunError(f"a worker has revision {kind.revision} of {kind.name}, and this is {revision}")
    return kind(**values)
