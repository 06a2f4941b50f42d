"""The rule that judges a claimed mean by measured runs."""

import math
from enum import StrEnum

from arena.rating.statistics import Summary
from arena.rating.studies.claims import COARSEST_PRECISION, Claim

_STANDARD_ERRORS = 3
WIDEST_RATIO = 10
SOLVED = 1e-8  # the last target of the COCO benchmarks


class Agreement(StrEnum):
    REPRODUCED = "reproduced"
    BOTH_SOLVED = "both solved"
    BETTER = "better"
    BEST_RUN_ONLY = "best run only"
    WORSE = "worse"


# In the order in which they are tried.
RULE = {
    Agreement.REPRODUCED: (
        f"the measured mean matches the claim to its last printed digit (to {COARSEST_PRECISION:g} at the coarsest);"
        f" or it is within {_STANDARD_ERRORS} of its standard errors of that, and the two gaps are within a factor of"
        f" {WIDEST_RATIO}"
    ),
    Agreement.BOTH_SOLVED: f"the two differ by more, but both gaps are at most {SOLVED:g}",
    Agreement.BETTER: "the measured mean is below the claim",
    Agreement.BEST_RUN_ONLY: "the measured mean is above the claim, but the best run reaches it",
    Agreement.WORSE: "no run reaches the claim",
}


def gap_ratio(claim: Claim, mean: float, minimum: float) -> float:
    """The measured gap over the claimed one. It is NaN if the claim is the minimum, as far as its digits tell."""
    claimed_gap = claim.mean - minimum
    return max(mean - minimum, 0.0) / claimed_gap if claimed_gap > claim.precision else math.nan


def is_far_off(claim: Claim, mean: float, minimum: float) -> bool:
    """Whether one gap is many times the other, wherever within its last digit the claim lies."""
    least, most = (claim.mean - minimum + margin for margin in (-claim.precision, claim.precision))
    return not least / WIDEST_RATIO <= max(mean - minimum, 0.0) <= max(most, 0.0) * WIDEST_RATIO


def judge(claim: Claim, measured: Summary, minimum: float) -> Agreement:
    distance = 0.0 if measured.mean == claim.mean else abs(measured.mean - claim.mean)
    by_chance = distance <= claim.precision + _STANDARD_ERRORS * measured.sd / math.sqrt(measured.runs)
    # A few stray runs make the standard error as large as the mean, and chance would then excuse any lower claim.
    if distance <= claim.precision or (by_chance and not is_far_off(claim, measured.mean, minimum)):
        return Agreement.REPRODUCED
    if max(claim.mean, measured.mean) - minimum <= SOLVED:
        return Agreement.BOTH_SOLVED
    if measured.mean < claim.mean:
        return Agreement.BETTER
    return Agreement.BEST_RUN_ONLY if measured.best <= claim.mean + claim.precision else Agreement.WORSE
