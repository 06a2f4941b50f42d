"""How the board's rows and columns share the room that there is."""

from dataclasses import dataclass
from itertools import groupby

from rich.cells import cell_len

from arena.tui.model.race import Race

MARK_WIDTH, PERCENT_WIDTH, MOVED_WIDTH, PLACE_WIDTH = 3, 5, 7, 6
HEADING_LINES = 2
_SHORTEST_NAME, _LONGEST_NAME = 8, 26
_NARROWEST_CELL, _WIDEST_CELL, _NARROWEST_DETAIL = 6, 60, 16
_TALLEST_ROW, _TALLEST_HEAT, _TALLEST_DETAIL = 12, 3, 8
_MOST_PROBLEMS_IN_CURVES = 8


@dataclass(frozen=True)
class Span:
    """The tests that one cell shows, and where it is across the board."""

    columns: range
    x: int
    width: int


@dataclass(frozen=True)
class BoardLayout:
    name: int  # the width of the names
    spans: tuple[Span, ...]
    right: int  # where the totals begin
    is_heat: bool
    height: int  # of a row, in lines
    rows: int  # how many are in view
    detail_height: int = 0
    detail_rows: int = 0

    @property
    def left(self) -> int:
        return MARK_WIDTH + self.name + 1

    def span_of(self, column: int) -> Span:
        return next(span for span in self.spans if column in span.columns)


def problems_of(race: Race) -> list[range]:
    """The columns of each problem."""
    groups = [list(own) for _, own in groupby(range(len(race.tests)), key=lambda column: race.tests[column].problem)]
    return [range(group[0], group[-1] + 1) for group in groups]


def name_width(race: Race, room: int) -> int:
    longest = max(len("size"), *(cell_len(each.label) for each in race.standings.values()))
    return min(longest, _LONGEST_NAME, max(_SHORTEST_NAME, room))


def lay_out(race: Race, width: int, height: int, with_places: bool) -> BoardLayout:
    """Sparklines if every test has room for one, and else a heat grid over the sparklines of one problem."""
    problems, count = problems_of(race), len(race.algorithms)
    room = width - MARK_WIDTH - 1 - PERCENT_WIDTH - MOVED_WIDTH * bool(race.moved) - PLACE_WIDTH * with_places
    for_curves = _NARROWEST_CELL * len(race.tests) + len(problems) - 1
    if len(problems) <= _MOST_PROBLEMS_IN_CURVES and room - for_curves >= name_width(race, 0):
        name = name_width(race, min(room - for_curves, room // 5))
        gap = 1 if room - name < 2 * for_curves else 2
        cell = min(_WIDEST_CELL, (room - name - gap * (len(problems) - 1)) // len(race.tests))
        name = name_width(race, room - cell * len(race.tests) - gap * (len(problems) - 1))
        spans = _spans_of_tests(problems, MARK_WIDTH + name + 1, cell, gap)
        rows, row_height = share_lines(height - HEADING_LINES, count, _TALLEST_ROW)
        return BoardLayout(name, spans, spans[-1].x + cell, False, row_height, rows)

    for_tests = len(race.tests) + len(problems)
    if room - for_tests >= name_width(race, 0):
        name = name_width(race, room - for_tests)
        cell = (room - name - len(problems)) // len(race.tests)
        gap = min(2, (room - name - cell * len(race.tests)) // len(problems))
        spans = _spans_of_tests(problems, MARK_WIDTH + name + 1, cell, gap)
    else:
        name = name_width(race, room - 2 * len(problems))
        step = max(1, (room - name) // len(problems))
        left = MARK_WIDTH + name + 1
        spans = tuple(Span(own, left + step * index, max(1, step - 1)) for index, own in enumerate(problems))
    lines = height - HEADING_LINES - 2  # the detail has a gap and a heading
    for_detail = min(count, max(lines - count, lines // 4))
    rows, row_height = share_lines(min(lines - for_detail, max(count, lines * 9 // 20)), count, _TALLEST_HEAT)
    lines -= rows * row_height + (rows < count)
    detail_rows, detail_height = max(1, min(count, lines)), max(1, min(_TALLEST_DETAIL, lines // count))
    right = spans[-1].x + spans[-1].width + 1
    return BoardLayout(name, spans, right, True, row_height, rows, detail_height, detail_rows)


def detail_spans(problem: range, column: int, left: int, width: int) -> tuple[Span, ...]:
    """The sizes of a problem that fit side by side, with this column among them."""
    most = max(1, (width - left) // _NARROWEST_DETAIL)
    first = (column - problem.start) // most * most
    shown = problem[first : first + most]
    return _spans_of_tests([shown], left, min(_WIDEST_CELL, (width - left) // min(most, len(problem))), 0)


def share_lines(lines: int, count: int, tallest: int) -> tuple[int, int]:
    """How many rows are in view, and the lines of each. If some are not, a line is left to say so."""
    return (count, min(tallest, lines // count)) if lines >= count else (max(1, lines - 1), 1)


def _spans_of_tests(problems: list[range], left: int, cell: int, gap: int) -> tuple[Span, ...]:
    return tuple(
        Span(range(column, column + 1), left + cell * (column - problems[0].start) + gap * index, cell)
        for index, own in enumerate(problems)
        for column in own
    )
