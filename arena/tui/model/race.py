"""A race: what each algorithm has so far on each test."""

from collections.abc import Sequence
from statistics import fmean

import numpy as np

from arena.core import Algorithm
from arena.core.run import checkpoints
from arena.kernels import Array
from arena.lab.events import Advanced, Event, Finished
from arena.lab.jobs import Lab, Outcome
from arena.lab.plan import plan
from arena.lab.task import Record
from arena.problems.benchmark import Test
from arena.rating.scores import Score, TestScore, mean_feasible_value, scores_of
from arena.rating.statistics import places
from arena.tui.model.job import Job
from arena.tui.model.protocol import Protocol, has_table


class Lane:
    """One algorithm on one test. Until a run has finished, its curve is that of the run under way."""

    def __init__(self, length: int) -> None:
        self.records: list[Record] = []
        self.curve: Array = np.full(length, np.nan)  # the mean of results
        self.trace: Array = np.full(length, np.nan)  # the mean of raw values
        self.result: float | None = None
        self.value: float | None = None  # the mean of the feasible runs, or NaN if no run was

    @property
    def values(self) -> list[float]:
        """The runs' best raw values; a run that found nothing feasible has none."""
        return [record.value if record.feasible else np.nan for record in self.records]

    def advance(self, curve: Array) -> None:
        if not self.records and len(curve):
            self.curve[: len(curve)] = curve
            self.result = float(curve[-1])

    def finish(self, record: Record) -> None:
        self.records.append(record)
        share = 1 / len(self.records)
        with np.errstate(all="ignore"):
            self.curve = record.curve if share == 1 else (1 - share) * self.curve + share * record.curve
            self.trace = record.trace if share == 1 else (1 - share) * self.trace + share * record.trace
        self.result = fmean(each.result for each in self.records)
        mean = mean_feasible_value(each.feasible_value for each in self.records)
        self.value = np.nan if mean is None else mean


class Race(Job):
    def __init__(self, algorithms: Sequence[Algorithm], protocol: Protocol, seed: int) -> None:
        super().__init__()
        self.algorithms = tuple(algorithms)
        self.protocol = protocol
        self.seed = seed
        self.suite, self.tests = protocol.suite, protocol.tests
        self.scored = has_table(self.suite)
        length = len(checkpoints(protocol.budget))
        self.lanes = {(algorithm, test): Lane(length) for algorithm in algorithms for test in self.tests}

    def work(self, lab: Lab) -> Outcome:
        protocol = self.protocol
        tasks = plan(self.algorithms, self.tests, runs=protocol.runs, budget=protocol.budget, seed=self.seed)
        return self.perform(lab, tasks, live=self.scored)

    def note(self, event: Event) -> None:
        if isinstance(event, Advanced):
            self.lanes[event.task.algorithm, event.task.test].advance(event.curve)
        elif isinstance(event, Finished):
            self.lanes[event.task.algorithm, event.task.test].finish(event.record)

    def percent(self, algorithm: Algorithm) -> float:
        return 100 * fmean(self.result(algorithm, test) for test in self.tests)

    def result(self, algorithm: Algorithm, test: Test) -> float:
        """A test counts as 0 until it has begun."""
        return self.lanes[algorithm, test].result or 0.0

    def leader(self, test: Test) -> Algorithm | None:
        """The one algorithm that is ahead on a test, once all have a run of it."""
        rivals = [algorithm for algorithm in self.algorithms if algorithm not in self.failures]
        if len(rivals) < 2 or not all(self.lanes[algorithm, test].records for algorithm in rivals):
            return None
        if self.scored:
            ranks = [-self.result(algorithm, test) for algorithm in rivals]
        else:
            ranks = places([TestScore(test, tuple(self.lanes[algorithm, test].records)) for algorithm in rivals])
        return rivals[ranks.index(min(ranks))] if ranks.count(min(ranks)) == 1 else None

    @property
    def scores(self) -> list[Score]:
        """Of the algorithms that did not fail, once the race has ended."""
        return [score for score in scores_of(self.outcome.records, self.suite) if score.algorithm not in self.failures]
