"""Telling apart algorithms of one name that come from different files."""

from collections import defaultdict
from collections.abc import Collection, Iterable
from dataclasses import fields
from functools import cache
from pathlib import Path

from arena.algorithms.external import locator_of, named_class
from arena.core import Algorithm


def file_spec_of(algorithm: Algorithm) -> str | None:
    """FILE:NAME, if it comes from a user's file."""
    locator = locator_of(algorithm)
    return locator.spec if locator and path_of(locator.spec).is_absolute() else None


def path_of(spec: str) -> Path:
    return Path(spec.rpartition(":")[0])


def plain_label(algorithm: Algorithm) -> str:
    """Its label, less whatever was added to tell it from a namesake."""
    return super(type(algorithm), algorithm).label if locator_of(algorithm) else algorithm.label  # type: ignore[misc]


def distinct_labels(name: str, label: str, specs: Collection[str]) -> dict[str, str]:
    """The label for each FILE:NAME, with as little of the path as tells it from the others: `Mine@fast:sigma=2`."""
    paths = {spec: path_of(spec).with_suffix("").parts for spec in specs}
    spellings = [
        {spec: "/".join(parts[-depth:]) for spec, parts in paths.items()}
        for depth in range(1, max(map(len, paths.values()), default=0))
    ]
    spellings += [{spec: Path(spec).name for spec in specs}, {spec: spec for spec in specs}]
    places = next(each for each in spellings if len(set(each.values())) == len(specs))
    return {spec: f"{name.partition('@')[0]}@{place}{label.removeprefix(name)}" for spec, place in places.items()}


def told_apart(algorithms: Iterable[Algorithm]) -> list[Algorithm]:
    """The same algorithms, under labels that say which file is meant where two files have one name."""
    algorithms = list(algorithms)
    specs = defaultdict(set)
    for algorithm in algorithms:
        if spec := file_spec_of(algorithm):
            specs[algorithm.name].add(spec)

    def renamed(algorithm: Algorithm) -> Algorithm:
        spec, name = file_spec_of(algorithm), algorithm.name
        if spec is None or len(specs[name]) == 1:
            return algorithm
        kind = _shown_as(type(algorithm), distinct_labels(name, name, specs[name])[spec])  # type: ignore[arg-type]
        return kind(**{each.name: getattr(algorithm, each.name) for each in fields(algorithm) if each.init})

    return list(map(renamed, algorithms))


@cache  # algorithms are equal only if their classes are the same
def _shown_as(kind: type[Algorithm], shown: str) -> type[Algorithm]:
    """Its name stays, as the store keeps its runs under that."""

    def label(algorithm: Algorithm) -> str:
        return shown + plain_label(algorithm).removeprefix(algorithm.name)

    renamed = named_class(kind.__bases__[0], kind.name, str(kind.revision), vars(kind)["_locator"])
    renamed.label = property(label)  # type: ignore[assignment, method-assign]
    return renamed
