"""The algorithms on offer, with the parameters that the user gave them, and which are picked."""

from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from arena.algorithms.lookup import available_algorithms
from arena.core import Algorithm, InputError

_FIRST_PICK = "AAm"


@dataclass(eq=False)
class Entrant:
    algorithm: Algorithm
    picked: bool = False
    twin: bool = False  # a further entry of the same algorithm
    file: Path | None = None  # the user's, if it came from one

    @property
    def changed_params(self) -> dict[str, Any]:
        values = self.algorithm.params
        return {p.name: values[p.name] for p in self.algorithm.parameters() if values[p.name] != p.default}


class Roster:
    def __init__(self, remembered: list[Any]) -> None:
        self.entrants = [Entrant(algorithm) for algorithm in available_algorithms().values()]
        for saved in remembered:
            with suppress(InputError, StopIteration, KeyError, TypeError, AttributeError):
                self._restore(saved)
        if not self.picked:
            next((each for each in self.entrants if each.algorithm.name == _FIRST_PICK), self.entrants[0]).picked = True

    @property
    def picked(self) -> list[Algorithm]:
        return list(dict.fromkeys(each.algorithm for each in self.entrants if each.picked))

    @property
    def remembered(self) -> list[dict[str, Any]]:
        return [
            {"name": each.algorithm.name, "params": each.changed_params, "picked": each.picked, "twin": each.twin}
            for each in self.entrants
            if each.file is None and (each.picked or each.changed_params)
        ]

    def add_twin(self, entrant: Entrant) -> Entrant:
        twin = Entrant(entrant.algorithm, picked=True, twin=True, file=entrant.file)
        self.entrants.insert(self.entrants.index(entrant) + 1, twin)
        return twin

    def replace_file(self, file: Path, algorithms: list[Algorithm]) -> None:
        """Put a file's algorithms on top. Picks stay, and so do parameters that still fit; new ones are picked."""
        fresh = []
        for algorithm in algorithms:
            former = [each for each in self.entrants if each.file == file and each.algorithm.name == algorithm.name]
            for entrant in former:
                changes, entrant.algorithm = entrant.changed_params, algorithm
                with suppress(InputError):
                    entrant.algorithm = algorithm.with_params(changes)
            fresh += former or [Entrant(algorithm, picked=True, file=file)]
        self.entrants = fresh + [each for each in self.entrants if each.file != file]

    def _restore(self, saved: dict[str, Any]) -> None:
        entrant = next(each for each in reversed(self.entrants) if each.algorithm.name == saved["name"])
        defaults = {parameter.name: parameter.default for parameter in entrant.algorithm.parameters()}
        algorithm, picked = entrant.algorithm.with_params(defaults | saved["params"]), bool(saved["picked"])
        if saved["twin"]:
            entrant = self.add_twin(entrant)
        entrant.algorithm, entrant.picked = algorithm, picked
