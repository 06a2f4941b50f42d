"""Entering what logs hold into the store, so that nothing is lost or doubled without a word."""

import re
from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace

from arena.algorithms.catalogue import catalogue, shell_safe
from arena.algorithms.entry_points import registered
from arena.algorithms.libraries import listed_names
from arena.formats.logs.placement import Placement
from arena.lab.store import Imported, Store
from arena.problems.suites import SUITES
from arena.rating.published import published_rows
from arena.rating.table import current_table


@dataclass(frozen=True)
class ImportOutcome:
    """What became of one block."""

    stored: Imported  # with its label, in the suite where it is
    placement: Placement  # where this reading would put it
    is_new: bool = False
    moved_from: str | None = None
    twins: tuple[str, ...] = ()  # earlier imports with the same results under another header


def store_imports(placed: Sequence[tuple[Imported, Placement]], *, move: bool) -> list[ImportOutcome]:
    """Store each entry that is in no table yet.

    Args:
        placed: The entries, each with the reason for its suite.
        move: Whether one that is stored in another suite moves. Otherwise it stays where it is.

    Returns:
        What became of each, in order.
    """
    taken = _taken_names({entry.suite for entry, _ in placed})
    with Store() as store:
        by_results = defaultdict(list)
        for suite in SUITES:
            for imported in store.imports(suite):
                by_results[imported.results].append(imported)
        outcomes = []
        for entry, placement in placed:
            alike = by_results[entry.results]
            known = _stored_copy(entry, alike)
            if known is None:
                label, is_new = store.add_import(entry, taken)
                twins = tuple(each.label for each in alike if each.created)
                outcome = ImportOutcome(replace(entry, label=label), placement, is_new, twins=twins)
                alike.append(outcome.stored)
            elif move and known.suite != entry.suite:
                store.move_import(known.label, entry.suite)
                outcome = ImportOutcome(replace(known, suite=entry.suite), placement, moved_from=known.suite)
                alike[alike.index(known)] = outcome.stored
            else:
                outcome = ImportOutcome(known, placement)
            outcomes.append(outcome)
    return outcomes


def _taken_names(suites: Iterable[str]) -> set[str]:
    rows = [*published_rows(), *(row for suite in suites for row in current_table(SUITES[suite]).rows)]
    names = {*catalogue(), *map(shell_safe, catalogue()), *listed_names(), *registered()}
    return names | {row.algorithm for row in rows}


def _stored_copy(entry: Imported, alike: list[Imported]) -> Imported | None:
    """Of the imports with its results, one with its header, in its own suite if there is one there."""
    copies = [each for each in alike if _header(each) == _header(entry)]
    return min(copies, key=lambda each: each.suite != entry.suite, default=None)


def _header(imported: Imported) -> tuple[str, ...]:
    """A store may hold settings that are still joined by the log's colons."""
    return imported.name, *re.split("[|:]", imported.settings)
