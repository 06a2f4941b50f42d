"""The 45-place knockout table of a suite."""

import math
from collections.abc import Callable, Collection, Iterable, Iterator
from dataclasses import dataclass, replace
from statistics import fmean

from arena.core import Algorithm, InputError
from arena.lab.database import store_path
from arena.lab.entry import Entry, Key
from arena.lab.store import Imported, Samples, Store
from arena.problems.megacity_scale import is_earlier_scale
from arena.problems.suites import STAND, SUITES, Suite
from arena.rating.intervals import MATERIAL_DROP, Estimate
from arena.rating.pooling import measured_rows
from arena.rating.published import published_rows
from arena.rating.row import Row
from arena.rating.scores import Score
from arena.rating.shipped import Measured, read_runs, shipped_folder

PLACES = 45
FLOOR = "Random"
HEADLINE = frozenset({"AA", "AAm-inherit", "AAm", "AAm-2", "AA-paper", "IAOA", "ASBO", "SSABA"})


@dataclass(frozen=True)
class Table:
    suite: Suite
    ranked: tuple[Row, ...]  # the knocked out too
    floors: tuple[Row, ...] = ()  # random search, which takes no place
    as_published: bool = False
    replaced: tuple[Row, ...] = ()  # earlier revisions, whose place a later one has taken

    @property
    def placed(self) -> tuple[Row, ...]:
        return self.ranked[:PLACES]

    @property
    def knocked_out(self) -> tuple[Row, ...]:
        return self.ranked[PLACES:]

    @property
    def rows(self) -> tuple[Row, ...]:
        return self.ranked + self.floors + self.replaced

    def below_the_line(self, also: Collection[str] = ()) -> tuple[Row, ...]:
        """The knocked out that stay in view: the headline algorithms, the user's own, and the labels `also`."""
        return tuple(row for row in self.knocked_out if row.own or row.algorithm in HEADLINE or row.algorithm in also)

    def find(self, label: str) -> Row | None:
        return next((row for row in self.rows if row.algorithm == label), None)

    def row_of(self, algorithm: Algorithm) -> Row | None:
        """The row of this very revision, whose label need not be the algorithm's own if it has a namesake."""
        key = Entry.of(algorithm).key
        return next((row for row in self.rows if row.entry and _identity(row.entry) == (key, False)), None)

    def kept_out_by(self, labels: Collection[str]) -> tuple[Row, ...]:
        """The rows that would have a place but for the user's own entries among these."""
        return self.knocked_out[: sum(row.own and row.algorithm in labels for row in self.placed)]


def published_table(suite: Suite = STAND) -> Table:
    if suite is not STAND:
        raise InputError(f"only the stand has a published table, not {suite.name}")
    return Table(STAND, published_rows(), as_published=True)


def current_table(suite: Suite = STAND) -> Table:
    """The shipped table, with the user's runs and imports. A store that does not exist is not made."""
    if not store_path().exists():
        return build_table(suite, _shipped)
    with Store() as store:
        return stored_table(suite, store)


def stored_table(suite: Suite, store: Store) -> Table:
    return build_table(
        suite, _shipped, lambda of: store.samples(of.tests, of.budget), store.imports(suite.name), _retired
    )


def table_with(suite: Suite, scores: Iterable[Score]) -> Table:
    """The shipped table as it would be with these runs, without a look at the store."""
    unsaved = [
        (Entry.of(score.algorithm, math.inf), Measured.of(score).samples) for score in scores if score.is_full_protocol
    ]
    return build_table(suite, _shipped, lambda of: unsaved if of is suite else [])


