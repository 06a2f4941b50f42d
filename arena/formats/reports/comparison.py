"""A comparison in every format."""

from collections.abc import Sequence
from dataclasses import asdict
from typing import Any

from arena.formats.document import Cell, Column, Document, Figure, Paragraph, Part, Sheet, number
from arena.formats.plots.grids import box_plots_svg, convergence_svg
from arena.formats.plots.ranks import critical_difference_svg
from arena.formats.report import Report
from arena.rating.comparison import OUTCOMES, Comparison, Difference
from arena.rating.statistics import ALPHA, Friedman, effect_in_words, places, summarise

_ROWS_A_SHEET = 45  # what a page of a paper holds
# An outcome is the first algorithm's, but on a rival's row it would be read as the rival's.
_OF_THE_RIVAL: dict[Any, str] = {"loss": "better", "tie": "tied", "win": "worse"}


def comparison_report(comparison: Comparison, iterations: int | None = None) -> Report:
    scores, labels, ranks = comparison.scores, comparison.labels, comparison.friedman
    parts: list[Part] = [
        *sheets_of_tests(comparison),
        Figure("Convergence: medians and quartiles", "convergence.svg", lambda: convergence_svg(scores)),
        Figure("Final values", "box-plots.svg", lambda: box_plots_svg(scores)),
        tally_sheet(comparison),
    ]
    if ranks:
        parts.append(ranks_sheet(ranks, labels))
        parts.append(Figure("Mean ranks", "critical-difference.svg", lambda: critical_difference_svg(ranks, labels)))
    if iterations is not None:
        parts.append(Paragraph(_cost_of_iterations(comparison, iterations)))
    return Report(
        Document(f"{labels[0]} against {', '.join(labels[1:])}", [*parts, Paragraph(comparison.conclusion)]),
        data=_data(comparison, iterations),
        records=[
            _where(comparison, place) | entry
            for place in range(len(scores[0].tests))
            for entry in _entries(comparison, place)
        ],
    )


