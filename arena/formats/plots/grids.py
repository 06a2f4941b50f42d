"""Grids of convergence curves and of box plots, as SVG: a panel for each test, from the scores' raw values."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import ArrayLike

from arena.formats.plots.canvas import FAINT, INK, line_styles, name, panels, to_svg, width_of
from arena.kernels import Array, Indices
from arena.problems.benchmark import Test
from arena.rating.convergence import Convergence, convergence_of, suits_log_scale
from arena.rating.scores import Score, TestScore

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.axis import Axis
    from matplotlib.figure import Figure

_LARGEST_DRAWN = 1e300  # past this, matplotlib's own sums overflow
_LINE_POINTS, _BAND_POINTS = 40, 16


def convergence_svg(scores: Sequence[Score], labels: Sequence[str] = ()) -> str:
    """Each algorithm's median and quartiles against evaluations. Budgets and tests may differ between the scores."""
    return to_svg(partial(_draw_courses, scores, _labels(scores, labels)))


def box_plots_svg(scores: Sequence[Score], labels: Sequence[str] = ()) -> str:
    """The final values of each algorithm's runs. `labels` take the place of the algorithms' own."""
    return to_svg(partial(_draw_boxes, scores, _labels(scores, labels)))


@dataclass(frozen=True)
class _Scale:
    """Where values go on an axis. A log scale is drawn by hand, so that it can show 0 and span 600 powers of ten."""

    log: bool
    zero: float = -np.inf  # the place of 0 on a log scale, if a value is 0

    @classmethod
    def of(cls, series: Sequence[Array]) -> "_Scale":
        if not suits_log_scale(series):
            return cls(log=False)
        values = np.concatenate(series)
        powers = np.log10(values[np.isfinite(values) & (values > 0)])
        return cls(True, powers.min() - 0.15 * np.ptp(powers)) if (values == 0).any() else cls(True)

    def place(self, values: ArrayLike) -> Array:
        with np.errstate(divide="ignore", invalid="ignore"):
            if self.log:
                return np.maximum(np.log10(values), self.zero)
        return np.clip(values, -_LARGEST_DRAWN, _LARGEST_DRAWN)

    def mark(self, axis: "Axis", most: int) -> None:
        """Set the ticks, once all is drawn."""
        from matplotlib.ticker import MaxNLocator

        low, high = sorted(axis.get_view_interval())
        ticks = np.array(MaxNLocator(most, steps=[1, 2, 5, 10], integer=self.log).tick_values(low, high))
        clear_of_zero = self.zero + 0.1 * (high - low)
        ticks = ticks[(ticks >= max(low, clear_of_zero)) & (ticks <= high)]
        marks = {tick: _power_of_ten(round(tick)) for tick in ticks} if self.log else _shortest(ticks)
        marks |= {self.zero: "0"} if np.isfinite(self.zero) else {}
        axis.set_ticks(list(marks), list(marks.values()))
        axis.grid(True)


def _power_of_ten(power: int) -> str:
    return f"{10.0**power:g}" if -4 < power < 4 else f"1e{power}"


def _shortest(ticks: Array) -> dict[float, str]:
    """Each with the digits that it needs."""
    ticks = np.where(np.abs(ticks) < 1e-9 * np.ptp(ticks), 0, ticks) if ticks.size else ticks
    exact = {tick: float(f"{tick:.12g}") for tick in ticks}
    texts = {
        tick: min(f"{value:.12g}", f"{value:.5g}", key=lambda text: float(text) != value)
        for tick, value in exact.items()
    }
    return {tick: text.replace("e+0", "e").replace("e+", "e").replace("e-0", "e-") for tick, text in texts.items()}


def _labels(scores: Sequence[Score], given: Sequence[str]) -> list[str]:
    return list(given) or [score.algorithm.label for score in scores]


def _by_test(scores: Sequence[Score]) -> dict[Test, dict[int, TestScore]]:
    """For each test, the runs of the scores that have it, by the score's index."""
    found: dict[Test, dict[int, TestScore]] = {}
    for index, score in enumerate(scores):
        for test in score.tests:
            found.setdefault(test.test, {})[index] = test
    return found


def _columns(tests: Sequence[Test]) -> int:
    """A row for each problem where all come in the same few sizes."""
    sizes = len({test.size for test in tests})
    if 1 < sizes <= 4 and len(tests) == sizes * len({test.benchmark.key for test in tests}):
        return sizes * 2 if sizes == 2 and len(tests) > 8 else sizes
    return min(len(tests), 3 if len(tests) in (5, 6, 9) else 4)


def _titles(tests: Sequence[Test]) -> list[str]:
    return [f"{test.problem}, size {test.size_label}" for test in tests]


def _direction(tests: Sequence[Test]) -> str:
    ways = {test.benchmark.maximise for test in tests}
    return "" if len(ways) > 1 else f" ({'higher' if ways.pop() else 'lower'} is better)"


