"""What the runs of one job add up to, for each algorithm."""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from statistics import fmean

from arena.core import Algorithm
from arena.lab.protocol import is_covered
from arena.lab.task import Record, Task
from arena.problems.benchmark import Test
from arena.problems.suites import Suite
from arena.rating.intervals import Estimate, estimate


@dataclass(frozen=True)
class TestScore:
    """An algorithm's runs of one test.

    Attributes:
        test: The test, which has a `problem`, a `size` and a number of `parameters`.
        records: What was kept of each run.
    """

    __test__ = False  # not for pytest

    test: Test
    records: tuple[Record, ...]

    @property
    def runs(self) -> list[float]:
        """The result of each run, from 0 to 1."""
        return [record.result for record in self.records]

    @property
    def values(self) -> list[float]:
        """The best raw value of each run."""
        return [record.value for record in self.records]

    @property
    def result(self) -> float:
        """The mean result of the runs."""
        return fmean(self.runs)

    @property
    def mean_value(self) -> float | None:
        """The mean raw value of the feasible runs, if there are any."""
        return mean_feasible_value(record.feasible_value for record in self.records)


@dataclass(frozen=True)
class Score:
    """What an algorithm's runs under one protocol add up to.

    Attributes:
        algorithm: The algorithm, with its parameters.
        suite: The suite that the tests are from.
        budget: The evaluations that each run had.
        seed: The seed of the runs.
        tests: The runs of each test.
    """

    algorithm: Algorithm
    suite: Suite
    budget: int
    seed: int
    tests: tuple[TestScore, ...]

    @property
    def score(self) -> float:
        """The sum of the tests' results."""
        return sum(test.result for test in self.tests)

    @property
    def percent(self) -> float:
        """The mean of the tests' results, times 100."""
        return 100 * self.score / len(self.tests)

    @property
    def estimate(self) -> Estimate | None:
        return estimate([test.runs for test in self.tests])

    @property
    def percent_ci95(self) -> tuple[float, float] | None:
        """The 95% interval of `percent`, unless a test has only one run."""
        return found.interval if (found := self.estimate) else None

    @property
    def is_full_protocol(self) -> bool:
        """Whether these runs are enough to enter the table."""
        counts = {test.test: len(test.records) for test in self.tests}
        return self.budget == self.suite.budget and is_covered(self.suite, counts)


def scores_of(records: Mapping[Task, Record], suite: Suite) -> list[Score]:
    """A score for each algorithm (and budget and seed) that has records, in the order of the records."""
    grouped: dict[tuple[Algorithm, int, int], dict[Test, list[Record]]] = defaultdict(lambda: defaultdict(list))
    for task, record in records.items():
        grouped[task.algorithm, task.budget, task.seed][task.test].append(record)
    return [
        Score(algorithm, suite, budget, seed, tuple(TestScore(test, tuple(runs)) for test, runs in tests.items()))
        for (algorithm, budget, seed), tests in grouped.items()
    ]


def mean_value(values: list[float]) -> float:
    """The mean of raw values, which may be huge, infinite or NaN."""
    return sum(value / len(values) for value in values)


def mean_feasible_value(values: Iterable[float | None]) -> float | None:
    """None stands for an infeasible run, which can be cheaper than any feasible one and would flatter the mean."""
    feasible = [value for value in values if value is not None]
    return mean_value(feasible) if feasible else None
