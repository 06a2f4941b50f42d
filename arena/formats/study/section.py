"""A part of the report, and the cells and phrases that the parts share."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from arena.formats.document import Cell, Column, Part, Sheet, number
from arena.rating.statistics import places
from arena.rating.studies.contests import Contest
from arena.rating.studies.results import Row, TrialResult


@dataclass(frozen=True)
class Section:
    heading: str
    parts: Sequence[Part]
    finding: str = ""  # what it comes to, for the top of the report


def text_columns(*headings: str) -> list[Column]:
    return [Column(heading, numeric=False) for heading in headings]


def function_cell(row: Row, place: int) -> Cell:
    """It sorts by its place, so that F2 comes before F10."""
    return Cell(row[0].test.problem, place)


def value_cell(value: float | None, *, strong: bool = False) -> Cell:
    """With the digits that tell -10.1532 from -10.1527, but only three where the exponent is what matters."""
    size = abs(value or 0)
    style = ".6g" if 1 <= size < 1e5 else ".4g" if 1e-3 <= size < 1 else ".3g"
    return number(value, style, strong=strong)


def contest_cell(contest: Contest) -> Cell:
    return Cell(f"{contest.p:.2g} {contest.sign}", contest.p)


def tally_cell(counts: Iterable[int]) -> Cell:
    return Cell("/".join(map(str, counts)))


def rank_cells(ranks: Sequence[float]) -> list[Cell]:
    """The lighter, the better; the best is bold."""
    return [
        number(rank, ".2f", heat=0.98 * (len(ranks) - rank) / (len(ranks) - 1), strong=rank == min(ranks))
        for rank in ranks
    ]


def standing(ranks: Sequence[float]) -> str:
    """Of the paper's own algorithm, as in `2 of 9 (mean rank 3.10)`."""
    ahead = sum(rank < ranks[0] and not math.isclose(rank, ranks[0]) for rank in ranks)
    return f"{ahead + 1} of {len(ranks)} (mean rank {ranks[0]:.2f})"


def listed(names: Iterable[object]) -> str:
    *others, last = map(str, names)
    return f"{', '.join(others)} and {last}" if others else last


def means_sheet(title: str, result: TrialResult, floor: TrialResult | None = None) -> Sheet:
    """Each algorithm's mean on each function. The floor gets a last column, and takes no part in the ranks."""
    rows = []
    for place, row in enumerate(result.rows):
        ranks = places([each.runs for each in row])
        means = [
            value_cell(each.summary.mean, strong=rank == min(ranks)) for each, rank in zip(row, ranks, strict=True)
        ]
        rows.append([function_cell(row, place), *means])
        rows[-1] += [value_cell(floor.rows[place][0].summary.mean)] if floor else []
    columns = [*text_columns("function"), *map(Column, result.names + (floor.names if floor else []))]
    return Sheet(title, columns, rows, [f"Means of {result.trial.runs} runs. The lowest of a row is bold."])