def _draw_courses(scores: Sequence[Score], labels: Sequence[str], figure: "Figure") -> None:
    from matplotlib.ticker import EngFormatter, MaxNLocator

    by_test, styles = _by_test(scores), line_styles(len(scores))
    tests = list(by_test)
    note = f"Best value so far{_direction(tests)} against evaluations.\nLines are medians; bands join the quartiles."
    size = (2.05, 1.45) if len(tests) > 2 else (3.4, 2.3)
    grid = panels(figure, _titles(tests), _columns(tests), note, size=size, legend=labels)
    for axes, runs in zip(grid, by_test.values(), strict=True):
        courses = {index: convergence_of(test, scores[index].budget) for index, test in runs.items()}
        scale = _Scale.of([part for own in courses.values() for part in (own.lower, own.median, own.upper)])
        for index, course in courses.items():
            _draw_course(axes, course, scale, styles[index], (index + 1) / (len(scores) + 1))
        axes.set_xlim(0, 1.02 * max(scores[index].budget for index in runs))
        axes.xaxis.set_major_locator(MaxNLocator(5, steps=[1, 2, 2.5, 5, 10], integer=True))
        axes.xaxis.set_major_formatter(EngFormatter(sep=""))
        if any(np.isfinite(course.median).any() for course in courses.values()):
            scale.mark(axes.yaxis, 6)
        else:
            axes.set_yticks([])
            axes.text(0.5, 0.5, "no finite, feasible median", ha="center", color=FAINT, transform=axes.transAxes)


def _draw_course(axes: "Axes", course: Convergence, scale: _Scale, style: dict[str, Any], stagger: float) -> None:
    def thinned(count: int) -> Indices:
        """Closer together at the start, where curves bend most."""
        return np.unique((np.linspace(0, 1, count) ** 1.6 * (len(course.evaluations) - 1)).round().astype(int))

    kept = thinned(_BAND_POINTS)
    kept = kept[np.isfinite(course.lower[kept]) & np.isfinite(course.upper[kept])]
    if kept.size:
        outline = scale.place(np.append(course.lower[kept], course.upper[kept[::-1]]))
        axes.fill(course.evaluations[np.append(kept, kept[::-1])], outline, facecolor=style["color"], alpha=0.18)
    kept = thinned(_LINE_POINTS)
    marked = [int((0.3 + 0.65 * stagger) * len(kept)), len(kept) - 1]
    axes.plot(course.evaluations[kept], scale.place(course.median[kept]), markevery=marked, **style)


def _draw_boxes(scores: Sequence[Score], labels: Sequence[str], figure: "Figure") -> None:
    by_test, styles = _by_test(scores), line_styles(len(scores))
    tests = list(by_test)
    note = f"Final values{_direction(tests)}: range, quartiles and median."
    if any(_drawable(test).size < len(test.records) for score in scores for test in score.tests):
        note += "\nA count beside a box is of the feasible, finite runs."
    columns = _columns(tests)
    size = (2.2 if len(tests) > 2 else 3.4), max(0.6, 0.17 * len(scores))
    grid = panels(figure, _titles(tests), columns, note, size=size, margin=width_of(labels) + 0.25, gap=0.45)
    for place, (axes, runs) in enumerate(zip(grid, by_test.values(), strict=True)):
        samples = {index: _drawable(test) for index, test in runs.items()}
        scale = _Scale.of(list(samples.values()))
        for index, values in samples.items():
            if values.size:
                _draw_box(axes, index, scale.place(_five_numbers(values)), styles[index]["color"])
            if values.size < (count := len(runs[index].records)):
                beside = axes.get_yaxis_transform()
                axes.text(1, index, f"{values.size}/{count}", va="center", size=6, color=FAINT, transform=beside)
        axes.set_ylim(len(scores) - 0.4, -0.6)
        named = [] if place % columns else [name(label) for label in labels]
        axes.set_yticks(range(len(named)), named, size=8)
        if any(values.size for values in samples.values()):
            scale.mark(axes.xaxis, 5)
        else:
            axes.set_xticks([])


def _drawable(test: TestScore) -> Array:
    values = np.array([record.value for record in test.records if record.feasible])
    return np.clip(values[np.isfinite(values)], -_LARGEST_DRAWN, _LARGEST_DRAWN)


def _five_numbers(values: Array) -> Array:
    """To six digits, past which an axis has no room to label a difference."""
    return np.array([float(f"{value:.6g}") for value in np.quantile(values, [0, 0.25, 0.5, 0.75, 1])])


def _draw_box(axes: "Axes", row: int, places: Array, colour: str) -> None:
    lowest, lower, median, upper, highest = places
    top, bottom = row - 0.3, row + 0.3
    axes.fill([lower, upper, upper, lower], [top, top, bottom, bottom], color=colour, linewidth=0.8)
    # The whiskers and the median, as one broken line.
    across = [lowest, lower, np.nan, upper, highest, np.nan, median, median]
    axes.plot(across, [*[row] * 6, top, bottom], color=INK, linewidth=0.8)
