"""Where the best points end on pure noise."""

from collections.abc import Sequence
from functools import partial
from typing import TYPE_CHECKING

import numpy as np

from arena.formats.plots.canvas import line_styles, name, panels, to_svg
from arena.rating.audit import Audit
from arena.rating.biases import UNIFORMITY_ALPHA

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_MOST_COORDINATES, _MOST_RUNS = 30, 100


def end_points_svg(audits: Sequence[Audit]) -> str:
    return to_svg(partial(_draw, audits))


def _draw(audits: Sequence[Audit], figure: "Figure") -> None:
    from matplotlib.ticker import MaxNLocator

    note = (
        "On pure noise: each run's best point (0 to 1) by coordinate.\n"
        "Without a bias, the dashes fill every column evenly.\n"
        "A red column with a cross is uneven at the 1% level."
    )
    even, _, uneven = (style["color"] for style in line_styles(3))
    columns = min(len(audits), 2 if len(audits) == 4 else 3)
    grid = panels(figure, [""] * len(audits), columns, note, size=(3.2, 1.8), margin=0.45, gap=0.45)
    for axes, audit in zip(grid, audits, strict=True):
        points = audit.structure.points[:_MOST_RUNS, :_MOST_COORDINATES]
        rejected = audit.structure.p_values[:_MOST_COORDINATES] < UNIFORMITY_ALPHA
        for column, values in enumerate(points.T, start=1):
            # One broken line for all the dashes of a column, and none twice, keep the file small.
            heights = np.unique(values.round(3))
            across = np.tile([column - 0.35, column + 0.35, np.nan], heights.size)
            axes.plot(across, heights.repeat(3), color=uneven if rejected[column - 1] else even, linewidth=0.5)
        crosses = np.flatnonzero(rejected) + 1
        axes.plot(crosses, np.full(crosses.size, 1.06), "X", color=uneven)
        axes.set_title(f"{name(audit.algorithm.label)}: {audit.structure.verdict.word}", y=1)
        axes.set(xlim=(0.2, points.shape[1] + 0.8), ylim=(-0.03, 1.1), yticks=[0, 0.5, 1])
        axes.xaxis.set_major_locator(MaxNLocator(7, integer=True, min_n_ticks=1))
