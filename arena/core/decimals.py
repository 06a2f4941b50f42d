"""Making the points of a step grid the numbers that a user would type: 0.3, and not 0.30000000000000004."""

from decimal import Decimal

import numpy as np

from arena.kernels import Array

_EXACT_PLACES = 22  # up to here a power of ten is exact, so dividing by it gives the float nearest to the decimal
_EXACT_DIGITS = 1e14  # below this, a grid point's rounding errors are far less than one in the last place


class DecimalGrid:
    """The coordinates of a box whose grid has fractions. The rows of `box` are low, high and step."""

    def __init__(self, box: Array) -> None:
        self.columns = np.flatnonzero((box[2] > 0) & (box[[0, 2]] % 1).any(axis=0))
        self._low, self._high, _ = box[:, self.columns]
        scales = np.array([_scale(*each) for each in box[:, self.columns].T.tolist()])
        self._is_decimal, self._scale = scales > 0, np.maximum(scales, 1)
        self._almost_zero = np.abs(self._low) * 1e-13  # what rounding can leave of low + k · step

    def tidy(self, points: Array) -> None:
        """Mend the last bits of a batch that is on the grid. With a step such as 1/3, only zero is mended."""
        given = points[:, self.columns]
        decimals = np.rint(given * self._scale) / self._scale
        tidy = np.where(self._is_decimal, decimals, given * (np.abs(given) > self._almost_zero))
        points[:, self.columns] = np.minimum(np.maximum(tidy, self._low), self._high) + 0.0  # never -0


def _scale(low: float, high: float, step: float) -> float:
    """The power of ten that makes every point of the grid a whole number, or 0 if there is none."""
    places = max(-int(Decimal(f"{each:.15g}").as_tuple().exponent) for each in (low, step, 1))
    fits = places <= _EXACT_PLACES and max(abs(low), abs(high)) * 10**places < _EXACT_DIGITS
    return float(10**places) if fits else 0.0
