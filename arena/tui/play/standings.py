"""Each entrant's score as it builds up, and its place once it has one."""

import math

from rich.cells import cell_len
from rich.segment import Segment
from rich.style import Style

from arena.core import Algorithm
from arena.rating.table import PLACES, Table
from arena.tui.model.race import Race
from arena.tui.themes import BOLD, DIM, PLAIN, alarm_style, badge, track_colour
from arena.tui.widgets.drawing import Drawing, Line
from arena.tui.widgets.glyphs import bar, fit, fit_label, short_number


class Standings(Drawing):
    race: Race | None = None
    table: Table | None = None  # once the race has entered it

    def draw(self, width: int, height: int) -> list[Line]:
        if (race := self.race) is None:
            return []
        theme = self.app.current_theme
        name_width = min(width * 2 // 5, max(cell_len(algorithm.label) for algorithm in race.algorithms))
        lines = []
        for place, algorithm in enumerate(race.algorithms):
            own = badge(place, theme)
            line = [Segment(f"{own.mark} {fit_label(algorithm.label, name_width)} ", own.style + BOLD)]
            if algorithm in race.failures:
                line.append(Segment("failed", alarm_style(theme)))
            elif race.scored:
                percent, ink = race.percent(algorithm), Style(color=own.colour, bgcolor=track_colour(theme))
                line += [
                    Segment(bar(percent / 100, max(0, width - name_width - 20)), ink),
                    Segment(f"{percent:6.1f}% ", BOLD),
                    Segment(fit(self._place(algorithm), 9), PLAIN),
                ]
            else:
                line += _raw_summary(race, algorithm)
            lines.append(line)
        return lines

    def _place(self, algorithm: Algorithm) -> str:
        row = self.table.find(algorithm.label) if self.table else None
        if row is None:
            return ""
        return "floor" if row.rank is None else f"{'out:' if row.rank > PLACES else 'place'} {row.rank}"


def _raw_summary(race: Race, algorithm: Algorithm) -> Line:
    test = race.tests[0]
    lane = race.lanes[algorithm, test]
    if lane.value is None:
        return [Segment("no run has finished", DIM)]
    finite = [value for value in lane.values if not math.isnan(value)] or [lane.value]
    best = (max if test.benchmark.maximise else min)(finite)
    return [
        Segment("mean ", DIM),
        Segment(short_number(lane.value, 10).ljust(10), BOLD),
        Segment(" best ", DIM),
        Segment(short_number(best, 10), PLAIN),
    ]
