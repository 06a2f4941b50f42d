"""Audits in every format."""

from collections.abc import Sequence
from dataclasses import asdict
from typing import Any

from arena.formats.document import Cell, Column, Document, Figure, Heading, Paragraph, Part, Sheet, number
from arena.formats.plots.audit import end_points_svg
from arena.formats.report import Report
from arena.rating.audit import Audit, AuditPlan
from arena.rating.biases import ERROR_FLOOR, SHIFT

_KEYS = ("centre_bias", "coordinates", "structural_bias", "random_search")


def audit_report(audits: Sequence[Audit], plan: AuditPlan) -> Report:
    parts: list[Part] = [
        *(part for audit in audits for part in _own_parts(audit)),
        Heading("All together"),
        ends_sheet(audits),
        Figure("Where the best points end on pure noise", "end-points.svg", lambda: end_points_svg(audits)),
        verdicts_sheet(audits, plan),
    ]
    return Report(
        Document(f"Audit of {', '.join(audit.algorithm.label for audit in audits)}", parts),
        data=[_data(audit, plan) for audit in audits],
        records=[record for audit in audits for record in _records(audit)],
    )


def verdicts_sheet(audits: Sequence[Audit], plan: AuditPlan) -> Sheet:
    headings = ("algorithm", "centre", "coordinates", "structure", "against random")
    rows = [
        [Cell(audit.algorithm.label), *(Cell(verdict.word, strong=verdict.flagged) for verdict in audit.verdicts)]
        for audit in audits
    ]
    caveat = [] if plan.is_full else ["This is not the full audit: with less effort, a bias is more easily missed."]
    columns = [Column(heading, numeric=False) for heading in headings]
    return Sheet(f"Verdicts, seed {plan.seed}", columns, rows, [*plan.method, *caveat])


def ends_sheet(audits: Sequence[Audit]) -> Sheet:
    """A histogram for each algorithm, as a row of coloured cells."""
    columns = [Column("algorithm", numeric=False), *(Column(f"{tenth / 10 + 0.05:.2f}") for tenth in range(10))]
    rows = [
        [
            Cell(audit.algorithm.label),
            *(number(100 * share, ".0f", heat=min(0.98, 3 * share)) for share in audit.structure.tenths.tolist()),
        ]
        for audit in audits
    ]
    note = "The percentage of all coordinates in the tenth of the range around each value. Without a bias, about 10."
    return Sheet("Where the best points end on pure noise", columns, rows, [note])


def errors_sheet(audit: Audit) -> Sheet:
    columns = [Column("problem", numeric=False), *map(Column, ("as it is", "moved", "ratio"))]
    rows = [
        [Cell(errors.problem), *(number(value, ".3g") for value in (errors.plain, errors.moved, errors.ratio))]
        for errors in audit.centre.errors
    ]
    note = f"Errors count as at least {ERROR_FLOOR:g}. The ratios' geometric mean is {audit.centre.ratio:.3g}."
    return Sheet(f"{audit.algorithm.label}: mean errors, with the optimum moved by {SHIFT:.0%}", columns, rows, [note])


def _own_parts(audit: Audit) -> list[Part]:
    verdicts = (f"{verdict.check.capitalize()}: {verdict.word}. {verdict.sentence}" for verdict in audit.verdicts)
    return [Heading(audit.algorithm.label), errors_sheet(audit), *map(Paragraph, verdicts)]


def _data(audit: Audit, plan: AuditPlan) -> dict[str, Any]:
    centre, coordinates, structure, random = audit.centre, audit.coordinates, audit.structure, audit.against_random
    evidence: tuple[dict[str, Any], ...] = (
        {"ratio": centre.ratio, "errors": [asdict(errors) | {"ratio": errors.ratio} for errors in centre.errors]},
        {
            "percent": coordinates.plain.percent,
            "disguised_percent": coordinates.disguised.percent,
            "drop": coordinates.drop.points,
            "drop_ci95": [coordinates.drop.low, coordinates.drop.high],
        },
        {"rejected": structure.rejected, "p_values": structure.p_values, "points": structure.points.round(6)},
        {
            "percent": random.own.percent,
            "random_percent": random.random.percent,
            "lead": random.lead.points,
            "lead_ci95": [random.lead.low, random.lead.high],
        },
    )
    checks = {
        key: {"flagged": verdict.flagged, "verdict": verdict.word, "sentence": verdict.sentence} | figures
        for key, verdict, figures in zip(_KEYS, audit.verdicts, evidence, strict=True)
    }
    algorithm = audit.algorithm
    named = {"algorithm": algorithm.name, "label": algorithm.label, "params": algorithm.params}
    return named | {"seed": plan.seed, "full": plan.is_full, "method": plan.method} | checks


def _records(audit: Audit) -> list[dict[str, Any]]:
    figures = (
        audit.centre.ratio,
        audit.coordinates.drop.points,
        audit.structure.rejected,
        audit.against_random.lead.points,
    )
    return [
        {
            "algorithm": audit.algorithm.label,
            "check": key,
            "flagged": verdict.flagged,
            "verdict": verdict.word,
            "figure": figure,
            "sentence": verdict.sentence,
        }
        for key, verdict, figure in zip(_KEYS, audit.verdicts, figures, strict=True)
    ]
