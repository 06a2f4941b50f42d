"""The round values that a parameter is stepped through, by the arrow keys and by a sweep."""

from decimal import Decimal

from arena.core import Parameter
from arena.core.parameters import Value

_SWEPT_VALUES = 9


def stepped(parameter: Parameter, value: Value, direction: int) -> Value:
    """The next multiple of the step, or the default or an end of the range if that comes first."""
    if isinstance(value, bool | str):
        return not value if isinstance(value, bool) else value
    step, now = _step(parameter), Decimal(repr(value))
    multiple = (now / step).to_integral_value("ROUND_FLOOR" if direction > 0 else "ROUND_CEILING") + direction
    end = parameter.high if direction > 0 else parameter.low
    if end is not None and (end - value) * direction <= 0:
        return value
    stops = [float(each) for each in (multiple * step, parameter.default, end) if each is not None]
    return parameter.kind(
        min(
            (each for each in stops if (each - value) * direction > 0),
            key=lambda each: abs(each - value),
            default=value,
        )
    )


def swept_values(parameter: Parameter, value: Value) -> list[Value]:
    """This value and the nearest steps on both sides of it, in rising order."""
    values = [value]
    for _ in range(_SWEPT_VALUES):
        for direction, edge in ((-1, min), (1, max)):
            further = stepped(parameter, edge(values), direction)
            if further not in values and len(values) < _SWEPT_VALUES:
                values.append(further)
    return sorted(values)


def _step(parameter: Parameter) -> Decimal:
    """A power of ten of which the default holds at least two: 0.1 for 0.5 and for 1, and 10 for 50."""
    size = abs(float(parameter.default)) / 2
    if not size:
        bounded = parameter.low is not None and parameter.high is not None
        size = ((parameter.high or 0) - (parameter.low or 0)) / 10 if bounded else 0.1
    step = Decimal(10) ** Decimal(repr(size or 1.0)).adjusted()
    return max(step, Decimal(1)) if parameter.kind is int else step
