"""Reading the grid of a sweep, as in `inhProbab=0.1:0.7:0.1 popSize=25,50`."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal
from itertools import product

from arena.core import Algorithm, InputError
from arena.core.names import fold, look_up
from arena.core.parameters import Parameter, Value

MAX_SETTINGS = 1000


@dataclass(frozen=True)
class ParameterGrid:
    start: Algorithm  # has the values of the parameters that are not swept
    axes: dict[str, tuple[Value, ...]]  # each swept parameter's values, in rising order

    def settings(self) -> list[Algorithm]:
        points = product(*self.axes.values())
        return [self.start.with_params(dict(zip(self.axes, point, strict=True))) for point in points]


def read_grid(start: Algorithm, texts: Sequence[str]) -> ParameterGrid:
    if not texts:
        raise InputError("name a parameter to sweep, as in inhProbab=0.1:0.7:0.1 or popSize=25,50")
    axes: dict[str, tuple[Value, ...]] = {}
    for text in texts:
        name, equals, listed = text.partition("=")
        items = [item.strip() for item in listed.split(",") if item.strip()]
        if not (name.strip() and equals and items):
            raise InputError(f"a sweep is written NAME=A,B,C or NAME=FROM:TO:STEP, not {text!r}")
        parameter = _parameter(start, name)
        if parameter.name in axes:
            raise InputError(f"{parameter.name} is swept twice")
        values = {parameter.accept(value) for item in items for value in _expanded(parameter, item)}
        axes[parameter.name] = tuple(sorted(values))
    _check_count(math.prod(map(len, axes.values())))
    return ParameterGrid(start, axes)


def _parameter(algorithm: Algorithm, name: str) -> Parameter:
    known = {parameter.name: parameter for parameter in algorithm.parameters()}
    renamed = (parameter for parameter in known.values() if fold(parameter.attribute) == fold(name))
    return next(renamed, None) or look_up(f"parameter of {algorithm.name}", name, known)


def _expanded(parameter: Parameter, item: str) -> list[str]:
    if ":" not in item or parameter.kind not in (int, float):
        return [item]
    try:
        # In decimals, so that three steps of 0.1 make 0.3.
        start, stop, step = (Decimal(repr(float(part))) for part in item.split(":"))
    except ValueError:
        raise InputError(f"{parameter.name}: a range is three numbers, FROM:TO:STEP, not {item!r}") from None
    if not all(part.is_finite() for part in (start, stop, step)) or not step or (stop - start) / step < 0:
        raise InputError(f"{parameter.name}: the range {item!r} never reaches its end; it is read as FROM:TO:STEP")
    count = _check_count(int((stop - start) / step) + 1)
    return [str(start + index * step) for index in range(count)]


def _check_count(settings: int) -> int:
    if settings > MAX_SETTINGS:
        raise InputError(f"the sweep has more settings than the limit of {MAX_SETTINGS:,}")
    return settings
