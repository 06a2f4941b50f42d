"""The options that say how a user's function is to be optimised."""

import re
from dataclasses import dataclass
from typing import Annotated

from cyclopts import Parameter

from arena.core import InputError, Space
from arena.core.limits import MAX_SIZE, check_count
from arena.problems.own.objective import Objective
from arena.problems.own_problem import FileFunction, OwnProblem
from arena.problems.suites import Suite

_REPEATED = re.compile(r"(.*?)\s*[x*]\s*(\d{1,12})", re.IGNORECASE | re.DOTALL)
_BOUNDS = "LOW:HIGH for each parameter, as in -5:5,0:1; -5:5x10 is ten alike"
_STEPS = "one step for all parameters or one for each, as in 1,0.5,0; 0 is none"


@Parameter(name="*")
@dataclass(frozen=True, kw_only=True)
class ObjectiveOptions:
    """The box, the direction and the constraints of a user's function."""

    bounds: Annotated[list[str] | None, Parameter(help=f"{_BOUNDS}.", allow_leading_hyphen=True)] = None
    steps: Annotated[list[str] | None, Parameter(help=f"Give {_STEPS}.", allow_leading_hyphen=True)] = None
    maximize: Annotated[bool, Parameter(help="Look for the highest value, not the lowest.")] = False
    vectorized: Annotated[bool, Parameter(help="The functions take a batch, with a row for each point.")] = False
    constraints: Annotated[
        list[str] | None,
        Parameter(alias="--constraint", help="A function g of the same file, or FILE.py:g; g(x) <= 0 is feasible."),
    ] = None

    def suite(self, spec: str) -> Suite:
        """For `FILE.py:FUNCTION`, as the file is now."""
        space = self._space()
        function = FileFunction.find(spec)
        constraints = tuple(FileFunction.find(each, function.source) for each in self.constraints or ())
        objective = Objective(function, space, self.maximize, constraints, self.vectorized)
        return OwnProblem(function.name, f"{function.source.stem}.py:{function.name}", objective).suite()

    def _space(self) -> Space:
        if not self.bounds:
            raise InputError(f"bounds are needed: --bounds takes {_BOUNDS}")
        low, high = zip(*_rows(self.bounds, 2, f"--bounds takes {_BOUNDS}"), strict=True)
        steps = [step for (step,) in _rows(self.steps or ["0"], 1, f"--steps takes {_STEPS}")]
        return Space(low, high, steps[0] if len(steps) == 1 else steps)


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


DEFAULT_OBJECTIVE = ObjectiveOptions()
