"""The comparison as the paper makes it: means, pictures, and the tests of Wilcoxon and Friedman."""

from collections.abc import Sequence
from functools import cache, partial

from arena.formats.document import Cell, Column, Figure, Paragraph, Part, Sheet, number
from arena.formats.plots.grids import box_plots_svg, convergence_svg
from arena.formats.study.section import (
    Section,
    contest_cell,
    function_cell,
    means_sheet,
    rank_cells,
    standing,
    tally_cell,
    text_columns,
)
from arena.rating.scores import Score
from arena.rating.statistics import ALPHA
from arena.rating.studies import contests
from arena.rating.studies.claims import claimed_tally
from arena.rating.studies.design import Topic
from arena.rating.studies.results import Results, TrialResult

_PARENT = 1  # its place among the entrants


def curves_figure(caption: str, file_name: str, scores: Sequence[Score]) -> Figure:
    names = [score.algorithm.name for score in scores]
    return Figure(caption, file_name, cache(partial(convergence_svg, scores, names)))


def comparison_section(results: Results) -> Section:
    main, stem = results.main, results.study.file_stem
    boxes = cache(partial(box_plots_svg, main.scores, main.names))
    parts: list[Part] = [
        means_sheet("Measured means", main),
        curves_figure("Convergence at equal iterations, drawn against evaluations.", f"{stem}-curves.svg", main.scores),
        Figure("The final values of the runs.", f"{stem}-boxes.svg", boxes),
    ]
    return Section("The paper's comparison, at equal iterations", parts)


def wilcoxon_section(results: Results) -> Section:
    introduction = (
        f"Each cell is a two-sided p, not corrected for the number of tests. At {ALPHA:g}, + is a win of {results.own},"
        " = a draw and - a loss. The runs of two algorithms are independent, so the rank-sum test is the one that fits"
        " a single function."
    )
    parts: list[Part] = [Paragraph(introduction), rank_sum_sheet("Rank-sum test on each function", results.main)]
    if results.paper.wilcoxon_pairs == "function":
        return Section("Wilcoxon tests", [*parts, _tallies_sheet(results)], _on_tallies(results))
    return Section("Wilcoxon tests", [*parts, _signed_rank_sheet(results)])


def rank_sum_sheet(title: str, result: TrialResult) -> Sheet:
    found = [[contests.on_one_function(row[0], rival) for rival in row[1:]] for row in result.rows]
    rows = [[function_cell(row, place), *map(contest_cell, found[place])] for place, row in enumerate(result.rows)]
    rows.append(
        [Cell("+/=/-", len(rows)), *(tally_cell(contests.tally(column)) for column in zip(*found, strict=True))]
    )
    return Sheet(title, [*text_columns("function"), *map(Column, result.names[1:])], rows)


def friedman_section(results: Results) -> Section:
    parent = results.paper.parent
    rows: list[list[Cell]] = []
    for result in results.about(Topic.MAIN, Topic.LARGE):
        for group, members in result.groups.items():
            ranked = contests.without(parent, members)
            name = f"{group}, D = {result.dimension}" if result.trial.topic is Topic.LARGE else group
            both = {"claimed": contests.claimed_ranks(ranked), "measured": contests.measured_ranks(ranked)}
            rows += [
                [Cell(name, len(rows)), Cell(source), *rank_cells(found.mean_ranks), number(found.p, ".2g")]
                for source, found in both.items()
                if found
            ]
    columns = [*text_columns("functions", "means"), *(Column(name) for name in results.main.names if name != parent)]
    introduction = (
        "The algorithms are ranked by their means on each function, and the ranks are averaged over a group; 1 is the"
        " best. The claimed rows are computed in the same way from the paper's means, where all are at hand. p is that"
        " of Friedman's test that no algorithm differs."
    ) + (f" {parent} is left out, as in the paper." if parent else "")
    sheet = Sheet("", [*columns, Column("p")], rows)
    return Section("Friedman ranks", [Paragraph(introduction), sheet], _on_ranks(results))


def _on_ranks(results: Results) -> str:
    everything = contests.without(results.paper.parent, results.main.rows)
    rows = [row for row in everything if all(each.claim for each in row)]
    if not rows or not (claimed := contests.claimed_ranks(rows)):
        return ""
    on_those, on_all = (standing(contests.measured_ranks(each).mean_ranks) for each in (rows, everything))
    return (
        f"Over the {len(rows)} functions with a claim for every algorithm, the paper's means put {results.own} in place"
        f" {standing(claimed.mean_ranks)}, and the measured ones in place {on_those}."
    ) + (f" Over all {len(everything)}, its measured place is {on_all}." if len(rows) < len(everything) else "")


def _signed_rank_sheet(results: Results) -> Sheet:
    rivals, pooled = range(1, len(results.main.names)), results.paper.wilcoxon_pairs == "runs"
    rows: list[list[Cell]] = []
    for group, members in results.main.groups.items():
        if pooled:
            found = {"measured runs": [contests.on_pooled_runs(members, rival) for rival in rivals]}
        else:
            both = {
                "claimed means": contests.claimed_means(members),
                "measured means": contests.measured_means(members),
            }
            found = {
                source: [contests.on_means(means, rival) for rival in rivals]
                for source, means in both.items()
                if means is not None
            }
        rows += [[Cell(group, len(rows)), Cell(source), *map(contest_cell, own)] for source, own in found.items()]
    note = (
        "The paper names the rank-sum test, but its p-values are those of the signed-rank test on the"
        f" {'pooled runs' if pooled else 'means'} of a group of functions, with ties dropped. Every p here is"
        " computed, and none is copied from the paper."
    )
    columns = [*text_columns("functions", "pairs"), *map(Column, results.main.names[1:])]
    return Sheet("The paper's form of the test", columns, rows, [note])


def _tallies_sheet(results: Results) -> Sheet:
    rows = [
        [
            number(result.dimension, "d"),
            tally_cell(claimed_tally(result.dimension)),
            tally_cell(contests.tally_against(_PARENT, result.rows)),
        ]
        for result in results.about(Topic.MAIN, Topic.LARGE)
    ]
    note = "The paper's p-values are those of the signed-rank test; the measured counts are by the rank-sum test."
    title = f"Wins, draws and losses against {results.paper.parent}"
    return Sheet(title, list(map(Column, ("D", "claimed", "measured"))), rows, [note])


def _on_tallies(results: Results) -> str:
    claimed, measured = claimed_tally(results.main.dimension), contests.tally_against(_PARENT, results.main.rows)
    return (
        f"Against {results.paper.parent}, the paper claims {tally_cell(claimed).text} wins, draws and losses on"
        f" {sum(claimed)} functions; measured on {sum(measured)}, they are {tally_cell(measured).text}."
    )
