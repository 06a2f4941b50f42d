"""The scores of a job in every format."""

from collections.abc import Sequence
from typing import Any

from arena.formats.document import Cell, Column, Document, Paragraph, Part, Sheet, number
from arena.formats.report import Report
from arena.formats.reports import details
from arena.formats.table_sheet import interval_text, rank_range_text
from arena.rating.scores import Score, TestScore
from arena.rating.table import PLACES, Table


def score_report(scores: Sequence[Score], after: Sequence[Part] = ()) -> Report:
    return Report(
        Document("", [*(part for score in scores for part in (_sheet(score), Paragraph(_total(score)))), *after]),
        data=[_score_data(score) for score in scores],
        records=[_test_record(score, test) for score in scores for test in score.tests],
        special={"mql5": lambda: details.log_with_details(scores)},
    )


def placing(label: str, table: Table) -> str:
    """Where an entry stands, in a sentence."""
    row = table.find(label)
    if row is None:
        return f"{label} is not in the table."
    over = f" over {row.protocols} protocols" if row.protocols > 1 else " over all its runs" if row.runs else ""
    pooled = f"{label}, at {row.percent:.2f}%{over},"
    if row.is_replaced:
        return f"{pooled} has been replaced by another revision."
    if row.rank is None:
        return f"{pooled} is the floor, and takes no place."
    doubt = f" (it could hold {rank_range_text(row)})" if row.rank_range and len(set(row.rank_range)) > 1 else ""
    if row.rank > PLACES:
        return f"{pooled} misses the {PLACES} places: it ranks {row.rank}{doubt}."
    return f"{pooled} holds place {row.rank} of {len(table.placed)}{doubt}."


def why_not_rated(score: Score) -> str:
    suite = score.suite
    return (
        f"{score.algorithm.label} does not enter the table with these runs: that takes {suite.runs} runs of all"
        f" {len(suite.tests)} tests of {suite.name}, at {suite.budget:,} evaluations."
    )


def _total(score: Score) -> str:
    interval = f", 95% interval {interval_text(score.percent_ci95)}" if score.percent_ci95 else ""
    return f"{score.algorithm.label} scores {score.score:.3f} of {len(score.tests)}: {score.percent:.2f}%{interval}"


def _sheet(score: Score) -> Sheet:
    columns = [
        Column("problem", numeric=False),
        *map(Column, ("size", "parameters", "runs", "result")),
        Column("worst run", expendable=1),
        Column("best run", expendable=1),
        Column("mean value"),
        *map(Column, _detail_cells(score.tests[0])),
    ]
    rows = [
        [
            Cell(test.test.problem),
            *(number(count, "d") for count in (test.test.size, test.test.parameters, len(test.runs))),
            number(test.result, ".5f", heat=test.result),
            number(min(test.runs), ".3f"),
            number(max(test.runs), ".3f"),
            number(test.mean_value),
            *_detail_cells(test).values(),
        ]
        for test in score.tests
    ]
    title = f"{score.algorithm.label} on {score.suite.name}: {score.budget:,} evaluations, seed {score.seed}"
    return Sheet(title, columns, rows, _design_notes(score) + _budget_notes(score))


def _detail_cells(test: TestScore) -> dict[str, Cell]:
    """By their headings, which all the tests of a suite share."""
    cells = {f"{details.RATES[key]} (%)": number(rate, ".1f") for key, rate in details.mean_rates(test).items()}
    if details.is_constrained(test.records[0]):
        count = details.feasible_count(test)
        cells["feasible"] = Cell(f"{count}/{len(test.records)}", count)
    return cells


def _budget_notes(score: Score) -> list[str]:
    records = [record for test in score.tests for record in test.records]
    count = sum("cut_short" in record.details for record in records)
    note = (
        f"The budget cut {count} of {len(records)} runs short: the file asks for more evaluations, which the author's"
        " script allows, so this score may be below the published one."
    )
    return [note] if count else []


def _design_notes(score: Score) -> list[str]:
    designs = {test.test: details.best_design(test) for test in score.tests if details.is_constrained(test.records[0])}
    notes = [
        f"{test.problem}, best run: {best.value:.10g}, {details.feasibility(best)}, at {details.exact_point(best)};"
        f" {details.detail_lines(best)[0]}"
        for test, best in designs.items()
    ]
    return ["The mean value is that of the feasible runs.", *notes] if notes else []


def _test_summary(test: TestScore) -> dict[str, Any]:
    where = test.test
    return {"problem": where.problem, "size": where.size, "parameters": where.parameters, "result": test.result}


def _score_data(score: Score) -> dict[str, Any]:
    return {
        "algorithm": score.algorithm.name,
        "label": score.algorithm.label,
        "params": score.algorithm.params,
        "suite": score.suite.name,
        "budget": score.budget,
        "seed": score.seed,
        "score": score.score,
        "percent": score.percent,
        "percent_ci95": score.percent_ci95,
        "tests": [_test_data(test) for test in score.tests],
    }


def _test_data(test: TestScore) -> dict[str, Any]:
    data = _test_summary(test) | {"runs": test.runs, "values": test.values}
    if details.is_constrained(test.records[0]):
        data["feasible"] = [record.feasible for record in test.records]
    keys = dict.fromkeys(key for record in test.records for key in record.details)
    return data | {key: [record.details.get(key) for record in test.records] for key in keys}


def _test_record(score: Score, test: TestScore) -> dict[str, Any]:
    job = {"algorithm": score.algorithm.label, "suite": score.suite.name, "budget": score.budget, "seed": score.seed}
    totals = {
        "run_count": len(test.runs),
        "mean_value": test.mean_value,
        "score": score.score,
        "percent": score.percent,
    }
    record = job | _test_summary(test) | totals | details.mean_rates(test)
    if details.is_constrained(test.records[0]):
        best = details.best_design(test)
        record |= {"feasible_runs": details.feasible_count(test), "best_value": best.value}
        record |= details.flat_details(best)
    return record
