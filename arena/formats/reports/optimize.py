"""What algorithms found on a user's objective."""

import math
from collections.abc import Mapping, Sequence
from statistics import median_low
from typing import Any

from arena.core import Result
from arena.core.result import standing
from arena.formats.document import Cell, Column, Document, Paragraph, Part, Sheet, number
from arena.formats.report import Report
from arena.lab.task import Record, Task
from arena.problems.own.history import History
from arena.rating.scores import TestScore
from arena.rating.statistics import places

_COORDINATES_SHOWN = 50

Finding = tuple[Task, Result]


def optimize_report(results: Mapping[Task, Result]) -> Report:
    """An entry for each algorithm, with its best run. The winner comes first, and the text gives the best point."""
    by_algorithm: dict[object, list[Finding]] = {}
    for finding in results.items():
        by_algorithm.setdefault(finding[0].algorithm, []).append(finding)
    ranks = dict(zip(by_algorithm, places([_score(runs) for runs in by_algorithm.values()]), strict=True))
    entrants = [by_algorithm[algorithm] for algorithm in sorted(ranks, key=ranks.__getitem__)]
    parts: list[Part] = [_race_sheet(entrants)] if len(results) > 1 else []
    parts += map(Paragraph, best_lines(dict(finding for runs in entrants for finding in runs)))
    return Report(
        Document("", parts),
        data=[_summary(runs) | _details(runs) for runs in entrants],
        records=[_summary(runs) | _columns(*_best(runs)) for runs in entrants],
    )


def best_of(results: Mapping[Task, Result]) -> Result:
    return _best(list(results.items()))[1]


def history_records(results: Mapping[Task, Result]) -> list[dict[str, Any]]:
    """A record for each evaluation. With several runs, it says whose it is."""
    records: list[dict[str, Any]] = []
    for task, result in results.items():
        if isinstance(history := result.history, History):
            whose = {history.key("algorithm"): task.algorithm.label, history.key("run"): task.number + 1}
            records += [whose | row for row in history] if len(results) > 1 else history
    return records


def _is_named(task: Task) -> bool:
    return bool(task.objective and task.objective.domain.named)


def _columns(task: Task, result: Result) -> dict[str, Any]:
    # A parameter may well be called `seed` or `budget`.
    return {f"best_params.{name}" if _is_named(task) else name: value for name, value in result.params.items()}


def _score(runs: Sequence[Finding]) -> TestScore:
    records = (Record(0, each.fun, each.feasible, each.nfev, 0, each.trace, each.trace) for _, each in runs)
    return TestScore(runs[0][0].test, tuple(records))


def _standing(finding: Finding) -> tuple[int, float, float]:
    return standing(finding[1], finding[0].test.benchmark.maximise)


def _best(runs: Sequence[Finding]) -> Finding:
    return min(runs, key=_standing)


def _summary(runs: Sequence[Finding]) -> dict[str, Any]:
    task, result = _best(runs)
    return {
        "algorithm": task.algorithm.name,
        "label": task.algorithm.label,
        "budget": task.budget,
        "seed": task.seed,
        "mean": _score(runs).mean_value,
        "fun": result.fun,
        "nfev": result.nfev,
        "feasible": result.feasible,
        "violation": result.violation,
        "success": result.success,
        "message": result.message,
        "failures": result.failures,
    }


def _details(runs: Sequence[Finding]) -> dict[str, Any]:
    task, best = _best(runs)
    each_run = [{"fun": result.fun, "nfev": result.nfev, "feasible": result.feasible} for _, result in runs]
    named = {"best_params": best.params} if _is_named(task) else {}
    return {"x": best.x, **named, "params": task.algorithm.params, "trace": best.trace, "runs": each_run}


def _race_sheet(entrants: Sequence[Sequence[Finding]]) -> Sheet:
    columns = [
        Column("algorithm", numeric=False),
        Column("mean"),
        Column("best"),
        Column("median", expendable=1),
        Column("worst", expendable=2),
        Column("feasible runs"),
        Column("evaluations", expendable=3),
    ]
    rows = []
    for runs in entrants:
        ranked = [result for _, result in sorted(runs, key=_standing)]
        rows.append(
            [
                Cell(runs[0][0].algorithm.label),
                number(_score(runs).mean_value, ".8g"),
                *(_value_cell(ranked[place]) for place in (0, median_low(range(len(ranked))), -1)),
                Cell(f"{sum(result.feasible for result in ranked)} of {len(ranked)}"),
                number(ranked[0].nfev, ",d"),
            ]
        )
    is_all_feasible = all(result.feasible for runs in entrants for _, result in runs)
    return Sheet("", columns, rows, [] if is_all_feasible else ["*: not feasible"])


def _value_cell(result: Result) -> Cell:
    return Cell(f"{result.fun:.8g}{'' if result.feasible else '*'}", result.fun if math.isfinite(result.fun) else None)


def best_lines(results: Mapping[Task, Result]) -> list[str]:
    """The best run of all, in words."""
    task, result = _best(list(results.items()))
    benchmark = task.test.benchmark
    texts = [f"{value:.10g}" for value in result.x[:_COORDINATES_SHOWN]]
    if task.objective and task.objective.domain.named and result.params:
        values = {name: result.params[name] for name in task.objective.domain.names[:_COORDINATES_SHOWN]}
        texts = [f"{name}={value:{'.10g' * isinstance(value, float)}}" for name, value in values.items()]
    shown = ", ".join(texts)
    more = f", ... ({len(result.x)} in all: --format json has them)" if len(result.x) > _COORDINATES_SHOWN else ""
    effort = f"{result.nfev:,} evaluation{'s' * (result.nfev != 1)}"
    verdict = "feasible" if result.feasible else "not feasible"
    return [
        f"{task.algorithm.label} on {benchmark.title}: {effort}, seed {task.seed}; {result.message}",
        f"{'highest' if benchmark.maximise else 'lowest'} value {result.fun:.10g}, {verdict}",
        f"best point {shown}{more}",
    ]
