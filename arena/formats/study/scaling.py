"""How the results change with the population, the iterations and the dimension, and what the runs cost."""

from collections.abc import Sequence
from statistics import median

from arena.formats.document import Cell, Column, Paragraph, Part, Sheet, number
from arena.formats.study.claims import claims_sheet, verdicts_in_words
from arena.formats.study.section import (
    Section,
    function_cell,
    listed,
    means_sheet,
    rank_cells,
    text_columns,
    value_cell,
)
from arena.rating.statistics import friedman
from arena.rating.studies import contests
from arena.rating.studies.design import Topic
from arena.rating.studies.results import Results, TrialResult


def sensitivity_section(results: Results) -> Section:
    by_population, by_iterations = results.about(Topic.POPULATION), results.about(Topic.ITERATIONS)
    paper = results.paper
    parts = [
        _sweep_sheet(f"By population, at T = {paper.iterations}", "N", by_population),
        _sweep_sheet(f"By iterations, at N = {paper.population}", "T", by_iterations),
    ]
    claimed = {
        result.trial.iterations: measurements
        for result in by_iterations
        if result.trial.iterations != paper.iterations
        and (measurements := [each for each in result.of(results.own) if each.claim])
    }
    parts += [claims_sheet(f"The claims at hand for T = {iterations}", own) for iterations, own in claimed.items()]
    judged = [each for own in claimed.values() for each in own]
    finding = judged and f"Verdicts on the means claimed for T = {listed(claimed)}: {verdicts_in_words(judged)}."
    return Section(f"Sensitivity of {results.own} to N and T", parts, finding or "")


def _sweep_sheet(title: str, letter: str, sweep: Sequence[TrialResult]) -> Sheet:
    settings = [result.trial.population if letter == "N" else result.trial.iterations for result in sweep]
    by_function = list(zip(*(result.of(result.names[0]) for result in sweep), strict=True))
    rows = [
        [function_cell(row, place), *(value_cell(each.summary.mean) for each in row)]
        for place, row in enumerate(by_function)
    ]
    rows.append([Cell("mean rank", len(rows)), *rank_cells(contests.measured_ranks(by_function).mean_ranks)])
    columns = [*text_columns("function"), *(Column(f"{letter} = {setting}") for setting in settings)]
    return Sheet(title, columns, rows, [f"Means of {sweep[0].trial.runs} runs."])


def dimensions_section(results: Results) -> Section:
    large = results.about(Topic.LARGE)
    dimensions = listed(result.dimension for result in large)
    judged = {name: [each for result in large for each in result.of(name)] for name in results.main.names[:2]}
    parts: list[Part] = [claims_sheet(name, own) for name, own in judged.items()]
    parts += [means_sheet(f"All the algorithms at D = {result.dimension}", result) for result in large]
    verdicts = "; ".join(f"for {name}, {verdicts_in_words(own)}" for name, own in judged.items())
    return Section(f"D = {dimensions}", parts, f"Verdicts at D = {dimensions}: {verdicts}.")


def run_time_section(results: Results) -> Section:
    largest = results.about(Topic.LARGE)[-1]
    seconds = [[median(record.seconds for record in each.runs.records) for each in row] for row in largest.rows]
    rows = [
        [function_cell(row, place), *(number(each, ".3f") for each in seconds[place])]
        for place, row in enumerate(largest.rows)
    ]
    rows.append([Cell("mean rank", len(rows)), *rank_cells(friedman(seconds).mean_ranks)])
    introduction = (
        f"Seconds of processor time for a run at D = {largest.dimension}, on the machine that did the runs. The paper"
        f" takes a mean; this is the median of {largest.trial.runs} runs, as a first run also loads compiled code. The"
        f" times are those of this implementation: {listed(largest.names[:2])} evaluate one point at a time, while"
        " the others evaluate a whole population at once."
    )
    sheet = Sheet("", [*text_columns("function"), *map(Column, largest.names)], rows)
    return Section("Run times", [Paragraph(introduction), sheet])
