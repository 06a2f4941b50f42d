"""The algorithms on offer, the variants that the user made of them, and which are ticked."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from arena.algorithms.lookup import available_algorithms
from arena.algorithms.namesakes import file_spec_of, path_of, told_apart
from arena.core import Algorithm, InputError

FIRST_LINE_UP = ("AA", "AAm", "AAm-2", "IAOA", "ASBO", "SSABA")


@dataclass(eq=False)
class Entrant:
    algorithm: Algorithm
    picked: bool = False
    stock: "Entrant | None" = None  # for a variant, the entrant with the default parameters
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
                stock = next(each for each in self.entrants if each.algorithm.name == saved["name"])
                algorithm, picked = stock.algorithm.with_params(saved["params"]), bool(saved["picked"])
                self.entrant_for(algorithm).picked |= picked
        if not self.picked:
            for entrant in [each for each in self.entrants if each.algorithm.label in FIRST_LINE_UP] or self.entrants[
                :1
            ]:
                entrant.picked = True

    @property
    def picked(self) -> list[Algorithm]:
        return list(dict.fromkeys(each.algorithm for each in self.entrants if each.picked))

    @property
    def remembered(self) -> list[dict[str, Any]]:
        return [
            {"name": each.algorithm.name, "params": each.changed_params, "picked": each.picked}
            for each in self.entrants
            if each.file is None and (each.picked or each.stock)
        ]

    def pick_only(self, algorithms: Sequence[Algorithm]) -> None:
        chosen = [self.entrant_for(algorithm) for algorithm in algorithms]
        for entrant in self.entrants:
            entrant.picked = entrant in chosen

    def entrant_for(self, algorithm: Algorithm) -> Entrant:
        """The entrant with these parameters, which is added if there is none."""
        spec = file_spec_of(algorithm)
        kin = [each for each in self.entrants if _origin(each.algorithm) == _origin(algorithm)]
        if not kin:
            defaults = {parameter.name: parameter.default for parameter in algorithm.parameters()}
            kin = [Entrant(algorithm.with_params(defaults), file=path_of(spec) if spec else None)]
            self.entrants[:0] = kin
        found = next((each for each in kin if each.algorithm.params == algorithm.params), None)
        return found or self._add_variant(kin[0], kin[0].algorithm.with_params(algorithm.params))

    def vary(self, entrant: Entrant, algorithm: Algorithm, anew: bool = False) -> Entrant:
        """Give an entrant other parameters. A stock one stays and gets a variant beside it, as any does with `anew`."""
        stock, kept = entrant.stock or entrant, anew or entrant.stock is None
        if kept:
            entrant.picked = True
        if algorithm == stock.algorithm:
            if not kept:
                self.entrants.remove(entrant)
            entrant = stock
        elif kept:
            entrant = self._add_variant(stock, algorithm)
        entrant.algorithm, entrant.picked = algorithm, True
        return entrant

    def drop_repeats(self, of: Entrant) -> None:
        """An edit may end on the parameters of another variant."""
        self.entrants = [
            each for each in self.entrants if each is of or not each.stock or each.algorithm != of.algorithm
        ]

    def replace_file(self, file: Path, algorithms: list[Algorithm], pick_new: bool = True) -> None:
        """Put a file's algorithms on top. Ticks stay, and so do the variants whose parameters still fit."""
        fresh = []
        for algorithm in algorithms:
            former = [each for each in self.entrants if each.file == file and each.algorithm.name == algorithm.name]
            stock, *variants = former or [Entrant(algorithm, picked=pick_new, file=file)]
            stock.algorithm = algorithm
            fresh.append(stock)
            for variant in variants:
                with suppress(InputError):
                    variant.algorithm = algorithm.with_params(variant.changed_params)
                    fresh += [variant] * (variant.algorithm != algorithm)
                stock.picked |= variant.picked and variant not in fresh
        self.entrants = fresh + [each for each in self.entrants if each.file != file]
        for entrant, algorithm in zip(self.entrants, told_apart(each.algorithm for each in self.entrants), strict=True):
            entrant.algorithm = algorithm

    def _add_variant(self, stock: Entrant, algorithm: Algorithm) -> Entrant:
        last = max(place for place, each in enumerate(self.entrants) if stock in (each, each.stock))
        self.entrants.insert(last + 1, variant := Entrant(algorithm, stock=stock, file=stock.file))
        return variant


def _origin(algorithm: Algorithm) -> tuple[str, str | None]:
    return algorithm.name, file_spec_of(algorithm)
