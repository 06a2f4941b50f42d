"""The suites' tables, read off the screen's thread, and what the last race changed in one."""

import asyncio
from collections.abc import Callable, Sequence
from dataclasses import dataclass

from textual.app import App

from arena.core import Algorithm, ArenaError
from arena.lab.protocol import has_table
from arena.lab.store import Store
from arena.problems.suites import Suite
from arena.rating.removal import removal_of_row
from arena.rating.row import Row
from arena.rating.scores import Score
from arena.rating.table import Table, current_table, table_with


@dataclass(frozen=True)
class News:
    suite: Suite | None = None
    entered: tuple[str, ...] = ()
    knocked_out: tuple[str, ...] = ()


class Ratings:
    def __init__(self, app: App[None], save: bool, changed: Callable[[], None]) -> None:
        self.news = News()
        self._app, self._save, self._changed = app, save, changed
        self._tables: dict[Suite, Table | None] = {}
        self._unsaved: list[Score] = []
        self._one_at_a_time = asyncio.Lock()

    def table(self, suite: Suite) -> Table | None:
        """None until it has been read, and for a user's objective."""
        if suite not in self._tables and has_table(suite):
            self._tables[suite] = None
            self._app.run_worker(self._update(suite))
        return self._tables.get(suite)

    def news_of(self, suite: Suite) -> News:
        return self.news if self.news.suite is suite else News()

    def enter(self, suite: Suite, scores: Sequence[Score]) -> None:
        rated = [score for score in scores if score.is_full_protocol]
        if rated:
            self._unsaved += [] if self._save else rated
            self._forget_others(suite)
            self._app.run_worker(self._update(suite, tuple(score.algorithm for score in rated)))

    def remove(self, suite: Suite, row: Row) -> None:
        self.news = News()
        self._unsaved = [score for score in self._unsaved if score.algorithm.label != row.algorithm]
        self._forget_others(suite)
        self._app.run_worker(self._update(suite, removed=row))

    def _forget_others(self, suite: Suite) -> None:
        """One suite's runs show in another's cross-check, and a removal is from all."""
        self._tables = {suite: self._tables.get(suite)}

    async def _update(self, suite: Suite, entered: tuple[Algorithm, ...] = (), removed: Row | None = None) -> None:
        async with self._one_at_a_time:
            before = self._tables.get(suite)
            self._tables[suite] = table = await asyncio.to_thread(self._read, suite, removed)
        if entered:
            labels = tuple((row.algorithm if (row := table.row_of(each)) else each.label) for each in entered)
            were_placed = {row.algorithm for row in before.placed} if before else set()
            fallen = [row for row in table.knocked_out if row.algorithm in were_placed]
            out = fallen if before else table.kept_out_by(labels)
            self.news = News(suite, labels, tuple(row.algorithm for row in out))
        self._changed()

    def _read(self, suite: Suite, removed: Row | None) -> Table:
        try:
            if not self._save:
                return table_with(suite, [score for score in self._unsaved if score.suite is suite])
            if removed is not None:
                with Store() as store:
                    removal_of_row(removed, store.entries()).apply(store)
            return current_table(suite)
        except ArenaError as error:
            self._app.notify(str(error), title="The table can't be read", severity="error", timeout=20, markup=False)
            return Table(suite, ())
