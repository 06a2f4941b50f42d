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
    __test__ = False  # not for pytest

    test: Test
    records: tuple[Record, ...]

    @property
    def runs(self) -> list[float]:
        return [record.result for record in self.records]

    @property
    def values(self) -> list[float]:
        return [record.value for record in self.records]

    @property
    def result(self) -> float:
        return fmean(self.runs)

    @property
    def mean_value(self) -> float | None:
        return mean_feasible_value(record.feasible_value for record in self.records)


@dataclass(frozen=True)
class Score:
    algorithm: Algorithm
    suite: Suite
    budget: int
    seed: int
    tests: tuple[TestScore, ...]

    @property
    def score(self) -> float:
        return sum(test.result for test in self.tests)

    @property
    def percent(self) -> float:
        return 100 * self.score / len(self.tests)

    @property
    def estimate(self) -> Estimate | None:
        return estimate([test.runs for test in self.tests])

    @property
    def percent_ci95(self) -> tuple[float, float] | None:
        return found.interval if (found := self.estimate) else None

    @property
    def is_full_protocol(self) -> bool:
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
