"""Claimed means beside measured ones, with their verdicts."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from arena.formats.document import Cell, Column, Paragraph, Part, Sheet, number
from arena.formats.study.section import Section, listed, text_columns, value_cell
from arena.rating.studies.agreement import RULE, SOLVED, WIDEST_RATIO, Agreement
from arena.rating.studies.design import Topic
from arena.rating.studies.results import Measurement, Results

# Standard deviations, as shares of the mean. Independent runs only have the first if they all end on one optimum.
_VANISHING, _SPREAD = 1e-10, 1e-3

CLAIM_COLUMNS = [
    *(Column(heading, "claimed") for heading in ("mean", "sd")),
    *(Column(heading, "measured") for heading in ("mean", "sd", "best run")),
    Column("gap ratio"),
    *text_columns("verdict"),
]


def claim_cells(measurement: Measurement) -> list[Cell]:
    claim, summary = measurement.claim, measurement.summary
    return [
        value_cell(claim.mean if claim else None),
        number(claim.sd if claim else None, ".3g"),
        value_cell(summary.mean),
        number(summary.sd, ".3g"),
        value_cell(summary.best),
        number(measurement.gap_ratio, ".3g"),
        Cell(measurement.agreement or "no claim"),
    ]


def without_empty_columns(sheet: Sheet) -> Sheet:
    kept = [place for place in range(len(sheet.columns)) if any(row[place].text for row in sheet.rows)]
    rows = [[row[place] for place in kept] for row in sheet.rows]
    return replace(sheet, columns=[sheet.columns[place] for place in kept], rows=rows)


def claims_sheet(title: str, measurements: Sequence[Measurement]) -> Sheet:
    rows = [
        [Cell(each.test.problem, place), number(each.test.parameters, "d"), *claim_cells(each)]
        for place, each in enumerate(measurements)
    ]
    return without_empty_columns(Sheet(title, [*text_columns("function"), Column("D"), *CLAIM_COLUMNS], rows))


def verdicts_in_words(measurements: Sequence[Measurement], named: bool = False) -> str:
    """As in `12 reproduced and 2 worse`; `named` adds the problems that are not reproduced, and by how much."""
    phrases = []
    for verdict in Agreement:
        if problems := [_with_ratio(each) for each in measurements if each.agreement is verdict]:
            names = f" ({', '.join(problems)})" if named and verdict is not Agreement.REPRODUCED else ""
            phrases.append(f"{len(problems)} {verdict}{names}")
    return listed(phrases or ["none"])


def verdict_counts(results: Results) -> Sheet:
    rows = []
    for name in results.main.names:
        measurements = _classic_of(name, results)
        verdicts = Counter(each.agreement for each in measurements if each.agreement)
        counts = verdicts.total(), *(verdicts[each] for each in Agreement), sum(each.far_off for each in measurements)
        rows.append([Cell(name), *(number(count, "d") for count in counts)])
    columns = [*text_columns("algorithm"), Column("claims"), *map(Column, Agreement), Column("far off")]
    notes = [
        "The report states the rule behind the verdicts. A gap is the distance to the minimum.",
        "x2, after a function: the measured mean's gap is twice the claimed one.",
        f"far off: of the last three verdicts, those with one gap over {WIDEST_RATIO} times the other.",
    ]
    return Sheet("Verdicts on the means claimed for the classic functions", columns, rows, notes)


def rule_section() -> Section:
    introduction = (
        "Everything is minimised. A gap is a value's distance above the function's minimum. The gap ratio is the"
        " measured mean's gap over the claim's: 1 is agreement, and above 1 the measured mean is the worse. It is blank"
        " where the claim is the minimum itself. A claim gets the first of these verdicts that fits."
    )
    verdicts = [f"{verdict.capitalize()}: {condition}." for verdict, condition in RULE.items()]
    return Section("How claims are judged", list(map(Paragraph, (introduction, *verdicts))))


def own_claims_section(results: Results) -> Section:
    main = results.main
    judged = [name for name in (results.own, results.paper.parent) if name]
    parts: list[Part] = [claims_sheet(name, main.of(name)) for name in judged]
    sentences = [
        f"Verdicts on the means claimed for {name}: {verdicts_in_words(main.of(name), True)}." for name in judged
    ]
    return Section("Claimed and measured", parts, " ".join(sentences + _on_spreads(main.of(results.own))))


def rivals_section(results: Results) -> Section:
    rivals = [name for name in results.main.names[1:] if name != results.paper.parent]
    measurements = {name: _classic_of(name, results) for name in rivals}
    verdicts = verdicts_in_words([each for own in measurements.values() for each in own])
    sheets = [claims_sheet(name, own) for name, own in measurements.items()]
    return Section(
        "The rivals, claimed and measured", sheets, f"Verdicts on the means claimed for the rivals: {verdicts}."
    )


def claim_records(results: Results) -> list[dict[str, Any]]:
    """Every measurement of the study, for programs."""
    return [
        {
            "topic": result.trial.topic.name.lower(),
            "algorithm": each.algorithm,
            "problem": each.test.problem,
            "parameters": each.test.parameters,
            "population": result.trial.population,
            "budget": score.budget,
            "runs": each.summary.runs,
            "feasible_runs": each.summary.feasible,
            "mean": each.summary.mean,
            "sd": each.summary.sd,
            "best": each.summary.best,
            "claimed_mean": each.claim.mean if each.claim else None,
            "claimed_sd": each.claim.sd if each.claim else None,
            "gap_ratio": each.gap_ratio,
            "verdict": each.agreement,
        }
        for result in results.about(*Topic)
        for row in result.rows
        for each, score in zip(row, result.scores, strict=True)
    ]


def _with_ratio(measurement: Measurement) -> str:
    ratio = number(measurement.gap_ratio, ".3g").text
    return f"{measurement.test.problem} x{ratio}" if ratio and ratio != "0" else measurement.test.problem


def _classic_of(algorithm: str, results: Results) -> list[Measurement]:
    return [each for result in results.about(Topic.MAIN, Topic.LARGE) for each in result.of(algorithm)]


def _on_spreads(measurements: Sequence[Measurement]) -> list[str]:
    """A sentence on where the paper's runs all but coincide and the measured ones do not, if there is such a place."""
    problems = [
        each.test.problem
        for each in measurements
        if each.claim
        and each.claim.sd is not None
        and abs(each.claim.mean) > SOLVED  # the spread of tinier values may have underflowed
        and each.claim.sd < _VANISHING * abs(each.claim.mean)
        and each.summary.sd > _SPREAD * abs(each.summary.mean)
    ]
    sentence = (
        f"On {', '.join(problems)} the claimed standard deviation is below {_VANISHING:g} of the mean, and the measured"
        f" one is above {_SPREAD:g} of it."
    )
    return [sentence] if problems else []
