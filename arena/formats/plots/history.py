"""An objective's values against each parameter, which shows whether the best is on a plateau or a spike."""

from collections.abc import Mapping
from functools import partial
from typing import TYPE_CHECKING

import numpy as np

from arena.core import Result
from arena.formats.plots.canvas import INK, line_styles, name, panels, to_svg, width_of
from arena.kernels import Array
from arena.lab.task import Task
from arena.problems.own.history import History
from arena.problems.own.objective import Objective
from arena.problems.own.parameters import Choice, Parameter

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

_MOST_PANELS, _MOST_DOTS = 48, 1500
_SHARE_SHOWN = 0.9  # the worst values, such as a penalty of 1e9, would flatten all the others
_SIZE = 2.3, 1.6  # of a panel, in inches


def history_svg(results: Mapping[Task, Result]) -> str:
    """The evaluations of all the runs together, or no text if none is feasible and finite."""
    arrays = [each.history.arrays() for each in results.values() if isinstance(each.history, History)]
    objective = next(iter(results)).objective
    if not arrays or objective is None:
        return ""
    points, values, violations = map(np.concatenate, zip(*arrays, strict=True))
    usable = np.isfinite(values) & (violations == 0) & (np.abs(values) < 1e300)
    if not usable.any():
        return ""
    best_first = np.flatnonzero(usable)[np.argsort(values[usable] * (-1 if objective.maximise else 1), kind="stable")]
    return to_svg(partial(_draw, objective, points[best_first], values[best_first], len(values)))


def _draw(objective: Objective, points: Array, values: Array, evaluations: int, figure: "Figure") -> None:
    domain, count = objective.domain, int(np.ceil(_SHARE_SHOWN * len(values)))
    shown = np.unique(np.linspace(0, count - 1, _MOST_DOTS).astype(int))
    notes = [f"A dot is an evaluation, and the star is the best, {values[0]:.6g}."]
    notes.append("A plateau has dots near the star's height on both sides of it, and a spike has none.")
    if len(shown) < evaluations:
        notes.append(
            f"{len(shown):,} of {evaluations:,} are drawn: none that failed, is not feasible or is in the worst tenth."
        )
    if len(domain.names) > _MOST_PANELS:
        notes.append(f"These are the first {_MOST_PANELS} of {len(domain.names):,} parameters.")
    names = domain.names[:_MOST_PANELS]
    grid = panels(figure, names, min(len(names), 3 if len(names) in (5, 6, 9) else 4), "\n".join(notes), size=_SIZE)
    colour = line_styles(1)[0]["color"]
    for column, axes in enumerate(grid):
        along = _placed(axes, domain.named.get(names[column]), points[shown, column])
        axes.plot(along, values[shown], "o", color=colour, markersize=2.6, alpha=0.5)
        axes.plot(points[0, column], values[0], "*", color=INK, markersize=10)
        axes.ticklabel_format(axis="y", useOffset=False)
        axes.yaxis.grid(True)
    grid[0].set_ylabel("value")


def _placed(axes: "Axes", parameter: Parameter | None, along: Array) -> Array:
    """Set the axis up for the parameter, and give the places of the dots on it."""
    if isinstance(parameter, Choice):
        texts = [name(str(option)) for option in parameter.options]
        ticks = range(0, len(texts), 1 + int(len(texts) * width_of(texts) / _SIZE[0]))
        axes.set_xticks(ticks, [texts[tick] for tick in ticks])
        axes.set_xlim(-0.5, len(texts) - 0.5)
        return along + np.random.default_rng(0).uniform(-0.2, 0.2, len(along))  # side by side, so that they show
    if parameter and parameter.log:
        axes.set_xscale("log")
        axes.xaxis.set_major_formatter("{x:g}")
        axes.xaxis.set_minor_formatter("")
    if parameter:
        axes.update_datalim([(parameter.low, 0), (parameter.high, 0)], updatey=False)
    return along