def sheets_of_tests(comparison: Comparison) -> list[Sheet]:
    """A row for each test and algorithm, on as many sheets as it takes."""
    first, label = comparison.scores[0], comparison.labels[0]
    columns = [
        Column("problem (and size)", numeric=False),
        Column("parameters", expendable=5),
        Column("algorithm", numeric=False),
        Column("feasible"),
        Column("mean"),
        Column("sd", expendable=2),
        Column("median", expendable=1),
        Column("best", expendable=3),
        Column("p", expendable=5),
        Column("p (Holm)"),
        Column("A12"),
        Column("effect", numeric=False, expendable=4),
        Column("it is", numeric=False),
    ]
    all_feasible = all(run.feasible for score in comparison.scores for test in score.tests for run in test.records)
    shown = [index for index, column in enumerate(columns) if column.heading != "feasible" or not all_feasible]
    notes = [
        f"Raw values of {comparison.runs} runs, {'higher' if first.tests[0].test.benchmark.maximise else 'lower'}"
        " is better; the best mean is bold.",
        f"p: the rank-sum test against {label}. A12: the chance that a run of the row beats one of {label}.",
        f"A row is better or worse than {label} at the {ALPHA:.0%} level, after Holm's correction over the tests.",
        *([] if all_feasible else ["The figures are of feasible runs alone; the others rank below them all."]),
    ]
    step = max(1, _ROWS_A_SHEET // len(comparison.scores))
    sheets = []
    for start in range(0, len(first.tests), step):
        rows = [row for place in range(len(first.tests))[start : start + step] for row in _rows(comparison, place)]
        sheets.append(
            Sheet(
                f"{first.suite.name}, seed {first.seed}{', continued' if start else ''}",
                [columns[index] for index in shown],
                [[row[index] for index in shown] for row in rows],
                notes if start + step >= len(first.tests) else (),
            )
        )
    return sheets


def tally_sheet(comparison: Comparison) -> Sheet:
    columns = [Column("algorithm", numeric=False), *map(Column, _OF_THE_RIVAL.values())]
    rows = [
        [Cell(pairing.rival.algorithm.label), *(number(pairing.count(outcome), "d") for outcome in _OF_THE_RIVAL)]
        for pairing in comparison.pairings
    ]
    return Sheet(f"On how many tests each is better or worse than {comparison.labels[0]}", columns, rows)


def ranks_sheet(ranks: Friedman, labels: Sequence[str]) -> Sheet:
    columns = [Column("algorithm", numeric=False), Column("mean rank"), Column("can't be told from", numeric=False)]
    rows = []
    for index in ranks.order:
        alike = dict.fromkeys(other for group in ranks.groups if index in group for other in group if other != index)
        names = ", ".join(labels[other] for other in alike)
        rows.append([Cell(labels[index]), number(ranks.mean_ranks[index], ".2f"), Cell(names)])
    finding = "differ" if ranks.p < ALPHA else "are not shown to differ"
    notes = [
        f"Chi-squared is {ranks.statistic:.2f}, and p is {ranks.p:.2g}: the ranks {finding}.",
        f"Nemenyi's critical difference is {ranks.critical_difference:.2f}.",
    ]
    return Sheet("Friedman's ranks, over the tests", columns, rows, notes)


def _differences(comparison: Comparison, place: int) -> list[Difference | None]:
    return [None, *(pairing.differences[place] for pairing in comparison.pairings)]


def _rows(comparison: Comparison, place: int) -> list[list[Cell]]:
    tests = [score.tests[place] for score in comparison.scores]
    ranks = places(tests)
    rows = []
    for label, test, rank, difference in zip(
        comparison.labels, tests, ranks, _differences(comparison, place), strict=True
    ):
        summary = summarise(test)
        own = [
            Cell(f"{test.test.problem} {test.test.size}"),
            number(test.test.parameters, "d"),
            Cell(label),
            Cell(f"{summary.feasible}/{summary.runs}", summary.feasible),
            number(summary.mean, ".6g", strong=rank == min(ranks)),
            number(summary.sd, ".3g"),
            number(summary.median, ".6g"),
            number(summary.best, ".6g"),
        ]
        rows.append(own + (_difference_cells(difference) if difference else [Cell("")] * 5))
    return rows


def _difference_cells(difference: Difference) -> list[Cell]:
    figures = number(difference.p, ".2g"), number(difference.p_holm, ".2g"), number(1 - difference.effect, ".2f")
    return [
        *figures,
        Cell(effect_in_words(difference.effect)),
        Cell(_OF_THE_RIVAL[difference.outcome], strong=difference.outcome != "tie"),
    ]


def _cost_of_iterations(comparison: Comparison, iterations: int) -> str:
    if comparison.equal_evaluations:
        return f"Iterations are equal, at {iterations:,}; evaluations can then differ, but here they don't."
    budgets = ", ".join(f"{score.algorithm.label} had {score.budget:,}" for score in comparison.scores)
    return f"Iterations are equal, at {iterations:,}, but evaluations differ, which favours the costlier: {budgets}."


def _where(comparison: Comparison, place: int) -> dict[str, Any]:
    test = comparison.scores[0].tests[place].test
    return {
        "problem": test.problem,
        "size": test.size,
        "parameters": test.parameters,
        "maximise": test.benchmark.maximise,
    }


def _entries(comparison: Comparison, place: int) -> list[dict[str, Any]]:
    return [
        {"algorithm": score.algorithm.label, "budget": score.budget}
        | asdict(summarise(score.tests[place]))
        | {key: getattr(difference, key, None) for key in ("p", "p_holm", "effect", "outcome")}
        for score, difference in zip(comparison.scores, _differences(comparison, place), strict=True)
    ]


def _test_data(comparison: Comparison, place: int) -> dict[str, Any]:
    entries = zip(_entries(comparison, place), comparison.scores, strict=True)
    results = [entry | {"values": score.tests[place].values} for entry, score in entries]
    return _where(comparison, place) | {"results": results}


def _data(comparison: Comparison, iterations: int | None) -> dict[str, Any]:
    first = comparison.scores[0]
    return {
        "suite": first.suite.name,
        "seed": first.seed,
        "iterations": iterations,
        "equal_evaluations": comparison.equal_evaluations,
        "algorithms": [
            {"algorithm": own.name, "label": own.label, "params": own.params, "budget": score.budget}
            for score in comparison.scores
            for own in [score.algorithm]
        ],
        "tests": [_test_data(comparison, place) for place in range(len(first.tests))],
        "tally": [
            {"against": pairing.rival.algorithm.label}
            | dict(zip(("wins", "ties", "losses"), map(pairing.count, OUTCOMES), strict=True))
            for pairing in comparison.pairings
        ],
        "friedman": asdict(comparison.friedman) if comparison.friedman else None,
        "conclusion": comparison.conclusion,
    }
