"""A sweep: every setting of a grid is scored, and the best is measured again, as luck helped to choose it."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

from arena.core import Algorithm
from arena.core.limits import MAX_SEED
from arena.lab.jobs import Outcome
from arena.lab.protocol import has_table
from arena.lab.task import Task
from arena.problems.suites import Suite
from arena.problems.trial import on_trial
from arena.rating.lead import Lead
from arena.rating.parameter_grid import ParameterGrid
from arena.rating.scores import Score, scores_of
from arena.rating.yardstick import Percent, yardstick_of


@dataclass(frozen=True)
class Sweep:
    grid: ParameterGrid
    scores: tuple[Score, ...]  # in the order of the grid, less the settings that failed
    best: Score  # of those
    winner: Score  # the same setting, on the fresh seed
    start: Score | None  # the algorithm as it was given, on the fresh seed, unless it won or failed

    @property
    def yardstick(self) -> Percent:
        return yardstick_of(self.best.suite)

    @property
    def gain(self) -> Lead | None:
        return self.yardstick.lead(self.winner, self.start) if self.start else None

    def is_behind(self, score: Score) -> bool:
        """Whether the sweep's runs tell this setting from the best."""
        return self.yardstick.is_ahead(self.best, score)


def sweep(
    grid: ParameterGrid,
    suite: Suite,
    plan: Callable[[Sequence[Algorithm]], list[Task]],
    run: Callable[[Sequence[Task]], Outcome],
) -> tuple[Sweep | None, Outcome]:
    """The sweep, unless no winner could be measured, and an outcome with the failures."""
    settings = grid.settings()
    plan([grid.start])  # if it is to be refused, then before the work
    first = run([replace(task, test=on_trial(task.test)) if has_table(suite) else task for task in plan(settings)])
    scores = _whole_scores(first, suite)
    if not scores:
        return None, first
    merits = dict(zip(scores, yardstick_of(suite).merits(list(scores.values())), strict=True))
    best = scores[max(scores, key=lambda setting: (merits[setting], setting == grid.start))]
    finalists = [each for each in dict.fromkeys([best.algorithm, grid.start]) if each not in first.failures]
    second = run([replace(task, seed=(task.seed + 1) % (MAX_SEED + 1)) for task in plan(finalists)])
    fresh, outcome = _whole_scores(second, suite), Outcome(failures=first.failures | second.failures)
    if (winner := fresh.pop(best.algorithm, None)) is None:
        return None, outcome
    return Sweep(grid, tuple(scores.values()), best, winner, fresh.get(grid.start)), outcome


def _whole_scores(outcome: Outcome, suite: Suite) -> dict[Algorithm, Score]:
    scores = scores_of(outcome.records, suite)
    return {score.algorithm: score for score in scores if score.algorithm not in outcome.failures}
