"""A race: what each entrant has so far on each test."""

from collections.abc import Sequence
from dataclasses import replace
from statistics import fmean

import numpy as np

from arena.core import Algorithm, Result
from arena.core.run import checkpoints
from arena.kernels import Array
from arena.lab.events import Advanced, Event, Finished
from arena.lab.jobs import Lab, Outcome
from arena.lab.protocol import Protocol, has_table
from arena.lab.task import Record, Task
from arena.problems.benchmark import Test
from arena.problems.suites import SUITES
from arena.rating.intervals import Estimate, estimate
from arena.rating.scores import Score, TestScore, mean_feasible_value, scores_of
from arena.rating.statistics import places
from arena.tui.model.job import Job

# The moved tests only have to show a fall of many points, which a few runs do.
_RUNS_FOR_A_MOVED_RUN = 5
_POINTS_OF_A_FALL = 5


class Lane:
    """One entrant on one test. Until a run has finished, its curve is that of the run under way."""

    def __init__(self, test: Test, budget: int) -> None:
        self.test, self.budget = test, budget
        self.records: list[Record] = []
        self.curve: Array = np.full(len(checkpoints(budget)), np.nan)  # the mean of results
        self.trace: Array = self.curve.copy()  # the mean of raw values
        self.result: float | None = None
        self.value: float | None = None  # the mean of the feasible runs, or NaN if no run was
        self.drawn: dict[tuple[int, int], list[str]] = {}  # its sparklines by their size, until it changes

    @property
    def score(self) -> TestScore:
        return TestScore(self.test, tuple(self.records))

    @property
    def best(self) -> Result | None:
        """The best run's, on a user's objective."""
        sign = -1 if self.test.benchmark.maximise else 1
        found = (record.outcome for record in self.records if record.outcome)
        return min(found, key=lambda each: (np.isnan(each.fun), each.violation, sign * each.fun), default=None)

    def advance(self, curve: Array) -> None:
        if not self.records and len(curve):
            self.curve[: len(curve)] = curve
            self.result = float(curve[-1])
            self.drawn.clear()

    def finish(self, record: Record) -> None:
        self.records.append(record)
        share = 1 / len(self.records)
        with np.errstate(all="ignore"):
            self.curve = record.curve if share == 1 else (1 - share) * self.curve + share * record.curve
            self.trace = record.trace if share == 1 else (1 - share) * self.trace + share * record.trace
        self.result = fmean(each.result for each in self.records)
        mean = mean_feasible_value(each.feasible_value for each in self.records)
        self.value = np.nan if mean is None else mean
        self.drawn.clear()


class Standing:
    """An entrant's row of the board."""

    def __init__(self, algorithm: Algorithm, number: int, protocol: Protocol) -> None:
        self.algorithm, self.label = algorithm, algorithm.label
        self.number = number  # in the line-up, which gives it its mark and its colour
        budget = protocol.budget_of(algorithm)
        self.lanes = [Lane(test, budget) for test in protocol.tests]
        self.moved: dict[Test, list[float]] = {}  # its results with the optimum moved

    @property
    def percent(self) -> float:
        """A test counts as 0 until it has begun."""
        return 100 * sum(lane.result or 0.0 for lane in self.lanes) / len(self.lanes)

    @property
    def has_begun(self) -> bool:
        return any(lane.result is not None for lane in self.lanes)

    @property
    def is_whole(self) -> bool:
        """Whether it has a run of every test."""
        return all(lane.records for lane in self.lanes)

    @property
    def estimate(self) -> Estimate | None:
        return estimate([[record.result for record in lane.records] for lane in self.lanes])

    @property
    def moved_percent(self) -> float | None:
        return 100 * fmean(map(fmean, self.moved.values())) if len(self.moved) == len(self.lanes) else None

    @property
    def falls(self) -> bool:
        """Whether it loses much when the optimum is moved."""
        return (moved := self.moved_percent) is not None and self.percent - moved > _POINTS_OF_A_FALL


def moved_protocol(protocol: Protocol) -> Protocol | None:
    """The same tests with the optimum moved, for a suite whose optima may flatter a pull towards the centre."""
    name = protocol.suite.cross_check
    if name is None or not name.endswith("-shifted"):
        return None
    return replace(protocol, suite=SUITES[name], runs=max(1, protocol.runs // _RUNS_FOR_A_MOVED_RUN))


class Race(Job):
    def __init__(self, algorithms: Sequence[Algorithm], protocol: Protocol) -> None:
        super().__init__()
        self.algorithms, self.protocol = tuple(algorithms), protocol
        self.suite, self.tests, self.seed = protocol.suite, protocol.tests, protocol.seed
        self.scored = has_table(self.suite)
        self.moved = moved_protocol(protocol)
        self.standings = {each: Standing(each, number, protocol) for number, each in enumerate(algorithms)}
        self._columns = {test: column for column, test in enumerate(self.tests)}

    @property
    def tasks(self) -> list[Task]:
        """Every cell gets its first run before any gets its second."""
        tasks = self.protocol.tasks(self.algorithms) + (self.moved.tasks(self.algorithms) if self.moved else [])
        return sorted(tasks, key=lambda task: task.number)

    @property
    def is_rated(self) -> bool:
        """Whether it enters the table, or will if it is left to end."""
        return self.protocol.is_full and not self.stopped

    def work(self, lab: Lab) -> Outcome:
        return self.perform(lab, self.tasks, live=self.scored)

    def note(self, event: Event) -> None:
        if not isinstance(event, Advanced | Finished):
            return
        standing, column = self.standings[event.task.algorithm], self._columns.get(event.task.test)
        if isinstance(event, Advanced):
            if column is not None:
                standing.lanes[column].advance(event.curve)
        elif column is None:
            standing.moved.setdefault(event.task.test, []).append(event.record.result)
        else:
            standing.lanes[column].finish(event.record)

    def has_failed(self, standing: Standing) -> bool:
        return standing.algorithm in self.failures

    @property
    def ranking(self) -> list[Standing]:
        """The best first, and those that failed last."""
        standings = list(self.standings.values())
        if self.scored:
            standings.sort(key=lambda each: -each.percent)
        else:
            begun = [each for each in standings if each.is_whole]
            ranks = dict(zip(begun, places([each.lanes[0].score for each in begun]), strict=True))
            standings.sort(key=lambda each: ranks.get(each, np.inf))
        return sorted(standings, key=self.has_failed)

    def leader(self, column: int) -> Standing | None:
        """The one entrant that is ahead on a test, once all have a run of it."""
        rivals = [each for each in self.standings.values() if not self.has_failed(each)]
        lanes = [each.lanes[column] for each in rivals]
        if len(rivals) < 2 or not all(lane.records for lane in lanes):
            return None
        ranks = [-(lane.result or 0.0) for lane in lanes] if self.scored else places([lane.score for lane in lanes])
        return rivals[ranks.index(min(ranks))] if ranks.count(min(ranks)) == 1 else None

    @property
    def scores(self) -> list[Score]:
        """Of the entrants that did not fail, once the race has ended."""
        own = {task: record for task, record in self.outcome.records.items() if task.test in self._columns}
        return [score for score in scores_of(own, self.suite) if score.algorithm not in self.failures]
