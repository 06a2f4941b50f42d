"""A sweep's scores against its parameters."""

from collections import defaultdict
from functools import partial
from typing import TYPE_CHECKING, Any

from arena.core.parameters import show
from arena.formats.plots.canvas import INK, line_styles, name, panels, to_svg, width_of
from arena.rating.scores import Score
from arena.rating.sweep import Sweep
from arena.rating.yardstick import Percent

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

_MOST_LINES = 10
_STAR = {"marker": "*", "markersize": 12, "markeredgecolor": INK, "markeredgewidth": 0.6}
_WIDTH = 5.0  # inches


def sweep_svg(sweep: Sweep) -> str:
    """Along the parameter with the most values, a line for each setting of the others."""
    return to_svg(partial(_draw, sweep))


def _draw(sweep: Sweep, figure: "Figure") -> None:
    along = max(sweep.grid.axes, key=lambda name: len(sweep.grid.axes[name]))
    values = sweep.grid.axes[along]
    lines: dict[str, dict[int, Score]] = defaultdict(dict)
    for score in sweep.scores:
        params = score.algorithm.params
        others = ", ".join(f"{other}={show(params[other])}" for other in sweep.grid.axes if other != along)
        lines[others][values.index(params[along])] = score
    stick = sweep.yardstick
    merits = dict(zip(map(id, sweep.scores), stick.merits(sweep.scores), strict=True))
    best_first = sorted(
        lines, key=lambda line: min((-merits[id(own)], own is not sweep.best) for own in lines[line].values())
    )
    named = [line for line in lines if line in best_first[:_MOST_LINES]]
    note = "Bars are 95% intervals. The star is the winner, measured again on a fresh seed."
    note += f"\nAll but the best {_MOST_LINES} lines are grey." if len(lines) > len(named) else ""
    title = f"{sweep.grid.start.name} on {sweep.winner.suite.name}"
    (axes,) = panels(figure, [title], 1, note, size=(_WIDTH, 2.8), legend=[line for line in named if line])
    for line in best_first[_MOST_LINES:]:
        axes.plot(list(lines[line]), list(map(stick.figure, lines[line].values())), color="#dddddd", linewidth=0.6)
    step = min(0.06, 0.3 / len(named))  # side by side, so that bars don't hide each other
    for place, (line, style) in enumerate(zip(named, line_styles(len(named)), strict=True)):
        nudge = step * (place - (len(named) - 1) / 2)
        _draw_line(axes, stick, {index + nudge: score for index, score in lines[line].items()}, style)
        if sweep.best in lines[line].values():
            beside = values.index(sweep.best.algorithm.params[along]) + step * len(named) / 2 + 0.015 * len(values)
            _draw_line(axes, stick, {beside: sweep.winner}, style | _STAR)
    texts = [name(show(value)) for value in values]
    ticks = range(0, len(values), 1 + int(len(values) * (width_of(texts) + 0.1) / _WIDTH))
    axes.set_xticks(ticks, [texts[tick] for tick in ticks])
    axes.set(xlim=(-0.5, len(values) - 0.5 + 0.015 * len(values)), xlabel=name(along), ylabel=stick.axis)
    axes.ticklabel_format(axis="y", useOffset=False)
    axes.yaxis.grid(True)


def _draw_line(axes: "Axes", stick: Percent, scores: dict[float, Score], style: dict[str, Any]) -> None:
    axes.plot(list(scores), list(map(stick.figure, scores.values())), **style)
    for place, score in scores.items():
        if interval := stick.interval(score):
            axes.plot([place, place], interval, color=style["color"], linewidth=0.8)
