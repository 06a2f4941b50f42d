"""How sure a mean of test results is. It needs no SciPy, so that tables come up at once."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

MATERIAL_DROP = 2  # points; a smaller loss in other coordinates is not worth a warning, however sure it is
_Z = 1.959963984540054


@dataclass(frozen=True)
class Estimate:
    """A percentage, with the variance and the degrees of freedom that its runs give it."""

    percent: float
    variance: float
    freedom: float

    @property
    def reach(self) -> float:
        """Half the width of the 95% interval."""
        return t_quantile(self.freedom) * math.sqrt(self.variance)

    @property
    def interval(self) -> tuple[float, float]:
        """95%, cut to 0..100."""
        return max(0.0, self.percent - self.reach), min(100.0, self.percent + self.reach)

    def __sub__(self, other: "Estimate") -> "Estimate":
        """The difference of two that rest on different runs."""
        freedom = _welch_freedom([(self.variance, self.freedom), (other.variance, other.freedom)])
        return Estimate(self.percent - other.percent, self.variance + other.variance, freedom)

    def beats(self, other: "Estimate") -> bool:
        """Whether it is the higher one by Welch's two-sided test at 5%."""
        lead, error = self.percent - other.percent, math.sqrt(self.variance + other.variance)
        freedoms = [(self.variance, self.freedom), (other.variance, other.freedom)]
        return lead > _Z * error and lead > t_quantile(_welch_freedom(freedoms)) * error


def estimate(runs_by_test: Sequence[Sequence[float]]) -> Estimate | None:
    """100 × the mean of the tests' means. The tests are fixed and the runs random; a test with one run gives None."""
    if not runs_by_test or min(map(len, runs_by_test)) < 2:
        return None
    weight = 100 / len(runs_by_test)
    means, parts = [], []
    for runs in runs_by_test:
        means.append(mean := math.fsum(runs) / len(runs))
        spread = math.fsum((run - mean) ** 2 for run in runs) / (len(runs) - 1)
        parts.append((weight**2 * spread / len(runs), len(runs) - 1.0))
    return Estimate(weight * math.fsum(means), math.fsum(variance for variance, _ in parts), _welch_freedom(parts))


def _welch_freedom(parts: Sequence[tuple[float, float]]) -> float:
    """Satterthwaite's degrees of freedom for a sum of (variance, degrees of freedom)."""
    total = sum(variance for variance, _ in parts)
    return 1 / sum((variance / total) ** 2 / freedom for variance, freedom in parts) if total else math.inf


def t_quantile(freedom: float) -> float:
    """The 97.5% point of Student's t, within 0.2% from 3 degrees of freedom (Abramowitz and Stegun, 26.7.5).

    Below 3, the degrees are rounded down.
    """
    if freedom < 3:
        return 12.7062 if freedom < 2 else 4.3027
    z = _Z
    terms = (
        z,
        (z**3 + z) / 4,
        (5 * z**5 + 16 * z**3 + 3 * z) / 96,
        (3 * z**7 + 19 * z**5 + 17 * z**3 - 15 * z) / 384,
        (79 * z**9 + 776 * z**7 + 1482 * z**5 - 1920 * z**3 - 945 * z) / 92160,
    )
    return sum(term / freedom**power for power, term in enumerate(terms))
