"""Taking a user's entries out of the store."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass

from arena.algorithms.namesakes import distinct_labels
from arena.lab.entry import Entry, Key
from arena.lab.store import Store
from arena.problems.suites import SUITES
from arena.rating.row import Row
from arena.rating.table import stored_table


@dataclass(frozen=True)
class Removal:
    """An import, or the runs of some entries in every suite."""

    import_label: str = ""
    keys: tuple[Key, ...] = ()

    def apply(self, store: Store) -> None:
        if self.import_label:
            store.remove_import(self.import_label)
        store.remove_entries(self.keys)


def removal_of_row(row: Row, entries: Sequence[Entry]) -> Removal:
    """A row goes with its other revisions, unless it has been replaced itself."""
    if row.entry is None:
        return Removal(row.import_label)
    return Removal(keys=(row.entry.key,)) if row.is_replaced else removal_of_file(row.entry.label, row.file, entries)


def removal_of_file(label: str, spec: str, entries: Sequence[Entry]) -> Removal:
    """Every revision under this label that came from this FILE:NAME, or from no known file if that is empty."""
    return Removal(keys=tuple(each.key for each in entries if each.label == label and spec in (each.files or [""])))


def removals(store: Store) -> dict[str, Removal]:
    """All that can be removed, by the label that a table shows. Runs that make no row go by a label like that."""
    entries, found = store.entries(), {}
    by_label = defaultdict(list)
    for entry in entries:
        by_label[entry.label].append(entry)
    for label, own in by_label.items():
        specs = {spec for entry in own for spec in entry.files or [""]}
        if len(specs) == 1 or len(own) == 1:
            found[label] = Removal(keys=tuple(entry.key for entry in own))
        else:
            labels = distinct_labels(own[0].name, label, specs - {""})
            found |= {labels.get(spec, label): removal_of_file(label, spec, own) for spec in specs}
    for suite in SUITES.values():
        if store.imports(suite.name) or store.samples(suite.tests[:1], suite.budget):
            rows = stored_table(suite, store).rows
            found |= {row.algorithm: removal_of_row(row, entries) for row in rows if row.own}
    return found
