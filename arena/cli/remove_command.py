"""`arena remove`"""

from typing import Annotated

from cyclopts import Parameter

from arena.algorithms.lookup import find_algorithm
from arena.cli.options import PlainFormat
from arena.cli.output import show
from arena.core import InputError
from arena.core.names import fold, look_up
from arena.core.user_source import split_file_spec
from arena.formats.document import Document, Paragraph
from arena.formats.report import Report
from arena.lab.database import store_path
from arena.lab.store import Store
from arena.problems.suites import SUITES
from arena.rating.table import current_table

# An entry's label in the store, and whether it is an import.
Target = tuple[str, bool]


def command(
    *entries: Annotated[str, Parameter(name="ENTRY", help="As `arena table --all` shows it, or FILE.py:Class.")],
    format: PlainFormat = "table",
) -> None:
    """Take out an imported entry, or all your runs of an algorithm, in every suite. What comes with arena stays."""
    if not entries:
        raise InputError("name at least one entry: `arena table --all` shows them")
    removable = _removable()
    chosen = list(dict.fromkeys(_find(text, removable) for text in entries))
    with Store() as store:
        for label, is_import in map(removable.__getitem__, chosen):
            (store.remove_import if is_import else store.remove_runs)(label)
    records = [{"algorithm": shown, "source": "imported" if removable[shown][1] else "measured"} for shown in chosen]
    lines = [f"Removed {'the import' if removable[shown][1] else 'your runs of'} {shown}." for shown in chosen]
    show(Report(Document("", [Paragraph(line) for line in lines]), records, records), format)


def _removable() -> dict[str, Target]:
    """By the label that a table shows."""
    if not store_path().exists():
        return {}
    with Store() as store:
        runs = {label: (label, False) for label in store.labels_with_runs()}
        suites = [suite for suite in SUITES.values() if store.imports(suite.name)]
    imported = [row for suite in suites for row in current_table(suite).rows if row.import_label]
    return runs | {row.algorithm: (row.import_label, True) for row in imported}


def _find(text: str, removable: dict[str, Target]) -> str:
    if text in removable:
        return text
    alike = [label for label in removable if fold(label) == fold(text)]
    if len(alike) > 1:
        raise InputError(f"{text!r} could be {' or '.join(alike)}: spell it exactly")
    if not alike:
        try:
            text = find_algorithm(text).label
        except InputError:
            if split_file_spec(text):
                raise
        else:
            if text not in removable:
                raise InputError(f"the store has no runs of {text}: only entries of your own can be removed")
    return look_up("entry of your own", text, {label: label for label in removable})
