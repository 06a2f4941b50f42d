"""A sweep in every format."""

import math
from typing import Any

from arena.core.parameters import Value, show
from arena.formats.document import Cell, Column, Document, Figure, Paragraph, Sheet, number
from arena.formats.plots.sweep import sweep_svg
from arena.formats.report import Report
from arena.formats.table_sheet import interval_text
from arena.rating.scores import Score
from arena.rating.sweep import Sweep
from arena.rating.yardstick import MeanValue

_BAR = 24  # letters


def sweep_report(sweep: Sweep) -> Report:
    plot = Figure("The score by parameter", "sweep.svg", lambda: sweep_svg(sweep))
    gain, conclusion = sweep.gain, _conclusion(sweep)
    fresh = [score for score in (sweep.winner, sweep.start) if score]
    return Report(
        Document(f"Sweep of {sweep.grid.start.label}", [_sheet(sweep), plot, Paragraph(conclusion)]),
        data={
            "algorithm": sweep.grid.start.name,
            "suite": sweep.winner.suite.name,
            "swept": sweep.grid.axes,
            "settings": [_data(sweep, score) | {"behind_best": sweep.is_behind(score)} for score in sweep.scores],
            "winner": _data(sweep, sweep.winner),
            "start": _data(sweep, sweep.start) if sweep.start else None,
            "gain": gain.points if gain else None,
            "gain_ci95": [gain.low, gain.high] if gain else None,
            "conclusion": conclusion,
        },
        records=[
            *(_record(sweep, score, "sweep") for score in sweep.scores),
            *map(_record, [sweep] * 2, fresh, ("winner", "start")),
        ],
    )


def _sheet(sweep: Sweep) -> Sheet:
    best, scores, stick = sweep.best, sweep.scores, sweep.yardstick
    budgets_differ = len({score.budget for score in scores}) > 1
    columns = [
        *map(Column, [*sweep.grid.axes, *["evaluations"] * budgets_differ, stick.heading, "95% (interval)"]),
        Column("standing", numeric=False),
        Column("from worst to best", numeric=False, expendable=1),
    ]
    known = [figure for figure in map(stick.figure, scores) if math.isfinite(figure)]
    top = stick.figure(best)
    spread = max((abs(figure - top) for figure in known), default=0)

    def share(score: Score) -> float:
        """From 0 for the worst to 1 for the best."""
        behind = abs(stick.figure(score) - top) / spread if spread else 1
        return 1 - behind if math.isfinite(behind) else 0

    is_raw = isinstance(stick, MeanValue)
    rows = [
        [
            *(_value_cell(score.algorithm.params[name]) for name in sweep.grid.axes),
            *[number(score.budget, ",d")] * budgets_differ,
            number(
                stick.figure(score),
                stick.style,
                heat=share(score) if is_raw else score.percent / 100,
                strong=score is best,
            ),
            Cell(_interval(sweep, score), stick.figure(score) if stick.interval(score) else None),
            Cell("best" if score is best else "behind" if sweep.is_behind(score) else "close", strong=score is best),
            Cell("#" * (1 + round((_BAR - 1) * share(score)))),
        ]
        for score in scores
    ]
    effort = "evaluations differ" if budgets_differ else f"{best.budget:,} evaluations"
    title = f"{sweep.grid.start.label} on {best.suite.name}: {effort}, seed {best.seed}"
    return Sheet(title, columns, rows, ["close: these runs can't tell it from the best."])


def _interval(sweep: Sweep, score: Score) -> str:
    interval = sweep.yardstick.interval(score)
    if interval and isinstance(sweep.yardstick, MeanValue):
        return f"{interval[0]:.4g} to {interval[1]:.4g}"
    return interval_text(interval)


def _value_cell(value: Value) -> Cell:
    return Cell(show(value), None if isinstance(value, str) else value)


def _conclusion(sweep: Sweep) -> str:
    winner, gain, start = sweep.winner, sweep.gain, sweep.grid.start.label
    interval = f" (95% interval {text})" if (text := _interval(sweep, winner)) else ""
    figure = format(sweep.yardstick.figure(winner), sweep.yardstick.style)
    result = f"its mean is {figure}" if isinstance(sweep.yardstick, MeanValue) else f"it scores {figure}%"
    found = (
        f"The winner is {winner.algorithm.label}. Measured again on the fresh seed {winner.seed}, {result}{interval}"
    )
    if gain is None:
        return f"{found}."
    if gain.low > 0:
        return f"{found}, and beats {start} by {gain}."
    if gain.high < 0:
        return f"{found}, but is behind {start} by {-gain}."
    return f"{found}, and can't be told from {start}: the difference is {gain}."


def _data(sweep: Sweep, score: Score) -> dict[str, Any]:
    stick = sweep.yardstick
    named = {"label": score.algorithm.label, "params": score.algorithm.params}
    return named | {
        "budget": score.budget,
        "seed": score.seed,
        stick.key: stick.figure(score),
        f"{stick.key}_ci95": stick.interval(score),
    }


def _record(sweep: Sweep, score: Score, stage: str) -> dict[str, Any]:
    stick = sweep.yardstick
    low, high = stick.interval(score) or (None, None)
    figures = {"budget": score.budget, "seed": score.seed, stick.key: stick.figure(score), "low": low, "high": high}
    # A parameter may well be called `seed` or `low`.
    swept = {f"params.{name}": score.algorithm.params[name] for name in sweep.grid.axes}
    return {"stage": stage, "algorithm": score.algorithm.label} | swept | figures
