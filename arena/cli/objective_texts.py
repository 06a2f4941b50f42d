"""Reading the texts of `--param`, `--bounds`, `--steps`, `--x0` and `--args`."""

import ast
import re
from collections.abc import Callable
from pathlib import Path
from typing import Any

from arena.cli.objective_options import BOUNDS, PARAM, STEPS, ObjectiveOptions
from arena.core import InputError, Space
from arena.core.limits import MAX_SIZE, check_count
from arena.formats.set_file import SetFile, typed
from arena.problems.own.domain import Domain, NamedDomain
from arena.problems.own.parameters import Choice, Integer, Parameter, Real

_REPEATED = re.compile(r"(.*?)\s*[x*]\s*(\d{1,12})", re.IGNORECASE | re.DOTALL)


def domain_of(options: ObjectiveOptions) -> Domain:
    if not (options.param or options.param_file):
        if not options.bounds:
            raise InputError(f"bounds are needed: give --param or --param-file, or --bounds, which takes {BOUNDS}")
        low, high = zip(*_rows(options.bounds, 2, f"--bounds takes {BOUNDS}"), strict=True)
        steps = [step for (step,) in _rows(options.steps or ["0"], 1, f"--steps takes {STEPS}")]
        return Domain(Space(low, high, steps[0] if len(steps) == 1 else steps))
    if options.bounds or options.steps:
        raise InputError("--bounds and --steps are for a function of an array, and --param for one of names: give one")
    named: dict[str, Parameter] = {}
    for text in options.param or ():
        name, _, values = (part.strip() for part in text.partition("="))
        if name in named:
            raise InputError(f"--param {name} is given twice")
        try:
            named[name] = _parameter(name, values)
        except InputError as error:
            raise InputError(f"--param {text}: {error}") from None
    if options.param_file:
        named = SetFile.read(options.param_file).parameters(named)
        if all(each.box[0] == each.box[1] for each in named.values()):
            raise InputError(
                f"{options.param_file} has no range that is ticked for optimising: such a line ends in ||Y"
            )
    return NamedDomain(named)


def starts_of(texts: list[str], domain: Domain) -> list[Any]:
    if not domain.named:
        usage = "--x0 takes a number for each parameter, as in 1,0.5"
        points = [[value for (value,) in _rows([text], 1, usage)] for text in texts]
        if wrong := [len(point) for point in points if len(point) != domain.space.dimension]:
            raise InputError(f"--x0 has {wrong[0]} numbers for {domain.space.dimension} parameters")
        return points
    return [_named_point(text, domain) for text in texts]


def literal(text: str) -> Any:
    try:
        return ast.literal_eval(text)
    except (ValueError, SyntaxError, TypeError, RecursionError, MemoryError):
        return text


def _parameter(name: str, text: str) -> Parameter:
    if not name or not text:
        raise InputError(f"it takes {PARAM}")
    options = [option.strip() for option in text.split(",")]
    parts = [typed(part.strip()) for part in text.split(":")]
    if len(options) > 1 and ":" in text and any(_is_number(typed(option)) for option in options):
        raise InputError("it mixes a range with a list: write decimals with a point")
    if len(options) > 1 or len(parts) == 1 or not _is_number(parts[0]):
        if "" in options:
            raise InputError("one of its options is empty")
        values = [_option(option) for option in options]
        has_fractions = all(map(_is_number, values)) and float in map(type, values)
        return Choice(map(float, values) if has_fractions else values)
    log = str(parts[-1]).lower() == "log"
    numbers: list[Any] = parts[: len(parts) - log]
    if len(numbers) not in (2, 3) or not all(map(_is_number, numbers)):
        raise InputError(f"it takes {PARAM}")
    is_whole = len(numbers) == 3 and numbers[2] and all(type(number) is int for number in numbers)
    kind: Callable[..., Parameter] = Integer if is_whole else Real
    return kind(*numbers, log=log)


def _option(text: str) -> Any:
    """A code such as 007 stays text, and so does what is in quotes."""
    if len(text) > 1 and text[0] == text[-1] and text[0] in "'\"":
        return text[1:-1]
    return text if re.match(r"0\d", text) else typed(text)


def _is_number(value: object) -> bool:
    return type(value) in (int, float)


def _named_point(text: str, domain: Domain) -> dict[str, Any]:
    if text.lower().endswith(".set"):
        return {name: value for name, value in SetFile.read(Path(text)).values().items() if name in domain.names}
    pairs = [item.partition("=") for item in text.split(",")]
    if not all(equals for _, equals, _ in pairs):
        raise InputError(f"can't read {text!r}: --x0 takes NAME=VALUE for each parameter, with commas between")
    return {name.strip(): _option(value.strip()) for name, _, value in pairs}


def _rows(texts: list[str], width: int, usage: str) -> list[list[float]]:
    """A row of `width` numbers for each parameter."""
    rows: list[list[float]] = []
    for item in re.split(r"\s*,\s*|(?<=\d)\s+(?=[-+.\d])", ",".join(texts).strip()):
        repeated = _REPEATED.fullmatch(item)
        numbers, count = (repeated[1], int(repeated[2])) if repeated else (item, 1)
        try:
            row = [float(number) for number in numbers.replace("−", "-").split(":")]
        except ValueError:
            row = []
        if len(row) != width or not count:
            raise InputError(f"can't read {item!r}: {usage}")
        check_count("the number of parameters", len(rows) + count, MAX_SIZE)
        rows += [row] * count
    return rows
