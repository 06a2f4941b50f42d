"""The options that say how a user's function is to be optimised. Every command loads this, so its imports are late."""

from dataclasses import dataclass, fields, replace
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Literal

from cyclopts import Group, Parameter

if TYPE_CHECKING:
    from arena.problems.suites import Suite

BOUNDS = "LOW:HIGH for each parameter, as in -5:5,0:1; -5:5x10 is ten alike"
STEPS = "one step for all parameters or one for each, as in 1,0.5,0; 0 is none"
PARAM = "NAME=LOW:HIGH, NAME=LOW:HIGH:STEP, NAME=LOW:HIGH:log, NAME=ONE,ANOTHER or NAME=VALUE"
RUNS_OF_A_RACE = 10

Texts = Annotated[list[str] | None, Parameter(allow_leading_hyphen=True)]
_GROUP = Group("Your own objective")
ObjectiveSpec = Annotated[
    str | None, Parameter(help="FILE.py:FUNCTION, a function of your own in place of a suite.", group=_GROUP)
]


@Parameter(name="*", group=_GROUP)
@dataclass(frozen=True, kw_only=True)
class ObjectiveOptions:
    """The parameters, the direction and the constraints of a user's function, and what to do if it fails."""

    param: Annotated[Texts, Parameter(help=f"A named parameter: {PARAM}. May be repeated.")] = None
    param_file: Annotated[Path | None, Parameter(help="A MetaTrader .set file with the named parameters.")] = None
    bounds: Annotated[Texts, Parameter(help=f"In place of names, {BOUNDS}.")] = None
    steps: Annotated[Texts, Parameter(help=f"With --bounds, {STEPS}.")] = None
    maximize: Annotated[bool, Parameter(help="Look for the highest value, not the lowest.")] = False
    x0: Annotated[
        Texts, Parameter(name="--x0", help="A point to try first: 1,0.5 or fast=12,slow=60 or a .set file.")
    ] = None
    args: Annotated[
        Texts, Parameter(alias="--arg", help="A further argument, as a Python literal or as text. May be repeated.")
    ] = None
    constraints: Annotated[
        list[str] | None,
        Parameter(alias="--constraint", help="A function g of the same file, or FILE.py:g; g <= 0 is feasible."),
    ] = None
    vectorized: Annotated[bool, Parameter(help="The functions take a batch, with a row for each point.")] = False
    time_limit: Annotated[float | None, Parameter(help="Seconds after which a run begins no more evaluations.")] = None
    timeout: Annotated[float | None, Parameter(help="Seconds after which one evaluation is ended, as an error.")] = None
    on_error: Annotated[
        Literal["raise", "skip"], Parameter(help="With skip, a point that fails ranks worst, and the run goes on.")
    ] = "raise"

    @property
    def arguments(self) -> list[str]:
        """The words of a command line that give these options. There are none if all are at their defaults."""
        words = []
        for field in fields(self):
            flag, value = f"--{field.name.replace('_', '-')}", getattr(self, field.name)
            if value != field.default:
                values = value if isinstance(value, list) else [value]
                words += [flag] if value is True else [f"{flag}={each}" for each in values]
        return words

    def suite(self, spec: str, runs: int = 1, keeps_history: bool = False) -> "Suite":
        """For `FILE.py:FUNCTION`, as the files are now. `runs` is the suite's default."""
        from arena.cli.objective_texts import domain_of, literal, starts_of
        from arena.core.notices import warn_plainly
        from arena.problems.own.objective import Objective
        from arena.problems.own_problem import FileFunction, OwnProblem

        warn_plainly()
        domain = domain_of(self)
        x0 = starts_of(self.x0, domain) if self.x0 else None
        function = FileFunction.find(spec)
        objective = Objective.of(
            function,
            domain,
            args=tuple(map(literal, self.args or ())),
            x0=x0,
            constraints=[FileFunction.find(each, function.source) for each in self.constraints or ()],
            maximise=self.maximize,
            vectorized=self.vectorized,
            time_limit=self.time_limit,
            timeout=self.timeout,
            on_error=self.on_error,
            keeps_history=keeps_history,
        )
        domain.warn_of_slips()
        problem = OwnProblem(function.name, f"{function.source.stem}.py:{function.name}", objective)
        return replace(problem.suite(), runs=runs)


DEFAULT_OBJECTIVE = ObjectiveOptions()
