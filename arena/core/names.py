"""Finding a thing by a name that a user typed."""

from collections.abc import Collection, Mapping
from difflib import get_close_matches
from typing import TypeVar

from arena.core.errors import InputError

Thing = TypeVar("Thing")
_FEW = 12


def fold(name: str) -> str:
    """Names are equal whatever their case and underscores, so `inh_probab` is `inhProbab`."""
    return name.strip().replace("_", "").casefold()


def look_up(what: str, name: str, things: Mapping[str, Thing]) -> Thing:
    """The thing of that name, or an error that offers the nearest right names."""
    if name in things:
        return things[name]
    spellings = {fold(known): known for known in things}
    if fold(name) in spellings:
        return things[spellings[fold(name)]]
    raise unknown(what, name, things)


def unknown(what: str, name: str, things: Collection[str]) -> InputError:
    spellings = {fold(known): known for known in things}
    nearest = [spellings[match] for match in get_close_matches(fold(name), spellings, n=3, cutoff=0.5)]
    if nearest:
        hint = f"did you mean {' or '.join(nearest)}?"
    elif things:
        hint = f"choose from {', '.join(list(things)[:_FEW])}{', ...' if len(things) > _FEW else ''}"
    else:
        hint = "there are none"
    return InputError(f"unknown {what} {name!r}: {hint}")
