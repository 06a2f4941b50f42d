"""How a suite's tests are laid out in a table: a group for each surface or range of problems, a column a size."""

import math
from collections import defaultdict
from dataclasses import dataclass
from functools import cache
from statistics import fmean

from arena.problems.suites import Suite
from arena.rating.row import Row


@dataclass(frozen=True)
class SizeColumn:
    """The tests of a group at one size."""

    heading: str  # the size, and the number of parameters or their range: `5 (10 p)`
    tests: tuple[int, ...]  # places in the suite's tests

    def result(self, row: Row) -> float:
        return fmean(row.results[test] for test in self.tests)


@dataclass(frozen=True)
class ColumnGroup:
    heading: str
    columns: tuple[SizeColumn, ...]

    @property
    def count(self) -> int:
        """How many tests it holds, which is also its highest total."""
        return sum(len(column.tests) for column in self.columns)

    def total(self, row: Row) -> float:
        return math.fsum(row.results[test] for column in self.columns for test in column.tests)


@cache
def column_groups(suite: Suite) -> tuple[ColumnGroup, ...]:
    tests = suite.tests
    starts = {first: heading for heading, first in suite.groups} or {test.problem: test.problem for test in tests}
    places: dict[str, dict[int, list[int]]] = defaultdict(lambda: defaultdict(list))
    heading = ""
    for place, test in enumerate(tests):
        heading = starts.get(test.problem, heading)
        places[heading][test.size].append(place)

    def column(size: int, members: list[int]) -> SizeColumn:
        counts = sorted({tests[place].parameters for place in members})
        parameters = f"{counts[0]}-{counts[-1]}" if len(counts) > 1 else counts[0]
        return SizeColumn(f"{size} ({parameters} p)", tuple(members))

    return tuple(
        ColumnGroup(heading, tuple(column(*size) for size in sizes.items())) for heading, sizes in places.items()
    )
