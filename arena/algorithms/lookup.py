"""Reading `ALGO`: a name, then perhaps a colon and parameters, as in `AAm:inhProbab=0.3,popSize=30`."""

from arena.algorithms.catalogue import catalogue, shell_safe
from arena.core import Algorithm, InputError
from arena.core.names import look_up


def find_algorithm(text: str) -> Algorithm:
    name, _, settings = text.partition(":")
    known = catalogue() | {shell_safe(name): kind for name, kind in catalogue().items()}
    return look_up("algorithm", name, known)().with_params(parse_settings(settings))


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
