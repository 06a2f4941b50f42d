"""Algorithms that installed packages register."""

import sys
from functools import cache, partial
from importlib.metadata import EntryPoint, entry_points
from pathlib import Path

from arena.algorithms.external import Locator, free_name, kind_of, named_class
from arena.core import Algorithm, InputError
from arena.core.names import look_up
from arena.core.printing import prints_diverted
from arena.core.user_source import read_source

GROUP = "arena.algorithms"


@cache
def registered() -> dict[str, EntryPoint]:
    """By the name that each gets here. None of them is loaded."""
    found: dict[str, EntryPoint] = {}
    for entry in sorted(entry_points(group=GROUP), key=lambda entry: entry.value):
        found[free_name(entry.name, entry.module.partition(".")[0], tuple(found))] = entry
    return found


@cache
def registered_kind(name: str) -> type[Algorithm]:
    entry = look_up("registered algorithm", name, registered())
    try:
        with prints_diverted():
            kind = kind_of(entry.load())
            kind()
    except (Exception, SystemExit) as error:
        cause = " ".join(f"{type(error).__name__}: {error}".split())
        raise InputError(f"can't load {name}, which is registered as {entry.value}: {cause}") from error
    # A package that is installed for editing changes with no new version.
    file = getattr(sys.modules[entry.module], "__file__", None) or ""
    text = read_source(Path(file)).revision if file.endswith(".py") else ""
    revision = f"{entry.dist.version if entry.dist else ''}-{text}-{kind.revision}"
    return named_class(kind, name, revision, Locator(name, partial(registered_kind, name)))
