"""The audit's four checks: what each measures, its rule, and its verdict in plain words."""

from dataclasses import dataclass
from statistics import geometric_mean
from typing import ClassVar

import numpy as np

from arena.kernels import Array
from arena.rating.intervals import MATERIAL_DROP
from arena.rating.lead import Lead, lead_of
from arena.rating.scores import Score, TestScore

SHIFT = 0.1  # of the range
ERROR_FLOOR = 1e-8
RATIO_LIMIT = 10
UNIFORMITY_ALPHA = 0.01
REJECTED_SHARE = 0.1
_ERROR_CEILING = 1e290  # stands for a run with no finite value, and leaves room to divide by the floor


@dataclass(frozen=True)
class Verdict:
    check: str
    flagged: bool  # the news is bad
    word: str
    sentence: str


@dataclass(frozen=True)
class Errors:
    """The mean errors on one function."""

    problem: str
    plain: float
    moved: float

    @classmethod
    def of(cls, plain: TestScore, moved: TestScore) -> "Errors":
        return cls(plain.test.problem, _mean_error(plain), _mean_error(moved))

    @property
    def ratio(self) -> float:
        return self.moved / self.plain


@dataclass(frozen=True)
class CentreBias:
    """After J. Kůdela (arXiv 2301.01984): does it do far better when the optimum lies at the centre of the box?"""

    check: ClassVar[str] = "centre bias"
    errors: tuple[Errors, ...]

    @property
    def ratio(self) -> float:
        return geometric_mean(errors.ratio for errors in self.errors)

    @property
    def verdict(self) -> Verdict:
        found = f"With the optimum moved off centre, its errors are {self.ratio:.3g} times as large"
        if self.ratio > RATIO_LIMIT:
            return Verdict(self.check, True, "biased", f"{found}: results on centred functions flatter it.")
        return Verdict(self.check, False, "clear", f"{found}, within the limit of {RATIO_LIMIT}.")


@dataclass(frozen=True)
class CoordinateDependence:
    """Does it lose its score on the same landscapes in other coordinates?"""

    check: ClassVar[str] = "dependence on coordinates"
    plain: Score
    disguised: Score

    @property
    def drop(self) -> Lead:
        return lead_of(self.plain, self.disguised)

    @property
    def verdict(self) -> Verdict:
        drop = self.drop
        change = f"a drop of {drop}" if drop.points >= 0 else f"a rise of {-drop}"
        found = (
            f"It scores {self.plain.percent:.1f}% on the stand and {self.disguised.percent:.1f}% in disguise, {change}"
        )
        # The whole interval must be past the margin: a merely significant drop befalls one fair algorithm in 40.
        if drop.low > MATERIAL_DROP:
            return Verdict(self.check, True, "dependent", f"{found}: the stand's layout flatters it.")
        if drop.high < -MATERIAL_DROP:
            return Verdict(
                self.check, False, "clear", f"{found}: coordinates matter, but the stand doesn't flatter it."
            )
        return Verdict(self.check, False, "clear", f"{found}: no drop of over {MATERIAL_DROP} points is shown.")


@dataclass(frozen=True, eq=False)
class StructuralBias:
    """After the BIAS toolbox (D. Vermetten and others): on pure noise, do its best points end evenly over the box?"""

    check: ClassVar[str] = "structural bias"
    points: Array  # the best point of each run that has one, a row each, in [0, 1]
    p_values: Array  # of each coordinate's Kolmogorov-Smirnov test, after Benjamini and Hochberg's correction

    @classmethod
    def of(cls, noise: TestScore) -> "StructuralBias":
        from scipy.stats import false_discovery_control, kstest

        ends = [record.details["x"] for record in noise.records if "x" in record.details]
        points = np.reshape(ends, (len(ends), noise.test.parameters))
        p_values = kstest(points, "uniform").pvalue if ends else np.ones(noise.test.parameters)
        return cls(points, np.atleast_1d(false_discovery_control(p_values)))

    @property
    def rejected(self) -> int:
        return int((self.p_values < UNIFORMITY_ALPHA).sum())

    @property
    def tenths(self) -> Array:
        """The share of all the points' coordinates that lie in each tenth of the range."""
        return np.histogram(self.points, bins=10, range=(0, 1))[0] / max(1, self.points.size)

    @property
    def verdict(self) -> Verdict:
        if not self.points.size:
            return Verdict(self.check, True, "unknown", "On pure noise, it proposed no point that could be evaluated.")
        found = f"On pure noise, its best points are uneven in {self.rejected} of {self.p_values.size} coordinates"
        if self.rejected / self.p_values.size > REJECTED_SHARE:
            return Verdict(self.check, True, "biased", f"{found}: they gather {self._gathering}.")
        return Verdict(self.check, False, "clear", f"{found}, within the limit of {REJECTED_SHARE:.0%}.")

    @property
    def _gathering(self) -> str:
        fifths = self.tenths.reshape(5, 2).sum(axis=1)
        if min(fifths[0], fifths[-1]) > fifths[1:-1].max():
            return "near the bounds"
        places = ("near the lower bounds", "below the centre", "near the centre", "above the centre")
        return (*places, "near the upper bounds")[int(fifths.argmax())]


@dataclass(frozen=True)
class AgainstRandom:
    """Is it better than random search, on the disguised stand, where no layout can help it?"""

    check: ClassVar[str] = "against random search"
    own: Score
    random: Score

    @property
    def lead(self) -> Lead:
        return lead_of(self.own, self.random)

    @property
    def verdict(self) -> Verdict:
        lead = self.lead
        found = f"In disguise it scores {self.own.percent:.1f}%, and random search {self.random.percent:.1f}%"
        if lead.low > 0:
            return Verdict(self.check, False, "better", f"{found}: it is ahead by {lead}.")
        if lead.high < 0:
            return Verdict(self.check, True, "worse", f"{found}: it is behind by {-lead}.")
        return Verdict(self.check, True, "no better", f"{found}: these runs can't tell them apart.")


def _mean_error(test: TestScore) -> float:
    """The functions of this check all have the minimum 0."""
    return float(np.clip(np.nan_to_num(test.values, nan=_ERROR_CEILING), ERROR_FLOOR, _ERROR_CEILING).mean())
