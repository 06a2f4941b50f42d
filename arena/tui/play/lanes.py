"""A sparkline for every algorithm on every test, laid out to use the room that there is."""

import math
from dataclasses import dataclass
from itertools import groupby, zip_longest

import numpy as np
from rich.cells import cell_len
from rich.segment import Segment
from rich.style import Style

from arena.core import Algorithm
from arena.kernels import Array
from arena.problems.benchmark import Test
from arena.tui.model.race import Race
from arena.tui.themes import BOLD, DIM, PLAIN, badge, track_colour
from arena.tui.widgets.drawing import Drawing, Line
from arena.tui.widgets.glyphs import fit, fit_label, shares_of, short_number, tall_sparkline

_NARROWEST_CELL, _EASY_CELL, _CELL_FOR_BOTH_NUMBERS = 12, 16, 28
_VALUE_WIDTH = 9
_LONGEST_NAME, _TALLEST_CURVE = 18, 8

Shelf = tuple[Test, ...]  # tests of one problem that stand side by side


@dataclass(frozen=True)
class Measures:
    problem: int
    name: int
    cell: int
    height: int  # of a sparkline


class Lanes(Drawing, can_focus=True):
    race: Race | None = None
    raw = False  # show raw values where there is no room for results too

    def draw(self, width: int, height: int) -> list[Line]:
        if (race := self.race) is None:
            return []
        count = len(race.algorithms)
        problem = min(_LONGEST_NAME, max(cell_len(test.problem) for test in race.tests)) + 1
        shelves = _shelves(race.tests, max(1, (width - problem - 2) // _NARROWEST_CELL))
        across = max(map(len, shelves))
        most_columns = max(1, min(len(shelves), width // (problem + 2 + across * _EASY_CELL)))
        columns = next(
            (n for n in range(1, most_columns) if math.ceil(len(shelves) / n) * (count + 1) <= height), most_columns
        )
        down, column_width = math.ceil(len(shelves) / columns), width // columns
        name = min(_LONGEST_NAME, max(cell_len(algorithm.label) for algorithm in race.algorithms)) + 1
        if count == 1 or column_width - problem - 2 - name < across * _EASY_CELL:
            name = 0
        curve_height = max(1, min(_TALLEST_CURVE, (height // down - 2) // count))
        measures = Measures(problem, name, (column_width - problem - 2 - name) // across, curve_height)
        drawn = [self._column(race, shelves[start : start + down], measures) for start in range(0, len(shelves), down)]
        return [
            [segment for part in parts for segment in Segment.adjust_line_length(part or [], column_width, PLAIN)]
            for parts in zip_longest(*drawn)
        ]

    def _column(self, race: Race, shelves: list[Shelf], measures: Measures) -> list[Line]:
        lines: list[Line] = []
        last_heading = ""
        for shelf in shelves:
            heading = "".join(fit(test.size_label, measures.cell) for test in shelf)
            if lines and measures.height > 1:
                lines.append([])
            if heading != last_heading or measures.height > 1:
                lines.append([Segment(" " * (measures.problem + 2 + measures.name) + heading, DIM)])
            last_heading = heading
            for place in range(len(race.algorithms)):
                lines += self._lane_lines(race, place, shelf, measures)
        return lines

    def _lane_lines(self, race: Race, place: int, shelf: Shelf, measures: Measures) -> list[Line]:
        algorithm, own = race.algorithms[place], badge(place, self.app.current_theme)
        ink = Style(color=own.colour, bgcolor=track_colour(self.app.current_theme))
        lines = [[Segment(" " * (measures.problem + 2 + measures.name), PLAIN)] for _ in range(measures.height)]
        lines[0] = [
            Segment(fit("" if place else shelf[0].problem, measures.problem - 1) + " ", BOLD),
            Segment(
                f"{own.mark} " + (fit_label(algorithm.label, measures.name - 1) + " ") * bool(measures.name), own.style
            ),
        ]
        for test in shelf:
            numbers = self._numbers(race, algorithm, test, measures)
            room = len(numbers[0])
            curve = tall_sparkline(_shares(race, algorithm, test), max(1, measures.cell - room - 2), measures.height)
            strength = BOLD + own.style if race.leader(test) == algorithm else PLAIN
            for row, (blocks, number) in enumerate(zip_longest(curve, numbers, fillvalue="")):
                lines[row] += [Segment(blocks, ink), Segment(f" {number:<{room}} ", DIM if row else strength)]
        return lines

    def _numbers(self, race: Race, algorithm: Algorithm, test: Test, measures: Measures) -> list[str]:
        """The figures beside a sparkline, a line each; the first is padded to the width of all."""
        lane = race.lanes[algorithm, test]
        result = "  ·  " if lane.result is None else f"{lane.result:.3f}"
        room = min(_VALUE_WIDTH, measures.cell - 5)
        value = fit("  ·" if lane.value is None else short_number(lane.value, room), room)
        if self.raw or not race.scored:
            return [value]
        if test.benchmark.maximise:  # as on the stand, whose values are its results
            return [result]
        if measures.height > 1 and measures.cell >= _EASY_CELL + 4:
            return [result.ljust(room), value]
        return [f"{result} {value}" if measures.cell >= _CELL_FOR_BOTH_NUMBERS else result]


def _shelves(tests: tuple[Test, ...], most: int) -> list[Shelf]:
    by_problem = [tuple(own) for _, own in groupby(tests, key=lambda test: test.problem)]
    return [own[start : start + most] for own in by_problem for start in range(0, len(own), most)]


def _shares(race: Race, algorithm: Algorithm, test: Test) -> Array:
    """Results are on the scale from 0 to 1 as they are; raw values get the range of all the entrants'."""
    lane = race.lanes[algorithm, test]
    if race.scored:
        return lane.curve
    return shares_of(lane.trace, np.concatenate([race.lanes[each, test].trace for each in race.algorithms]))
