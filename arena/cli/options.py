"""Options that several commands share."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Annotated, Any

from cyclopts import Parameter

from arena.algorithms.lookup import find_algorithm
from arena.algorithms.namesakes import told_apart
from arena.core import Algorithm, InputError
from arena.lab.jobs import Lab, open_executor
from arena.lab.protocol import Protocol
from arena.problems.suites import Suite

Algorithms = Annotated[
    str, Parameter(name="ALGO", help="A name, as in AAm or AAm:inhProbab=0.3,popSize=30, FILE.py:Class or FILE.mqh.")
]


def find_algorithms(texts: Sequence[str]) -> list[Algorithm]:
    if not texts:
        raise InputError("name at least one algorithm: `arena list` shows them")
    return told_apart(dict.fromkeys(map(find_algorithm, texts)))


@Parameter(name="*")
@dataclass(frozen=True, kw_only=True)
class Effort:
    """What a run may spend, and its seed."""

    budget: Annotated[int | None, Parameter(help="Evaluations a run; by default the suite's.")] = None
    iterations: Annotated[int | None, Parameter(help="Iterations a run, in place of a budget.")] = None
    seed: Annotated[int, Parameter(help="The same seed gives the same runs.")] = 0

    def protocol(self, suite: Suite | str | None, **tests: Any) -> Protocol:
        """`tests` are the other arguments of `Protocol.of`."""
        return Protocol.of(suite, budget=self.budget, iterations=self.iterations, seed=self.seed, **tests)


@Parameter(name="*")
@dataclass(frozen=True, kw_only=True)
class ProtocolOptions(Effort):
    """Which tests to run, and how often."""

    suite: Annotated[str | None, Parameter(help="By default the suite of the problems, or else stand.")] = None
    problem: Annotated[list[str] | None, Parameter(help="Only this problem; may be repeated.")] = None
    size: Annotated[list[int] | None, Parameter(help="Only this size; may be repeated.")] = None
    runs: Annotated[int | None, Parameter(help="Runs a test; by default 10.")] = None

    def chosen(self) -> Protocol:
        return self.protocol(self.suite, problems=self.problem or (), sizes=self.size or (), runs=self.runs)


@Parameter(name="*")
@dataclass(frozen=True, kw_only=True)
class Workplace:
    """Where runs are done and kept."""

    jobs: Annotated[int | None, Parameter(help="Worker processes; by default one a core.")] = None
    scheduler: Annotated[str | None, Parameter(help="The address of a Dask scheduler to send the runs to.")] = None
    no_save: Annotated[bool, Parameter(help="Neither read nor write the store.")] = False

    def open_lab(self) -> Lab:
        return Lab(open_executor(self.jobs, self.scheduler), save=not self.no_save)


DEFAULT_EFFORT, DEFAULT_PROTOCOL, DEFAULT_WORKPLACE = Effort(), ProtocolOptions(), Workplace()
