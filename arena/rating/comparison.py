"""The first of some algorithms against each of the others, test by test, and the ranks of them all."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

from arena.core import InputError
from arena.rating.scores import Score
from arena.rating.statistics import ALPHA, Friedman, costs, effect_size, friedman, holm, places, rank_sum

Outcome = Literal["win", "tie", "loss"]
OUTCOMES: tuple[Outcome, ...] = ("win", "tie", "loss")


@dataclass(frozen=True)
class Difference:
    """The first algorithm against a rival, on one test."""

    p: float
    p_holm: float  # corrected for all the tests against this rival
    effect: float  # the chance that a run of the first beats one of the rival

    @property
    def outcome(self) -> Outcome:
        return "tie" if self.p_holm >= ALPHA else "win" if self.effect > 0.5 else "loss"


@dataclass(frozen=True)
class Pairing:
    rival: Score
    differences: tuple[Difference, ...]  # in the order of the tests

    def count(self, outcome: Outcome) -> int:
        return sum(difference.outcome == outcome for difference in self.differences)


@dataclass(frozen=True)
class Comparison:
    scores: tuple[Score, ...]
    pairings: tuple[Pairing, ...]
    friedman: Friedman | None  # for three or more algorithms on two or more tests

    @property
    def labels(self) -> list[str]:
        return [score.algorithm.label for score in self.scores]

    @property
    def equal_evaluations(self) -> bool:
        return len({score.budget for score in self.scores}) == 1

    @property
    def runs(self) -> int:
        return min(len(test.records) for score in self.scores for test in score.tests)

    @property
    def too_few_runs(self) -> bool:
        """Whether even a test on which every run beats all the rival's would come out as a tie."""
        clearest = rank_sum(range(self.runs), range(self.runs, 2 * self.runs))
        all_ties = all(pairing.count("tie") == len(pairing.differences) for pairing in self.pairings)
        return all_ties and clearest * len(self.scores[0].tests) >= ALPHA

    @property
    def conclusion(self) -> str:
        """One plain sentence."""
        first = self.scores[0]
        terms = f"At {first.budget:,} evaluations each" if self.equal_evaluations else "At unequal evaluations"
        if self.too_few_runs:
            runs = "1 run a test is" if self.runs == 1 else f"{self.runs} runs a test are"
            return f"{terms}, nothing is shown: {runs} too few for any difference to count, so raise --runs."
        return f"{terms}, {first.algorithm.label} {'; it '.join(map(_standing, self.pairings))}."


def compare(scores: Sequence[Score]) -> Comparison:
    """The scores are of the same tests, in the same order."""
    check_rivals(len(scores))
    first, *rivals = scores
    by_test = zip(*(score.tests for score in scores), strict=True)
    ranks = friedman([places(tests) for tests in by_test]) if len(scores) > 2 and len(first.tests) > 1 else None
    return Comparison(tuple(scores), tuple(_pairing(first, rival) for rival in rivals), ranks)


def check_rivals(count: int) -> None:
    if count < 2:
        raise InputError("a comparison takes at least two different algorithms, as in `arena compare AAm DE`")


def _pairing(first: Score, rival: Score) -> Pairing:
    samples = [(costs(ours), costs(theirs)) for ours, theirs in zip(first.tests, rival.tests, strict=True)]
    p_values = [rank_sum(*pair) for pair in samples]
    return Pairing(rival, tuple(map(Difference, p_values, holm(p_values), (effect_size(*pair) for pair in samples))))


def _standing(pairing: Pairing) -> str:
    rival, tests = pairing.rival.algorithm.label, len(pairing.differences)
    wins, losses = pairing.count("win"), pairing.count("loss")

    def share(count: int) -> str:
        return "this test" if tests == 1 else f"{count} of {tests} tests"

    if not wins and not losses:
        return f"can't be told from {rival} on {'this' if tests == 1 else 'any'} test"
    ahead, behind = ("better", "worse") if wins >= losses else ("worse", "better")
    exceptions = f" and {behind} on {min(wins, losses) or 'none'}" if max(wins, losses) < tests else ""
    return f"is {ahead} than {rival} on {share(max(wins, losses))}{exceptions}"
