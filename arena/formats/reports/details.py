"""What a run of a design problem or of a network has to show beside its value."""

from collections.abc import Iterable
from statistics import fmean
from typing import Any

from arena.formats.logs.writer import scores_log
from arena.lab.task import Record
from arena.problems.engineering import broken_constraints
from arena.rating.scores import Score, TestScore

# The details that are percentages, and their names in words.
RATES = {"classification_rate": "classification rate", "accuracy": "accuracy"}


def is_constrained(record: Record) -> bool:
    return "constraints" in record.details


def feasibility(record: Record) -> str:
    if record.feasible:
        return "feasible"
    broken = broken_constraints(record.details.get("constraints", []))
    return f"not feasible (it breaks {', '.join(broken)})" if broken else "not feasible"


def exact_point(record: Record) -> str:
    """With every digit: a best design lies on the boundary, and rounding may take it across."""
    return ", ".join(map(repr, record.details["x"]))


def detail_lines(record: Record) -> list[str]:
    lines = []
    if is_constrained(record):
        listed = ", ".join(f"{name} = {value:.3g}" for name, value in _constraints(record).items())
        lines.append(f"constraints {listed}")
    if rates := [f"{words} {record.details[key]:g}%" for key, words in RATES.items() if key in record.details]:
        lines.append(", ".join(rates))
    return lines


def flat_details(record: Record) -> dict[str, Any]:
    """For a line of CSV."""
    rates = {key: record.details[key] for key in RATES if key in record.details}
    return rates | _constraints(record) | {f"x{place}": value for place, value in enumerate(record.details["x"], 1)}


def mean_rates(test: TestScore) -> dict[str, float]:
    present = [key for key in RATES if key in test.records[0].details]
    return {key: fmean(record.details[key] for record in test.records) for key in present}


def best_design(test: TestScore) -> Record:
    """The feasible run of the least value or, if there is none, the run that is the nearest to feasible."""
    return min(
        test.records, key=lambda record: (sum(broken_constraints(record.details["constraints"]).values()), record.value)
    )


def feasible_count(test: TestScore) -> int:
    return sum(record.feasible for record in test.records)


def log_with_details(scores: Iterable[Score]) -> str:
    """The stand's log has no place for feasibility or rates, so they follow each algorithm's block."""
    return "\n".join(scores_log([score]) + "".join(map(_log_line, score.tests)) for score in scores)


def _log_line(test: TestScore) -> str:
    remarks = [f"{RATES[key]} {rate:g}%" for key, rate in mean_rates(test).items()]
    if is_constrained(test.records[0]):
        remarks.append(f"feasible in {feasible_count(test)} of {len(test.records)} runs")
    return f"{test.test.problem}: {', '.join(remarks)}\n" if remarks else ""


def _constraints(record: Record) -> dict[str, float]:
    return {f"g{place}": value for place, value in enumerate(record.details.get("constraints", ()), 1)}
