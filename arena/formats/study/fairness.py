"""The comparison with two advantages taken away: more evaluations, and an optimum at the centre of the box."""

from collections.abc import Sequence
from dataclasses import replace

from arena.formats.document import Cell, Column, Paragraph, Part, Sheet, number
from arena.formats.study.rankings import curves_figure
from arena.formats.study.section import (
    Section,
    function_cell,
    listed,
    means_sheet,
    rank_cells,
    standing,
    tally_cell,
    text_columns,
    value_cell,
)
from arena.rating.studies import contests
from arena.rating.studies.design import Topic
from arena.rating.studies.results import Results, Row, TrialResult

_AS_IN_THE_PAPER, _EQUAL, _MOVED = "as in the paper", "equal evaluations", "equal evaluations, optimum moved"
_DRAWN = ("F1", "F5", "F9", "F10")  # a few, to keep the files small


def fair_section(results: Results) -> Section:
    moved, floors = results.about(Topic.MOVED), results.about(Topic.FLOOR)
    parts: list[Part] = [Paragraph(_introduction(results)), *_standings(results), _own_means(results, floors[0])]
    for result, floor in zip(moved, floors, strict=True):
        parts.append(means_sheet(f"Equal evaluations, optimum moved, D = {result.dimension}", result, floor))
    drawn = [
        replace(score, tests=tuple(runs for runs in score.tests if runs.test.problem in _DRAWN))
        for score in moved[0].scores
    ]
    caption = f"Convergence on some of the functions with the optimum moved, D = {moved[0].dimension}."
    parts.append(curves_figure(caption, f"{results.study.file_stem}-moved.svg", drawn))
    return Section("The fair comparison", parts, _finding(results))


def _favoured(results: Results) -> dict[str, int]:
    """The evaluations of those who get more than the rest from equal iterations."""
    main = results.main
    return {score.algorithm.name: score.budget for score in main.scores if score.budget > main.trial.equal_budget}


def _introduction(results: Results) -> str:
    budget, favoured = results.main.trial.equal_budget, _favoured(results)
    unequal = listed(f"{name} {own:,}" for name, own in favoured.items()) if favoured else ""
    evaluations = (
        f"Equal iterations give {unequal} evaluations, and the rest {budget:,}; here all get {budget:,}."
        if favoured
        else f"Equal iterations already give every algorithm {budget:,} evaluations."
    )
    moved = results.about(Topic.MOVED)
    runs = f"{moved[0].trial.runs} runs at D = {listed(result.dimension for result in moved)}"
    return (
        f"This part is not in the paper. {evaluations} On {listed(test.problem for test in moved[0].trial.tests)} the"
        " optimum lies at or next to the origin, to which some rules draw the search whatever the function. So these"
        " central functions are also run as F(x - o) on the same box, with o drawn for each run from the middle 80% of"
        f" it, and the same for every algorithm. To save time, that takes only {runs}."
        " Random is uniform sampling, and is not ranked."
    )


def _conditions(results: Results, moved: TrialResult) -> dict[str, Sequence[Row]]:
    """The same functions under each condition."""
    problems = {test.problem for test in moved.trial.tests}
    plain = next(each for each in results.about(Topic.MAIN, Topic.LARGE) if each.dimension == moved.dimension)
    found = {_AS_IN_THE_PAPER: plain}
    if _favoured(results):
        found[_EQUAL] = results.about(Topic.EQUAL)[0]
    central = {name: [row for row in each.rows if row[0].test.problem in problems] for name, each in found.items()}
    return {**central, _MOVED: moved.rows}


def _standings(results: Results) -> list[Sheet]:
    comparisons = [
        (f"{len(rows)} central, D = {moved.dimension}", condition, rows)
        for moved in results.about(Topic.MOVED)
        for condition, rows in _conditions(results, moved).items()
    ]
    if _favoured(results):
        whole = {_AS_IN_THE_PAPER: results.main.rows, _EQUAL: results.about(Topic.EQUAL)[0].rows}
        comparisons[:0] = [(f"all {len(rows)}", condition, rows) for condition, rows in whole.items()]
    names, ranks, tallies = results.main.names, [], []
    for functions, condition, rows in comparisons:
        found, captions = contests.measured_ranks(rows), [Cell(functions), Cell(condition)]
        ranks.append([*captions, *rank_cells(found.mean_ranks), number(found.p, ".2g")])
        tallies.append(
            [*captions, *(tally_cell(contests.tally_against(rival, rows)) for rival in range(1, len(names)))]
        )
    columns = text_columns("functions", "condition")
    title = f"Wins, draws and losses of {results.own} by the rank-sum test"
    return [
        Sheet("Mean ranks", [*columns, *map(Column, names), Column("p")], ranks),
        Sheet(title, [*columns, *map(Column, names[1:])], tallies),
    ]


def _own_means(results: Results, floor: TrialResult) -> Sheet:
    conditions = _conditions(results, results.about(Topic.MOVED)[0])
    if results.own not in _favoured(results):
        conditions.pop(_EQUAL, None)  # they are the same runs
    rows = [
        [function_cell(same[0], place), *(value_cell(row[0].summary.mean) for row in same)]
        for place, same in enumerate(zip(*conditions.values(), floor.rows, strict=True))
    ]
    columns = [*text_columns("function"), *map(Column, conditions), Column("Random, optimum moved")]
    return Sheet(f"The means of {results.own}, D = {floor.dimension}", columns, rows)


def _finding(results: Results) -> str:
    moved = results.about(Topic.MOVED)[0]
    conditions = _conditions(results, moved)
    places = {name: standing(contests.measured_ranks(rows).mean_ranks) for name, rows in conditions.items()}
    equal = f", {places[_EQUAL]} at equal evaluations" if _EQUAL in places else ""
    before, after = conditions[_AS_IN_THE_PAPER][0][0], moved.rows[0][0]
    return (
        f"On the {len(moved.rows)} functions whose optimum is at or next to the origin, {results.own} takes place"
        f" {places[_AS_IN_THE_PAPER]} under the paper's protocol{equal}, and {places[_MOVED]} with the optimum moved."
        f" Its mean on {after.test.problem} goes from {value_cell(before.summary.mean).text} to"
        f" {value_cell(after.summary.mean).text}."
    )
