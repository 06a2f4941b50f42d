"""A study's records, sorted into its trials and set beside the claims."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

from arena.lab.task import Record, Task
from arena.problems.benchmark import Test
from arena.problems.cec2020 import Cec2020
from arena.problems.classic import Fixed, Scalable
from arena.problems.suites import suite_of
from arena.rating.scores import Score, TestScore, scores_of
from arena.rating.statistics import Summary, summarise
from arena.rating.studies.agreement import Agreement, gap_ratio, is_far_off, judge
from arena.rating.studies.claims import Claim, claim_of
from arena.rating.studies.design import Study, Topic, Trial

_GROUPS = {"F1-F7": range(1, 8), "F8-F13": range(8, 14), "F14-F23": range(14, 24)}


@dataclass(frozen=True)
class Measurement:
    """One algorithm's runs of one test, and what the paper claims for them, if anything."""

    algorithm: str
    runs: TestScore
    claim: Claim | None

    @property
    def test(self) -> Test:
        return self.runs.test

    @cached_property
    def summary(self) -> Summary:
        return summarise(self.runs)

    @property
    def agreement(self) -> Agreement | None:
        return judge(self.claim, self.summary, self._minimum) if self.claim else None

    @property
    def gap_ratio(self) -> float | None:
        return gap_ratio(self.claim, self.summary.mean, self._minimum) if self.claim else None

    @property
    def far_off(self) -> bool:
        unsolved = self.agreement is not Agreement.BOTH_SOLVED
        return self.claim is not None and unsolved and is_far_off(self.claim, self.summary.mean, self._minimum)

    @property
    def _minimum(self) -> float:
        """For a network, whose least error is not known, 0."""
        benchmark = self.test.benchmark
        return benchmark.minimum(self.test.size) if isinstance(benchmark, Scalable | Fixed | Cec2020) else 0.0


# The algorithms of a trial on one test, with the paper's own first.
Row = Sequence[Measurement]


@dataclass(frozen=True)
class TrialResult:
    trial: Trial
    scores: Sequence[Score]
    rows: Sequence[Row]

    @property
    def names(self) -> list[str]:
        return [algorithm.name for algorithm in self.trial.algorithms]

    @property
    def dimension(self) -> int:
        return self.trial.tests[0].parameters

    def of(self, algorithm: str) -> list[Measurement]:
        return [row[self.names.index(algorithm)] for row in self.rows]

    @property
    def groups(self) -> dict[str, list[Row]]:
        """The rows of classic functions, in the groups by which the papers report them."""
        found = {
            group: [row for row in self.rows if int(row[0].test.problem[1:].partition("-")[0]) in numbers]
            for group, numbers in _GROUPS.items()
        }
        return {group: rows for group, rows in found.items() if rows}


class Results:
    def __init__(self, study: Study, records: Mapping[Task, Record]) -> None:
        self.study = study
        self.paper = study.paper
        self.run_count = len(records)
        self.seconds = sum(record.seconds for record in records.values())
        self._trials = [_sort_out(study, trial, records) for trial in study.trials]

    def about(self, *topics: Topic) -> list[TrialResult]:
        return [result for result in self._trials if result.trial.topic in topics]

    @property
    def main(self) -> TrialResult:
        return self.about(Topic.MAIN)[0]

    @property
    def own(self) -> str:
        """The name of the paper's own algorithm."""
        return self.main.names[0]


def _sort_out(study: Study, trial: Trial, records: Mapping[Task, Record]) -> TrialResult:
    scores = scores_of({task: records[task] for task in trial.tasks(study.seed)}, suite_of([trial.tests[0].problem]))

    def measurement(score: Score, runs: TestScore) -> Measurement:
        claim = claim_of(study.paper.name, score.algorithm, runs.test, trial.iterations)
        return Measurement(score.algorithm.name, runs, None if trial.is_fair else claim)

    columns = [[measurement(score, runs) for runs in score.tests] for score in scores]
    return TrialResult(trial, scores, list(zip(*columns, strict=True)))
