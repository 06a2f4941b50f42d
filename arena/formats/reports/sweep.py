"""A sweep in every format."""

from typing import Any

from arena.core.parameters import Value, show
from arena.formats.document import Cell, Column, Document, Figure, Paragraph, Sheet, number
from arena.formats.plots.sweep import sweep_svg
from arena.formats.report import Report
from arena.formats.table_sheet import interval_text
from arena.rating.scores import Score
from arena.rating.sweep import Sweep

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
            "settings": [_data(score) | {"behind_best": sweep.is_behind(score)} for score in sweep.scores],
            "winner": _data(sweep.winner),
            "start": _data(sweep.start) if sweep.start else None,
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
    best, scores = sweep.best, sweep.scores
    budgets_differ = len({score.budget for score in scores}) > 1
    columns = [
        *map(Column, [*sweep.grid.axes, *["evaluations"] * budgets_differ, "%", "95% (interval)"]),
        Column("standing", numeric=False),
        Column("from worst to best", numeric=False, expendable=1),
    ]
    worst = min(score.percent for score in scores)
    rows = [
        [
            *(_value_cell(score.algorithm.params[name]) for name in sweep.grid.axes),
            *[number(score.budget, ",d")] * budgets_differ,
            number(score.percent, ".2f", heat=score.percent / 100, strong=score is best),
            Cell(interval_text(score.percent_ci95), score.percent),
            Cell("best" if score is best else "behind" if sweep.is_behind(score) else "close", strong=score is best),
            Cell("#" * (1 + round((_BAR - 1) * (score.percent - worst) / (best.percent - worst or 1)))),
        ]
        for score in scores
    ]
    effort = "evaluations differ" if budgets_differ else f"{best.budget:,} evaluations"
    title = f"{sweep.grid.start.label} on {best.suite.name}: {effort}, seed {best.seed}"
    return Sheet(title, columns, rows, ["close: these runs can't tell it from the best."])


def _value_cell(value: Value) -> Cell:
    return Cell(show(value), None if isinstance(value, str) else value)


def _conclusion(sweep: Sweep) -> str:
    winner, gain, start = sweep.winner, sweep.gain, sweep.grid.start.label
    interval = f" (95% interval {interval_text(winner.percent_ci95)})" if winner.percent_ci95 else ""
    found = (
        f"The winner is {winner.algorithm.label}. Measured again on the fresh seed {winner.seed},"
        f" it scores {winner.percent:.2f}%{interval}"
    )
    if gain is None:
        return f"{found}."
    if gain.low > 0:
        return f"{found}, and beats {start} by {gain}."
    if gain.high < 0:
        return f"{found}, but is behind {start} by {-gain}."
    return f"{found}, and can't be told from {start}: the difference is {gain}."


def _data(score: Score) -> dict[str, Any]:
    named = {"label": score.algorithm.label, "params": score.algorithm.params}
    return named | {
        "budget": score.budget,
        "seed": score.seed,
        "percent": score.percent,
        "percent_ci95": score.percent_ci95,
    }


def _record(sweep: Sweep, score: Score, stage: str) -> dict[str, Any]:
    low, high = score.percent_ci95 or (None, None)
    figures = {"budget": score.budget, "seed": score.seed, "percent": score.percent, "low": low, "high": high}
    # A parameter may well be called `seed` or `low`.
    swept = {f"params.{name}": score.algorithm.params[name] for name in sweep.grid.axes}
    return {"stage": stage, "algorithm": score.algorithm.label} | swept | figures
