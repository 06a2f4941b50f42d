"""`arena remove`"""

from typing import Annotated

from cyclopts import Parameter

from arena.algorithms.lookup import find_algorithm
from arena.algorithms.user_files import split_algorithm_file
from arena.cli.format_options import PlainFormat
from arena.cli.output import show
from arena.core import InputError
from arena.core.names import fold, unknown
from arena.formats.document import Document, Paragraph
from arena.formats.report import Report
from arena.lab.database import store_path
from arena.lab.entry import Entry
from arena.lab.store import Store
from arena.rating.removal import Removal, removal_of_file, removals


def command(
    *entries: Annotated[str, Parameter(name="ENTRY", help="As `arena table --all` shows it, or FILE.py:Class.")],
    format: PlainFormat = "table",
) -> None:
    """Take out an imported entry, or all your runs of an algorithm, in every suite. What comes with arena stays."""
    if not entries:
        raise InputError("name at least one entry: `arena table --all` shows them")
    if not store_path().exists():
        _find(entries[0], {}, [])  # which says what is wrong, and no store is made
    with Store() as store:
        removable = removals(store)
        chosen = dict(_find(text, removable, store.entries()) for text in entries)
        for removal in chosen.values():
            removal.apply(store)
    records = [
        {"algorithm": shown, "source": "imported" if each.import_label else "measured"}
        for shown, each in chosen.items()
    ]
    lines = [
        f"Removed {'the import' if each.import_label else 'your runs of'} {shown}." for shown, each in chosen.items()
    ]
    show(Report(Document("", [Paragraph(line) for line in lines]), records, records), format)


def _find(text: str, removable: dict[str, Removal], entries: list[Entry]) -> tuple[str, Removal]:
    alike = [text] if text in removable else [label for label in removable if fold(label) == fold(text)]
    if len(alike) > 1:
        raise InputError(f"{text!r} could be {' or '.join(alike)}: spell it exactly")
    if alike:
        return alike[0], removable[alike[0]]
    try:
        wanted = Entry.of(find_algorithm(text))
    except InputError:
        if split_algorithm_file(text):
            raise
        raise unknown("entry of your own", text, removable) from None
    removal = removal_of_file(wanted.label, next(iter(wanted.files), ""), entries)
    if not removal.keys:  # the first release did not note files
        removal = removal_of_file(wanted.label, "", entries)
    if not removal.keys:
        raise InputError(f"the store has no runs of {wanted.label}: only entries of your own can be removed")
    return wanted.label, removal
