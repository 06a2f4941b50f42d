"""The scales and the ticks of a plot of raw values."""

from collections.abc import Sequence

import numpy as np
from textual_plot import NumericAxisFormatter

from arena.kernels import Array
from arena.tui.widgets.glyphs import short_number

LARGEST = 1e300  # the range of an axis must not overflow
_LONG_GAP = 4  # powers of ten


class LogScale:
    """Powers of ten, with each long stretch on which no curve starts or ends squeezed, so that it flattens no other."""

    def __init__(self, medians: list[Array], every_value: Array) -> None:
        known = every_value[np.isfinite(every_value)]
        # A zero is drawn a power of ten below the smallest value above it.
        self._floor = max(known[known > 0].min(initial=LARGEST) / 10, 5e-324) if known.any() else 1.0
        ends = [own[[0, -1]] for each in medians if len(own := each[np.isfinite(each)])]
        extremes = [known.min(), known.max()] if len(known) else [1.0]
        knots = np.unique(self._exponents(np.concatenate([*ends, extremes])))
        gaps = np.diff(knots)
        lengths = np.minimum(gaps, _LONG_GAP * (1 + np.log10(np.maximum(gaps / _LONG_GAP, 1))))
        self.is_squeezed = bool(lengths.sum() < 0.8 * gaps.sum())
        heights = knots[0] + np.append(0, np.cumsum(lengths if self.is_squeezed else gaps))
        self._knots, self._heights = (np.concatenate([each[:1] - 1, each, each[-1:] + 1]) for each in (knots, heights))

    def height_of(self, values: Array) -> Array:
        return np.interp(self._exponents(values), self._knots, self._heights)

    def exponent_at(self, height: float) -> float:
        return float(np.interp(height, self._heights, self._knots))

    def round_height(self, height: float) -> float:
        """That of the nearest whole power of ten."""
        return float(np.interp(round(self.exponent_at(height)), self._knots, self._heights))

    def _exponents(self, values: Array) -> Array:
        return np.log10(np.maximum(np.where(np.isinf(values), np.nan, values), self._floor))


class Axis(NumericAxisFormatter):
    def __init__(self, most_ticks: int) -> None:
        self._most_ticks = most_ticks

    def get_ticks(self, min_: float, max_: float, max_ticks: int = 8) -> list[float]:
        ticks = [tick for tick in super().get_ticks(min_, max_) if min_ <= tick <= max_]
        return ticks[:: max(1, -(-len(ticks) // self._most_ticks))]

    def get_labels_for_ticks(self, ticks: Sequence[float]) -> list[str]:
        noise = 1e-12 * max(map(abs, ticks), default=0)
        return [short_number(tick if abs(tick) > noise else 0.0, 8) for tick in ticks]


class LogAxis(Axis):
    def __init__(self, most_ticks: int, scale: LogScale) -> None:
        super().__init__(most_ticks)
        self._scale = scale

    def get_ticks(self, min_: float, max_: float, max_ticks: int = 8) -> list[float]:
        even = np.linspace(min_, max_, min(self._most_ticks, max_ticks) + 2)[1:-1].tolist()
        whole = sorted({tick for tick in map(self._scale.round_height, even) if min_ <= tick <= max_})
        return whole if len(whole) > 1 else even

    def get_labels_for_ticks(self, ticks: Sequence[float]) -> list[str]:
        exponents = [round(self._scale.exponent_at(tick), 6) for tick in ticks]
        return [f"1e{each + 0.0:.0f}" if each.is_integer() else f"{10 ** min(each, 308):.3g}" for each in exponents]
