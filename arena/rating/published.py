"""The final table of A. Dik's "Archery Algorithm (AA)", MQL5 article 15782 (2024)."""

import csv
from functools import cache
from pathlib import Path

from arena.problems.suites import STAND
from arena.rating.row import Row

SOURCE = "A. Dik, MQL5 article 15782 (2024)"


@cache
def published_rows() -> tuple[Row, ...]:
    with Path(__file__).with_name("published_table.csv").open(encoding="utf-8", newline="") as file:
        return tuple(
            Row(
                algorithm=line["name"],
                name=line["name"],
                title=line["description"],
                source="published",
                results=tuple(float(line[f"{test.problem.lower()}_{test.size}"]) for test in STAND.tests),
                score=float(line["score"]),
                percent=float(line["percent"]),
                origin=SOURCE,
                earlier_scale=line["scale"] == "earlier",
                rank=int(line["rank"]),
            )
            for line in csv.DictReader(file)
        )
