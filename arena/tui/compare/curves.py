"""Convergence curves: each entrant's median, between its quartiles."""

from collections.abc import Mapping

import numpy as np
from textual.color import Color
from textual_plot import HiResMode, PlotWidget

from arena.kernels import Array, Indices
from arena.rating.convergence import Convergence
from arena.tui.compare.axes import LARGEST, Axis, LogAxis, LogScale
from arena.tui.themes import palette_of

_MARKS_A_CURVE = 3
_DASH = 4  # points of a curve
_MOST_WITH_QUARTILES = 3
_FADE = 0.55
_LINES_OF_THE_FRAME = 3


class Curves(PlotWidget, can_focus=False):
    def __init__(self) -> None:
        super().__init__(allow_pan_and_zoom=False)

    def on_mount(self) -> None:
        self.margin_top, self.margin_bottom, self.margin_left = 0, 1, 9

    def show(self, curves: Mapping[int, Convergence], budget: int, logarithmic: bool, chosen: int | None) -> str:
        """`curves` are by the entrant's number. In a crowd, only `chosen` has quartiles. It names the scale."""
        palette = palette_of(self.app)
        banded = [number for number in curves if len(curves) <= _MOST_WITH_QUARTILES or number == chosen]
        bands = {
            number: np.array([each.median, *([each.lower, each.upper] if number in banded else [])])
            for number, each in curves.items()
        }
        scale = LogScale([band[0] for band in bands.values()], _finite(list(bands.values()))) if logarithmic else None
        bands = {
            number: scale.height_of(band) if scale else band.clip(-LARGEST, LARGEST) for number, band in bands.items()
        }
        self.clear()
        self.set_xlimits(0, budget)
        self.set_ylimits(*_limits(list(bands.values())))
        self.set_x_formatter(Axis(lambda: max(2, self.size.width // 12)))
        self.set_y_formatter(LogAxis(self._most_y_ticks, scale) if scale else Axis(self._most_y_ticks))
        for number, band in bands.items():
            faded = Color.parse(palette.badge(number).colour).blend(self.background_colors[1], _FADE).hex6
            for quartile in band[1:]:
                self.plot(curves[number].evaluations, quartile, faded, HiResMode.BRAILLE)
        self._plot_medians({number: (curves[number].evaluations, band[0]) for number, band in bands.items()})
        return "" if scale is None else "log scale, long gaps squeezed" if scale.is_squeezed else "log scale"

    def _most_y_ticks(self) -> int:
        return max(2, (self.size.height - _LINES_OF_THE_FRAME) // 2)

    def _plot_medians(self, medians: Mapping[int, tuple[Indices, Array]]) -> None:
        """The entrants take turns to be on top, so that equal curves show as dashes of all their colours."""
        badges = {number: palette_of(self.app).badge(number) for number in medians}
        for number, (xs, ys) in medians.items():
            self.plot(xs, ys, f"bold {badges[number].colour}", HiResMode.BRAILLE)
        for turn, (number, (xs, ys)) in enumerate(medians.items()):
            for start in range(turn * _DASH, len(xs), _DASH * len(medians)):
                dash = slice(start, start + _DASH + 1)
                self.plot(xs[dash], ys[dash], f"bold {badges[number].colour}", HiResMode.BRAILLE)
        for turn, (number, (xs, ys)) in enumerate(medians.items()):
            spacing = max(1, len(xs) // (_MARKS_A_CURVE if len(medians) <= 8 else 1))
            marked = slice(spacing * (turn + 1) // (len(medians) + 1), None, spacing)
            self.scatter(xs[marked], ys[marked], marker=badges[number].mark, marker_style=badges[number].colour)


def _finite(bands: list[Array]) -> Array:
    values = np.concatenate([np.empty(0), *map(np.ravel, bands)])
    return values[np.isfinite(values)]


def _limits(bands: list[Array]) -> tuple[float, float]:
    values = _finite(bands)
    low, high = (float(values.min()), float(values.max())) if len(values) else (0.0, 1.0)
    size = max(abs(low), abs(high))
    margin = 0.03 * (high - low) if high - low > max(1e-9 * size, 1e-290) else max(0.05 * size, 1e-3)
    return low - margin, high + margin
