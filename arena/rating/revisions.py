"""Which of an algorithm's revisions stands for it in a table, and under which label."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

from arena.algorithms.catalogue import catalogue
from arena.algorithms.libraries import LIBRARIES, installed_kinds
from arena.algorithms.namesakes import distinct_labels, path_of
from arena.algorithms.user_files import text_revision
from arena.core import InputError
from arena.lab.entry import Entry


@dataclass(frozen=True)
class Status:
    label: str
    file: str  # FILE:NAME, if it is known
    is_earlier: bool  # the algorithm or a problem has been revised since
    is_replaced: bool  # a full protocol of another revision has taken its place


def statuses(entries: Sequence[Entry]) -> list[Status]:
    """One for each of these entries, which all have a full protocol."""
    by_label = defaultdict(list)
    for place, entry in enumerate(entries):
        by_label[entry.label].append(place)
    found: dict[int, Status] = {}
    for places in by_label.values():
        found |= zip(places, _among_namesakes([entries[place] for place in places]), strict=True)
    return [found[place] for place in range(len(entries))]


def is_earlier(entry: Entry) -> bool:
    """False also if its code is not at hand, so that nothing can be said."""
    if entry.on_earlier_problems:
        return True
    if kind := catalogue().get(entry.name):
        return str(kind.revision) != entry.revision
    if entry.name.partition(":")[0] in LIBRARIES and not entry.files:
        return any(kind.name == entry.name and kind.revision != entry.revision for kind in installed_kinds())
    texts = [text for spec in entry.files for text in _text_revision(path_of(spec))]
    return bool(texts) and not entry.revision.startswith(tuple(texts))


def _among_namesakes(entries: list[Entry]) -> Iterator[Status]:
    earlier, files = list(map(is_earlier, entries)), list(map(_files, entries))
    # For each file, its present text or else the one that was rated last. "" stands for no known file.
    latest = {
        spec: max((not earlier[place], own[spec], place) for place, own in enumerate(files) if spec in own)[-1]
        for spec in sorted({spec for own in files for spec in own})
    }
    # The first release did not note files. Such a row is taken for an earlier text of one that is described alike.
    if "" in latest:
        unfiled = entries[latest[""]]
        filed = [entries[place] for spec, place in latest.items() if spec]
        if any(each.description == unfiled.description and each.used > unfiled.used for each in filed):
            del latest[""]
    standing = {place: spec for spec, place in sorted(latest.items(), key=lambda item: -files[item[1]][item[0]])}
    name, label = entries[0].name, entries[0].label
    labels = distinct_labels(name, label, [spec for spec in standing.values() if spec]) if len(standing) > 1 else {}
    taken: set[str] = set()
    for place, entry in enumerate(entries):
        spec = standing.get(place, next(iter(files[place])))
        shown = labels.get(spec, label)
        if place not in standing:
            shown += f"#r{entry.revision[:6]}"
            while shown in taken:
                shown += "'"
        taken.add(shown)
        yield Status(shown, spec, earlier[place] or place not in standing, place not in standing)


def _files(entry: Entry) -> dict[str, float]:
    """A file that was moved counts only where it is now."""
    present = {spec: used for spec, used in entry.files.items() if _text_revision(path_of(spec))}
    return present or entry.files or {"": entry.used}


def _text_revision(path: Path) -> list[str]:
    """What the revision of the file's algorithms starts with, if it can be read. The file is not run."""
    with suppress(InputError):
        return [text_revision(path)]
    return []
