"""What the papers claim. The data files beside this one say where each figure is from."""

import csv
import math
import tomllib
from dataclasses import dataclass
from decimal import Decimal
from functools import cache
from pathlib import Path
from typing import Any

from arena.core import Algorithm
from arena.problems.benchmark import Test
from arena.problems.engineering import DESIGNS, Design

# The papers print four decimals, but drop zeros at the end: their 3 is 3.0000.
COARSEST_PRECISION = 1e-4


@dataclass(frozen=True)
class Claim:
    mean: float
    sd: float | None
    precision: float  # one unit of the last printed digit, as the papers cut figures as well as round them

    @classmethod
    def read(cls, mean: str, sd: str = "") -> "Claim":
        value, last_place = float(mean), Decimal(mean).as_tuple().exponent
        precision = min(10.0**last_place, COARSEST_PRECISION) if value and isinstance(last_place, int) else 0.0
        return cls(value, float(sd) if sd else None, precision)


@dataclass(frozen=True)
class ClaimedDesign:
    algorithm: str
    problem: Design
    point: list[float]
    value: float = math.nan


def claim_of(paper: str, algorithm: Algorithm, test: Test, iterations: int) -> Claim | None:
    setting = test.parameters, algorithm.population, iterations
    return _claimed_means().get((paper, algorithm.name, test.problem, *map(str, setting)))


def claimed_tally(dimension: int) -> list[int]:
    """IAOA's wins, draws and losses against AOA."""
    return _iaoa_claims()["tallies"][str(dimension)]


def claimed_rate(network: str, algorithm: str) -> float:
    return _iaoa_claims()["rates"][network][algorithm]


def claimed_designs() -> list[ClaimedDesign]:
    problems = {design.name: design for design in DESIGNS}
    return [ClaimedDesign(**each | {"problem": problems[each["problem"]]}) for each in _iaoa_claims()["designs"]]


@cache
def _claimed_means() -> dict[tuple[str, ...], Claim]:
    lines = Path(__file__).with_name("claimed_means.csv").read_text(encoding="utf-8").splitlines()
    _, *rows = csv.reader(line for line in lines if not line.startswith("#"))
    return {tuple(setting): Claim.read(mean, sd) for *setting, mean, sd in rows}


@cache
def _iaoa_claims() -> dict[str, Any]:
    return tomllib.loads(Path(__file__).with_name("iaoa_claims.toml").read_text(encoding="utf-8"))
