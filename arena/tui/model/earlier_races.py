"""Earlier races. Their descriptions are kept in races.json, and their runs are the store's."""

import time
from contextlib import suppress
from dataclasses import dataclass
from typing import Any

from arena.algorithms.lookup import find_algorithm
from arena.algorithms.namesakes import file_spec_of, told_apart
from arena.core import Algorithm
from arena.lab.events import Finished
from arena.lab.jobs import Lab, Outcome
from arena.lab.protocol import Protocol
from arena.lab.store import Store
from arena.tui.model.presets import protocol_from_json, protocol_to_json
from arena.tui.model.race import Race
from arena.tui.preferences import Preferences

_FILE = "races.json"
_MOST_KEPT = 200


@dataclass(frozen=True)
class EarlierRace:
    ended: float
    protocol: Protocol
    entrants: tuple[dict[str, Any], ...]  # each one's source and parameters, in the order of the line-up
    ranking: tuple[str, ...]  # their labels, the winner first
    percent: float | None  # the winner's
    race: Race | None = None  # one that is not saved is kept whole, for this visit

    def algorithms(self, at_hand: list[Algorithm]) -> list[Algorithm]:
        """Raises InputError for one whose code is gone."""
        known = {_source(algorithm): algorithm for algorithm in reversed(at_hand)}
        return told_apart(
            (known.get(each["source"]) or find_algorithm(each["source"])).with_params(each["params"])
            for each in self.entrants
        )


class StoredRace(Race):
    """An earlier race, opened again: nothing is run."""

    def work(self, lab: Lab) -> Outcome:
        tasks = self.tasks
        with Store() as store:
            records = store.load(tasks)
        self.expect(list(records))
        for task, record in records.items():
            self.hear(Finished(task, record, from_store=True))
        found = {task.algorithm for task in records}
        if gone := [algorithm.label for algorithm in self.algorithms if algorithm not in found]:
            self.error = f"The runs of {', '.join(gone)} were removed, or the code has changed since: r races again."
        return Outcome({task: records[task] for task in tasks if task in records})

    @property
    def summary(self) -> str:
        return f"{len(self.outcome.records):,} runs from the store" if self.done else "reading the store"


class EarlierRaces:
    def __init__(self, save: bool) -> None:
        self._save = save
        self._unsaved: list[EarlierRace] = []

    def races(self) -> list[EarlierRace]:
        """The latest first."""
        saved = filter(None, map(_from_json, Preferences(_FILE).recall("races", []))) if self._save else ()
        return sorted([*saved, *self._unsaved], key=lambda each: each.ended)[::-1]

    def add(self, race: Race) -> None:
        ranking = [each for each in race.ranking if each.is_whole and not race.has_failed(each)]
        if not ranking:
            return
        labels, percent = [each.label for each in ranking], ranking[0].percent if race.scored else None
        if not (self._save and race.scored):
            self._unsaved.append(EarlierRace(time.time(), race.protocol, (), tuple(labels), percent, race))
            del self._unsaved[:-_MOST_KEPT]
            return
        entrants = [
            {"source": _source(each), "params": each.params}
            for each in race.algorithms
            if race.standings[each] in ranking
        ]
        described = {"tests": protocol_to_json(race.protocol), "seed": race.seed, "entrants": entrants}
        file = Preferences(_FILE)  # read afresh, as another window may have added to it
        others = [each for each in file.recall("races", list[object]()) if not _is_same(each, described)]
        described |= {"ended": time.time(), "ranking": labels, "percent": percent}
        file.remember(races=[*others, described][-_MOST_KEPT:])


def _source(algorithm: Algorithm) -> str:
    """Its ALGO text, less the parameters."""
    return file_spec_of(algorithm) or algorithm.name


def _is_same(saved: object, described: dict[str, Any]) -> bool:
    return isinstance(saved, dict) and all(saved.get(key) == value for key, value in described.items())


def _from_json(saved: dict[str, Any]) -> EarlierRace | None:
    with suppress(KeyError, TypeError, ValueError, OverflowError, OSError):
        entrants = tuple({"source": str(each["source"]), "params": dict(each["params"])} for each in saved["entrants"])
        ended, ranking = float(saved["ended"]), tuple(map(str, saved["ranking"]))
        time.localtime(ended)  # which refuses a time that can't be shown
        if entrants and ranking and (protocol := protocol_from_json(saved["tests"], saved["seed"])):
            return EarlierRace(ended, protocol, entrants, ranking, float(saved["percent"]))
    return None
