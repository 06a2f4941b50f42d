"""The one description of what to run, for the command line, the playground and `arena.score`."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from functools import cached_property

from arena.core import Algorithm, InputError
from arena.lab.plan import plan
from arena.lab.task import Task
from arena.problems.benchmark import Test
from arena.problems.suites import SUITES, Suite, find_suite, suite_of


def has_table(suite: Suite) -> bool:
    """False for a user's objective, where only raw values mean anything."""
    return SUITES.get(suite.name) is suite


def is_covered(suite: Suite, runs: Mapping[Test, int]) -> bool:
    """Whether so many runs of these tests make a full protocol, which takes enough of every test."""
    return all(runs.get(test, 0) >= suite.runs for test in suite.tests)


def fully_run(tasks: Iterable[Task]) -> set[Algorithm]:
    """The algorithms for which these tasks hold a full protocol of some suite."""
    counts: dict[tuple[Algorithm, int, int], Counter[Test]] = defaultdict(Counter)
    for task in tasks:
        counts[task.algorithm, task.budget, task.seed][task.test] += 1
    return {
        algorithm
        for (algorithm, budget, _), runs in counts.items()
        if any(budget == suite.budget and is_covered(suite, runs) for suite in SUITES.values())
    }


@dataclass(frozen=True)
class Protocol:
    """Which tests are run, how often, at what budget and under which seed. One that can't be run can't be made."""

    suite: Suite
    runs: int
    budget: int
    problems: tuple[str, ...] = ()  # none means the suite's, and so for the sizes
    sizes: tuple[int, ...] = ()
    seed: int = 0
    iterations: int | None = None  # in place of the budget, each algorithm gets what these cost it

    def __post_init__(self) -> None:
        self.tasks([])

    @classmethod
    def of(
        cls,
        suite: Suite | str | None = None,
        *,
        problems: Iterable[str] = (),
        sizes: Iterable[int] = (),
        runs: int | None = None,
        budget: int | None = None,
        seed: int = 0,
        iterations: int | None = None,
    ) -> "Protocol":
        """What is left out is the suite's own, and the suite is by default that of the problems, or else the stand."""
        if budget is not None and iterations is not None:
            raise InputError("give --budget or --iterations, not both")
        problems = tuple(problems)
        if not isinstance(suite, Suite):
            suite = suite_of(problems) if suite is None else find_suite(suite)
        runs, budget = suite.runs if runs is None else runs, suite.budget if budget is None else budget
        return cls(suite, runs, budget, problems, tuple(sizes), seed, iterations)

    @cached_property
    def tests(self) -> tuple[Test, ...]:
        return self.suite.select(self.problems, self.sizes)

    def tasks(self, algorithms: Iterable[Algorithm]) -> list[Task]:
        """The first run of everything comes before any second run."""
        return plan(
            algorithms, self.tests, runs=self.runs, budget=self.budget, seed=self.seed, iterations=self.iterations
        )

    def budget_of(self, algorithm: Algorithm) -> int:
        return self.budget if self.iterations is None else algorithm.budget_for(self.iterations)

    @property
    def is_full(self) -> bool:
        """Whether its results enter the table."""
        covers = is_covered(self.suite, dict.fromkeys(self.tests, self.runs))
        return has_table(self.suite) and self.iterations is None and self.budget == self.suite.budget and covers

    @property
    def summary(self) -> str:
        tests = self.tests[0].label if len(self.tests) == 1 else f"{len(self.tests)} tests"
        effort = f"{self.budget:,} evaluations" if self.iterations is None else f"{self.iterations:,} iterations"
        return f"{tests} × {self.runs} run{'s' * (self.runs > 1)} × {effort}"

    @property
    def options(self) -> list[str]:
        """The command line's options that give it, less the suite and the seed."""
        given: list[tuple[str, object]] = [("--problem", name) for name in self.problems]
        given += [("--size", size) for size in self.sizes]
        given += [("--runs", self.runs)] * (self.runs != self.suite.runs or not has_table(self.suite))
        if self.iterations is not None:
            given.append(("--iterations", self.iterations))
        elif self.budget != self.suite.budget:
            given.append(("--budget", self.budget))
        return [str(word) for option in given for word in option]
