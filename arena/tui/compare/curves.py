"""Convergence curves: each entrant's median, between its quartiles."""

from collections.abc import Mapping, Sequence

import numpy as np
from textual.color import Color
from textual_plot import HiResMode, NumericAxisFormatter, PlotWidget

from arena.kernels import Array
from arena.rating.convergence import Convergence
from arena.tui.themes import badge

_LARGEST = 1e300  # the range of an axis must not overflow
_MARKS_A_CURVE = 4
_FADE = 0.55


class Axis(NumericAxisFormatter):
    def __init__(self, most_ticks: int, logarithmic: bool = False) -> None:
        self._most_ticks, self._logarithmic = most_ticks, logarithmic

    def get_ticks(self, min_: float, max_: float, max_ticks: int = 8) -> list[float]:
        ticks = [tick for tick in super().get_ticks(min_, max_) if min_ <= tick <= max_]
        whole = [tick for tick in ticks if tick.is_integer()]
        ticks = whole if self._logarithmic and len(whole) > 1 else ticks
        return ticks[:: max(1, -(-len(ticks) // self._most_ticks))]

    def get_labels_for_ticks(self, ticks: Sequence[float]) -> list[str]:
        if self._logarithmic:
            return [f"1e{tick:.0f}" if tick.is_integer() else f"{10 ** min(tick, 308):.3g}" for tick in ticks]
        noise = 1e-12 * max(map(abs, ticks), default=0)
        for digits in range(6, 1, -1):
            labels = [f"{tick if abs(tick) > noise else 0:.{digits}g}" for tick in ticks]
            if all(len(label) <= 8 for label in labels):
                break
        return labels


class Curves(PlotWidget, can_focus=False):
    def __init__(self) -> None:
        super().__init__(allow_pan_and_zoom=False)

    def on_mount(self) -> None:
        self.margin_top, self.margin_bottom, self.margin_left = 0, 1, 9

    def show(self, courses: Mapping[int, Convergence], budget: int, logarithmic: bool) -> None:
        """`courses` are by the entrant's place in the race."""
        theme = self.app.current_theme
        bands = {place: np.array([each.lower, each.upper, each.median]) for place, each in courses.items()}
        if logarithmic:
            bands = _logarithms(bands)
        bands = {place: np.clip(band, -_LARGEST, _LARGEST) for place, band in bands.items()}
        self.clear()
        self.set_xlimits(0, budget)
        self.set_ylimits(*_limits(list(bands.values())))
        self.set_x_formatter(Axis(max(2, self.size.width // 12)))
        self.set_y_formatter(Axis(max(2, self.size.height // 2), logarithmic))
        ground = self.background_colors[1]
        for place, band in bands.items():
            faded = Color.parse(badge(place, theme).colour).blend(ground, _FADE).hex6
            for quartile in band[:2]:
                self.plot(courses[place].evaluations, quartile, faded, HiResMode.BRAILLE)
        for place, band in bands.items():
            own, evaluations = badge(place, theme), courses[place].evaluations
            self.plot(evaluations, band[2], f"bold {own.colour}", HiResMode.BRAILLE)
            spacing = max(1, len(evaluations) // _MARKS_A_CURVE)
            marked = slice(spacing * (place + 1) // (max(bands) + 2), None, spacing)
            self.scatter(evaluations[marked], band[2][marked], marker=own.mark, marker_style=own.colour)


def _finite(bands: list[Array]) -> Array:
    values = np.concatenate([np.empty(0), *map(np.ravel, bands)])
    return values[np.isfinite(values)]


def _logarithms(bands: dict[int, Array]) -> dict[int, Array]:
    """A zero is drawn a power of ten below the smallest value above it."""
    values = _finite(list(bands.values()))
    floor = max(values[values > 0].min(initial=_LARGEST) / 10, 5e-324) if values.any() else 1.0
    return {place: np.log10(np.maximum(band, floor)) for place, band in bands.items()}


def _limits(bands: list[Array]) -> tuple[float, float]:
    values = _finite(bands)
    low, high = (float(values.min()), float(values.max())) if len(values) else (0.0, 1.0)
    size = max(abs(low), abs(high))
    margin = 0.03 * (high - low) if high - low > max(1e-9 * size, 1e-290) else max(0.05 * size, 1e-3)
    return low - margin, high + margin
