"""The algorithms that come with arena."""

import pkgutil
from functools import cache
from importlib import import_module

from arena.core import Algorithm

FAMILIES = ("evolutionary", "swarm", "social", "physical", "local", "hybrid", "baselines")


@cache
def catalogue() -> dict[str, type[Algorithm]]:
    """Every algorithm with a title in the folders of FAMILIES, by name."""
    found = {}
    for family in FAMILIES:
        package = import_module(f"arena.algorithms.{family}")
        for entry in pkgutil.iter_modules(package.__path__, f"{package.__name__}."):
            for thing in vars(import_module(entry.name)).values():
                if isinstance(thing, type) and issubclass(thing, Algorithm) and thing.title:
                    found[thing.name] = thing
    return dict(sorted(found.items(), key=lambda item: item[0].casefold()))


def family_of(kind: type[Algorithm]) -> str | None:
    """The folder of an algorithm of the catalogue."""
    return kind.__module__.split(".")[2] if catalogue().get(kind.name) is kind else None


def shell_safe(name: str) -> str:
    """The alias of a name with brackets: `(P+O)ES` is `P+O-ES`."""
    return name.replace("(", "").replace(")", "-")
