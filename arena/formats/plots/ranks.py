"""J. Demšar's critical-difference diagram."""

from collections.abc import Sequence
from functools import partial
from typing import TYPE_CHECKING

from arena.formats.plots.canvas import FAINT, INK, line_styles, name, to_svg, width_of
from arena.rating.statistics import Friedman

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_AXIS, _NAME_LINE, _BAR_LINE = 4.2, 0.2, 0.09  # inches


def critical_difference_svg(ranks: Friedman, labels: Sequence[str]) -> str:
    return to_svg(partial(_draw, ranks, labels))


def _draw(ranks: Friedman, labels: Sequence[str], figure: "Figure") -> None:
    count, groups = len(labels), ranks.groups
    on_the_left = (count + 1) // 2
    first_name = 0.2 + _BAR_LINE * len(groups)
    side, bottom = width_of(labels) + 0.85, first_name + _NAME_LINE * on_the_left + 0.3

    def across(rank: float) -> float:
        return _AXIS * (rank - 1) / (count - 1)

    # The coordinates are inches, right and down from the start of the axis.
    figure.set_size_inches(_AXIS + 2 * side, bottom + 0.7)
    axes = figure.add_axes((0, 0, 1, 1), xlim=(-side, _AXIS + side), ylim=(bottom, -0.7))
    axes.set_axis_off()
    axes.plot([0, _AXIS], [0, 0], color=INK, linewidth=0.8)
    for tick in range(1, count + 1, 1 + count // 20):
        axes.plot([across(tick)] * 2, [0, -0.06], color=INK, linewidth=0.8)
        axes.text(across(tick), -0.11, str(tick), ha="center")
    reach = min(_AXIS, across(1 + ranks.critical_difference))
    axes.plot([0, 0, 0, reach, reach, reach], [-0.42, -0.34, -0.38, -0.38, -0.34, -0.42], color=INK, linewidth=0.8)
    axes.text(0, -0.48, f"critical difference {ranks.critical_difference:.2f}")
    styles = line_styles(count)
    for place, index in enumerate(ranks.order):
        rank, left = ranks.mean_ranks[index], place < on_the_left
        depth = first_name + _NAME_LINE * (place if left else count - 1 - place)
        end, gap = (-0.15, -0.05) if left else (_AXIS + 0.15, 0.05)
        axes.plot([across(rank), across(rank), end], [0, depth, depth], markevery=[0], linewidth=1, **styles[index])
        text = f"{name(labels[index])} ({rank:.2f})"
        axes.text(end + gap, depth, text, ha="right" if left else "left", va="center")
    for line, group in enumerate(groups):
        ends = across(ranks.mean_ranks[group[0]]) - 0.04, across(ranks.mean_ranks[group[-1]]) + 0.04
        axes.plot(ends, [0.12 + _BAR_LINE * line] * 2, color=INK, linewidth=2.6)
    note = "Mean ranks: 1 is the best. A bar joins those that can't be told apart at the 5% level."
    axes.text(_AXIS / 2, bottom - 0.12, note, ha="center", color=FAINT, size=7.5)
