"""The IAOA paper's further problems: engineering design, training perceptrons, and CEC 2020."""

from arena.formats.document import Cell, Column, Paragraph, Part, Sheet, number
from arena.formats.reports import details
from arena.formats.study.claims import (
    CLAIM_COLUMNS,
    claim_cells,
    claims_sheet,
    verdicts_in_words,
    without_empty_columns,
)
from arena.formats.study.rankings import rank_sum_sheet
from arena.formats.study.section import Section, listed, text_columns
from arena.problems.engineering import DESIGNS, broken_constraints
from arena.rating.studies.claims import ClaimedDesign, claimed_designs, claimed_rate
from arena.rating.studies.design import Topic
from arena.rating.studies.results import Results, TrialResult


def engineering_section(results: Results) -> Section:
    (result,) = results.about(Topic.ENGINEERING)
    introduction = (
        "A design is feasible if every constraint g is at most 0. The first table puts each published point into the"
        " problem's formulas. The paper does not say how it handled constraints, or how many runs it took. In the"
        f" {result.trial.runs} runs here, every feasible point ranks above every infeasible one, and the infeasible are"
        " ranked by their total violation. IAOA's switch reads the size of the values, so a penalty would give it other"
        " results. The paper's vessel is the continuous one."
    )
    parts: list[Part] = [Paragraph(introduction), _published_designs(), _measured_designs(result)]
    records = [design for design in claimed_designs() if design.algorithm == results.own]
    infeasible = [f"{design.problem.name} ({breaches})" for design in records if (breaches := _breaches(design))]
    finding = f"{len(infeasible)} of the {len(records)} record designs published for {results.own} are infeasible"
    return Section("Engineering design", parts, f"{finding}: {listed(infeasible)}." if infeasible else f"{finding}.")


def _breaches(design: ClaimedDesign) -> str:
    _, constraints = design.problem.evaluate(design.point)
    return ", ".join(f"{name} = {excess:+.3g}" for name, excess in broken_constraints(constraints).items())


def _published_designs() -> Sheet:
    rows = []
    for design in claimed_designs():
        values = design.value, design.problem.evaluate(design.point)[0], design.problem.best_known
        breaches = _breaches(design)
        rows.append(
            [
                *map(Cell, (design.problem.name, design.algorithm, ", ".join(map(str, design.point)))),
                *(number(value, ".8g") for value in values),
                Cell(f"no: {breaches}" if breaches else "yes", strong=bool(breaches)),
            ]
        )
    values_columns = [Column(heading, "value") for heading in ("claimed", "computed", "best known")]
    columns = [*text_columns("problem", "algorithm", "point"), *values_columns, *text_columns("feasible")]
    return Sheet("The published designs", columns, rows)


def _measured_designs(result: TrialResult) -> Sheet:
    best_known = {design.name: design.best_known for design in DESIGNS}
    rows = [
        [
            Cell(each.test.problem),
            Cell(each.algorithm),
            Cell(f"{each.summary.feasible}/{each.summary.runs}", each.summary.feasible),
            *(number(value, ".7g") for value in (each.summary.mean, each.summary.best)),
            number(100 * (each.summary.best / best_known[each.test.problem] - 1), ".3g"),
        ]
        for row in result.rows
        for each in row
    ]
    headings = "feasible", "mean", "best run", "best run (% above the best known)"
    columns = [*text_columns("problem", "algorithm"), *map(Column, headings)]
    return Sheet("Measured", columns, rows, ["The values are those of the feasible runs."])


def networks_section(results: Results) -> Section:
    trained = results.about(Topic.NETWORKS)
    introduction = (
        "The value is the mean squared error on the training rows, and its gap is measured from 0. The paper's"
        " classification rate counts a test row only if the output is close to its target; accuracy counts it if the"
        " right class is the nearer one. Both are in per cent."
    )
    verdicts = verdicts_in_words([each for result in trained for each in result.rows[0]])
    own = [result.rows[0][0] for result in trained]
    rates = listed(
        f"{details.mean_rates(each.runs)['classification_rate']:.1f}% on {each.test.problem}"
        f" (claimed: {claimed_rate(each.test.problem, each.algorithm):g}%)"
        for each in own
    )
    finding = f"Verdicts on the perceptrons' errors: {verdicts}. The classification rate of {results.own} is {rates}."
    return Section("Training perceptrons", [Paragraph(introduction), *map(_network_sheet, trained)], finding)


def _network_sheet(result: TrialResult) -> Sheet:
    trial = result.trial
    network = trial.tests[0].problem
    rows = [
        [
            Cell(each.algorithm),
            *claim_cells(each),
            *(
                number(rate, ".1f")
                for rate in (claimed_rate(network, each.algorithm), *details.mean_rates(each.runs).values())
            ),
        ]
        for each in result.rows[0]
    ]
    rates = [Column("claimed", "rate"), Column("measured", "rate"), Column("accuracy")]
    title = f"{network}: N = {trial.population}, T = {trial.iterations}, {trial.runs} runs"
    return without_empty_columns(Sheet(title, [*text_columns("algorithm"), *CLAIM_COLUMNS, *rates], rows))


def cec_section(results: Results) -> Section:
    (result,) = results.about(Topic.CEC)
    introduction = (
        "The functions are minionpy's. Its C4 is neither shifted nor rotated, as in the organisers' code before they"
        " corrected it, so that minimum is at the origin. The paper's exact minimum on C4, for two algorithms that are"
        " drawn to the origin, suggests that it used this form too."
    )
    sheets = [claims_sheet(name, result.of(name)) for name in result.names]
    test = rank_sum_sheet(f"Rank-sum test of {results.own}", result)
    verdicts = "; ".join(f"for {name}, {verdicts_in_words(result.of(name), True)}" for name in result.names)
    return Section("CEC 2020", [Paragraph(introduction), *sheets, test], f"Verdicts on CEC 2020: {verdicts}.")
