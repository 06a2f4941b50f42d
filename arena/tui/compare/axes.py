"""The scales and the ticks of a plot of raw values."""

from collections.abc import Callable, Sequence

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
        self.zero_height = float(heights[0]) if (known == 0).any() else None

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
    """`most_ticks` is asked at each drawing, since the plot's size is not settled when its curves are set."""

    def __init__(self, most_ticks: Callable[[], int]) -> None:
        self._most_ticks = most_ticks

    def get_ticks(self, min_: float, max_: float, max_ticks: int = 8) -> list[float]:
        ticks = [tick for tick in super().get_ticks(min_, max_) if min_ <= tick <= max_]
        return ticks[:: max(1, -(-len(ticks) // self._most_ticks()))]

    def get_labels_for_ticks(self, ticks: Sequence[float]) -> list[str]:
        noise = 1e-12 * max(map(abs, ticks), default=0)
        return [short_number(tick if abs(tick) > noise else 0.0, 8) for tick in ticks]


class LogAxis(Axis):
    def __init__(self, most_ticks: Callable[[], int], scale: LogScale) -> None:
        super().__init__(most_ticks)
        self._scale = scale

    def get_ticks(self, min_: float, max_: float, max_ticks: int = 8) -> list[float]:
        count, zero = min(self._most_ticks(), max_ticks), self._scale.zero_height
        even = np.linspace(min_, max_, count + 2)[1:-1].tolist()
        whole = sorted({tick for tick in map(self._scale.round_height, even) if min_ <= tick <= max_})
        ticks = [] if zero is None else [zero]
        for tick in whole if len(whole) > 1 else even:
            if not ticks or tick - ticks[-1] > 0.7 * (max_ - min_) / (count + 1):  # or two labels share a line
                ticks.append(tick)
        return ticks

    def get_labels_for_ticks(self, ticks: Sequence[float]) -> list[str]:
        return [self._label(tick) for tick in ticks]

    def _label(self, tick: float) -> str:
        if tick == self._scale.zero_height:
            return "0"
        exponent = round(self._scale.exponent_at(tick), 6)
        return f"1e{exponent + 0.0:.0f}" if exponent.is_integer() else f"{10 ** min(exponent, 308):.3g}"