def build_table(
    suite: Suite,
    shipped: Callable[[Suite], list[Measured]],
    stored: Callable[[Suite], list[tuple[Entry, Samples]]] = lambda suite: [],
    imports: Iterable[Imported] = (),
    retired: Callable[[Suite], Iterable[Measured]] = lambda suite: [],
) -> Table:
    """`shipped`, `stored` and `retired` give the runs of this suite, and of its cross-check."""

    def rows_of(of: Suite) -> list[Row]:
        return measured_rows(of, shipped(of), stored(of), retired(of))

    measured = rows_of(suite)
    if suite.cross_check:
        measured = _cross_checked(measured, rows_of(SUITES[suite.cross_check]))
    return rank(suite, _merge(suite, measured, map(_imported_row, imports)))


def rank(suite: Suite, rows: Iterable[Row]) -> Table:
    """Rows come incumbents first, and the sort is stable, so a tie leaves the incumbent in place."""
    floors: list[Row] = []
    replaced: list[Row] = []
    contenders: list[Row] = []
    for row in sorted(rows, key=lambda row: -round(row.score, 9)):
        is_floor = row.name == FLOOR and row.source == "measured"
        (replaced if row.is_replaced else floors if is_floor else contenders).append(row)
    ranked = (
        replace(row, rank=place, rank_range=_rank_range(row, contenders)) for place, row in enumerate(contenders, 1)
    )
    return Table(suite, tuple(ranked), tuple(floors), replaced=tuple(replaced))


def _shipped(suite: Suite) -> list[Measured]:
    return read_runs(shipped_folder(), suite)


def _retired(suite: Suite) -> Iterator[Measured]:
    """Few tables need them, so they are read late."""
    yield from read_runs(shipped_folder(), suite, retired=True)


def _identity(entry: Entry) -> tuple[Key, bool]:
    return entry.key, entry.on_earlier_problems


def _cross_checked(rows: list[Row], others: list[Row]) -> list[Row]:
    """Other coordinates can make a problem harder for everyone, so a drop is measured against random search's."""
    estimates = {_identity(row.entry): row.estimate for row in others if row.entry}
    rows = [replace(row, cross_check=estimates.get(_identity(row.entry))) if row.entry else row for row in rows]
    drops = {row.algorithm: row.estimate - row.cross_check for row in rows if row.estimate and row.cross_check}
    usual = drops.get(FLOOR, Estimate(0.0, 0.0, math.inf))
    limit = replace(usual, percent=max(0.0, usual.percent) + MATERIAL_DROP)
    return [replace(row, drops=row.algorithm in drops and drops[row.algorithm].beats(limit)) for row in rows]


def _merge(suite: Suite, measured: Iterable[Row], imported: Iterable[Row]) -> list[Row]:
    rows = {row.algorithm: row for row in published_rows()} if suite is STAND else {}
    for row in measured:
        quoted = rows.get(row.algorithm)
        if quoted and not row.stand_in:
            row = replace(row, published_percent=quoted.percent, earlier_scale=quoted.earlier_scale)
        rows[row.algorithm] = row
    for row in imported:
        label = f"{row.algorithm}#log" if row.algorithm in rows else row.algorithm
        rows[label] = replace(row, algorithm=label)
    return sorted(rows.values(), key=lambda row: row.since)


def _imported_row(imported: Imported) -> Row:
    results = imported.results
    return Row(
        algorithm=imported.label,
        name=imported.name,
        title=imported.title,
        source="imported",
        results=results,
        score=math.fsum(results),
        percent=100 * fmean(results),
        settings=imported.settings,
        import_label=imported.label,
        own=True,
        earlier_scale=imported.suite == STAND.name and is_earlier_scale(results),
        since=imported.created,
    )


def _rank_range(row: Row, rows: list[Row]) -> tuple[int, int] | None:
    """From just below all that beat it to just above all that it beats."""
    own = row.estimate
    if own is None:
        return None
    # A row without runs is taken to be as uncertain as this one.
    others = [other.estimate or Estimate(other.percent, own.variance, own.freedom) for other in rows]
    return 1 + sum(other.beats(own) for other in others), len(rows) - sum(own.beats(other) for other in others)
