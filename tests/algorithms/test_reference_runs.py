"""The algorithms whose author's code could be run agree with it, at 5 and 25 copies."""

import csv
from pathlib import Path

import numpy as np
import pytest

from arena.algorithms.lookup import find_algorithm
from tests.measuring import best_values

RUNS = {5: 20, 25: 10}
# ASBO-social's code reads memory that it never set, and AEFA's dies on Megacity of a 0/0 that ours guards against.
EXEMPT = {("ASBO-social", "Hilly"), ("ASBO-social", "Forest"), ("ASBO-social", "Megacity"), ("AEFA", "Megacity")}

with (Path(__file__).parent.parent / "data" / "reference_runs.csv").open(encoding="utf-8") as file:
    REFERENCE = [row for row in csv.DictReader(file) if (row["algorithm"], row["surface"]) not in EXEMPT]


@pytest.mark.parametrize("name", dict.fromkeys(row["algorithm"] for row in REFERENCE))
def test_agrees_with_the_authors_code(name):
    algorithm = find_algorithm("Random" if name == "RW" else name)
    for row in REFERENCE:
        size = int(row["copies"])
        if row["algorithm"] != name or size not in RUNS:
            continue
        values = best_values(algorithm, row["surface"], size, RUNS[size])
        # Few runs may all miss a rare outcome, so the larger sd stands for both sides.
        sd = max(values.std(ddof=1), float(row["sd"]))
        error = sd * np.sqrt(1 / len(values) + 1 / int(row["runs"]))
        assert values.mean() == pytest.approx(float(row["mean"]), abs=4 * error + 0.005), row
