"""Where a race's own figures would stand among the other rows of the table."""

from dataclasses import dataclass
from statistics import fmean

from arena.rating.table import FLOOR, PLACES, Table
from arena.tui.model.race import Race, Standing
from arena.tui.model.ratings import News


@dataclass(frozen=True)
class Place:
    label: str
    percent: float
    standing: Standing | None = None  # if an entrant holds it


class Places:
    """The table's rows are scored on the race's tests alone, so that a part of a suite compares like with like."""

    def __init__(self, race: Race, table: Table, news: News) -> None:
        self._race, self._table, self._news = race, table, news
        in_suite = {test: index for index, test in enumerate(table.suite.tests)}
        self._columns = [column for column, test in enumerate(race.tests) if test in in_suite]
        indices = [in_suite[race.tests[column]] for column in self._columns]
        rows = (table.row_of(each) or table.find(each.label) for each in race.algorithms)
        self._labels = {row.algorithm for row in rows if row}  # of the rows whose places the entrants take
        self._others = [
            Place(row.algorithm, 100 * fmean(row.results[index] for index in indices))
            for row in table.ranked
            if row.algorithm not in self._labels
        ]
        self.ranked: list[Place] = []
        self.update()

    @staticmethod
    def suits(race: Race) -> bool:
        """Whether the table has figures for these tests at this budget."""
        protocol = race.protocol
        alike = race.scored and protocol.iterations is None and protocol.budget == race.suite.budget
        return alike and (protocol.is_full or set(race.tests) <= set(race.suite.tests))

    def update(self) -> None:
        entrants = [
            Place(each.label, 100 * fmean(each.lanes[column].result or 0.0 for column in self._columns), each)
            for each in self._race.standings.values()
            if each.has_begun and not self._race.has_failed(each) and each.algorithm.name != FLOOR
        ]
        self.ranked = sorted(self._others + entrants, key=lambda place: -place.percent)

    @property
    def is_rated(self) -> bool:
        return self._race.is_rated

    def place_of(self, standing: Standing) -> int | None:
        return next((number for number, place in enumerate(self.ranked, 1) if place.standing is standing), None)

    @property
    def knocked_out(self) -> list[str]:
        """The other rows that lose their place to the race's newcomers."""
        race, table = self._race, self._table
        if not race.is_rated:
            return []
        if race.done and self._labels & set(self._news.entered):
            kept_out = (row.algorithm for row in table.kept_out_by(self._labels))
            return list(dict.fromkeys([*self._news.knocked_out, *kept_out]))
        incumbents = {row.algorithm for row in table.placed if not (row.own and row.algorithm in self._labels)}
        shipped = {row.algorithm for row in table.ranked if not row.own}
        newcomers = sum(bool(place.standing) and place.label not in shipped for place in self.ranked[:PLACES])
        return [place.label for place in self.ranked[PLACES:] if place.label in incumbents][:newcomers]
