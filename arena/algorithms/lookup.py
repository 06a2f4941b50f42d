"""Reading `ALGO`: `NAME`, `LIBRARY:NAME` or `FILE:NAME`, then perhaps parameters, as in `AAm:inhProbab=0.3`."""

import re
from contextlib import suppress

from arena.algorithms.catalogue import catalogue, shell_safe
from arena.algorithms.entry_points import registered, registered_kind
from arena.algorithms.external import locator_of
from arena.algorithms.libraries import LIBRARIES, installed_kinds, library_kind, listed_names
from arena.algorithms.namesakes import plain_label
from arena.algorithms.user_files import load_algorithm, split_algorithm_file
from arena.core import Algorithm, InputError
from arena.core.names import fold, look_up

# A name and then a parameter, whose value may end in `.py`. One letter before the colon is a Windows drive.
_NAME_WITH_SETTINGS = re.compile(r"[^:/\\.]{2,}(:[^:/\\.]+)?:\s*\w+\s*=")


def find_algorithm(text: str) -> Algorithm:
    if not _NAME_WITH_SETTINGS.match(text) and (file := split_algorithm_file(text)):
        path, rest = file
        name, settings = _name_and_settings(rest)
        return load_algorithm(path, name, parse_settings(settings))
    name, _, settings = text.partition(":")
    if (library := fold(name)) in LIBRARIES:
        name, settings = _name_and_settings(settings)
        kind = library_kind(library, name)
    else:
        kind = _named_kind(name)
    return kind().with_params(parse_settings(settings))


def available_algorithms() -> dict[str, Algorithm]:
    """The catalogue, what packages register, and the adapters of installed libraries, which are not imported."""
    kinds = list(catalogue().values())
    for name in registered():
        with suppress(InputError):  # a broken package says why when it is asked for by name
            kinds.append(registered_kind(name))
    return {kind.name: kind() for kind in (*kinds, *installed_kinds())}


def spec_of(algorithm: Algorithm) -> str:
    """The ALGO text that gives this algorithm."""
    locator = locator_of(algorithm)
    settings = plain_label(algorithm).removeprefix(algorithm.name)
    return (locator.spec if locator else shell_safe(algorithm.name)) + settings


def parse_settings(text: str) -> dict[str, str]:
    settings: dict[str, str] = {}
    for setting in filter(str.strip, text.split(",")):
        name, equals, value = (part.strip() for part in setting.partition("="))
        if not (name and equals):
            raise InputError(f"a parameter is written NAME=VALUE, not {setting!r}")
        if name in settings:
            raise InputError(f"parameter {name!r} is given twice")
        settings[name] = value
    return settings


def _name_and_settings(text: str) -> tuple[str, str]:
    """Either may be left out."""
    name, _, settings = text.partition(":")
    return ("", text) if "=" in name else (name.strip(), settings)


def _named_kind(name: str) -> type[Algorithm]:
    spellings = {spelling: known for known in catalogue() for spelling in (known, shell_safe(known))}
    if fold(name) not in map(fold, spellings):  # looking through the installed packages takes a while
        spellings |= {known: known for known in (*registered(), *listed_names())}
    known = look_up("algorithm", name, spellings)
    return catalogue().get(known) or registered_kind(known)
