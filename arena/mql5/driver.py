"""Driving a class that derives from `C_AO`, as the test script of A. Dik's articles does."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from importlib.resources import files

import numpy as np

from arena.core import RunError, Search, Space
from arena.core.hints import Hints
from arena.core.strict_space import StrictSpace
from arena.kernels import Array
from arena.mql5.classes import algorithm_classes
from arena.mql5.codegen import translate
from arena.mql5.jit import Program
from arena.mql5.machine import Machine
from arena.mql5.parser import parse
from arena.mql5.preprocessor import File, preprocess_alone
from arena.mql5.source import Source

# A constructor runs when its file is loaded, perhaps in a thread that Ctrl-C can't reach. This is a few seconds.
_MOST_WORK_TO_CONSTRUCT = 20_000_000_000


@dataclass(frozen=True)
class Description:
    name: str
    title: str
    parameters: tuple[tuple[str, float], ...]  # the first is the population


class Driver:
    """A compiled class."""

    def __init__(self, source: Source, class_name: str) -> None:
        self._at = at = algorithm_classes(source)[class_name]
        self._class_name = class_name
        text = files("arena.mql5").joinpath("driver.mqh").read_text(encoding="utf-8")
        # What the driver misses in the class is told at the line of the class.
        tokens = [
            token._replace(text=class_name if token.text == "ALGORITHM" else token.text, at=at)
            for token in preprocess_alone(File("", text))
        ]
        self._program = Program(translate(source.tree(), parse(tokens), at))

    def describe(self) -> Description:
        """What a new object says of itself."""
        with Machine(self._program, np.random.default_rng(0), _MOST_WORK_TO_CONSTRUCT) as machine:
            machine.call("Describe")
            self._population(machine)
            parameters = zip(machine["parameterNames"], machine["parameters"].tolist(), strict=True)
            return Description(machine["name"], machine["description"], tuple(parameters))

    def search(
        self, changes: Mapping[int, float], space: Space, budget: int, rng: np.random.Generator, hints: Hints
    ) -> Search:
        """`changes` has the values that the user gave, by their places in `params`."""
        with Machine(self._program, rng) as machine:
            epochs, used = self._begin(machine, changes, space, budget), 0
            for epoch in range(1, epochs + 1):
                machine.call("Move")
                if (misfit := machine["misfit"]) >= 0:
                    size = machine["misfitSize"]
                    raise self._error("Moving", f"left a[{misfit}].c with {size} elements for {space.dimension}")
                points = machine["points"].reshape(-1, space.dimension)
                used += len(points)
                hints.cut_short = used > budget or (used == budget and epoch < epochs)
                if len(points):
                    machine["fitness"] = yield from _evaluated(points, space)
                machine.call("Revise")
            if not used:
                raise self._error("Moving", "never gave a point to evaluate: the array a is empty")
        return "its epochs are over"

    def _begin(self, machine: Machine, changes: Mapping[int, float], space: Space, budget: int) -> int:
        """Returns the number of epochs."""
        population = self._population(machine)
        if changes:
            machine["parameters"] = [changes.get(place, old) for place, old in enumerate(machine["parameters"])]
            machine.call("SetParameters")
            population = self._population(machine)
        if population > budget:
            raise self._error("Init", f"gets no epoch: the budget is {budget:,}, and the population {population:,}")
        machine["dimension"], machine["epochs"] = space.dimension, budget // population
        machine.call("SizeBox")
        machine["low"], machine["high"], machine["step"] = space.low, space.high, space.step
        machine.call("Init")
        if not machine["started"]:
            raise self._error("Init", "returned false")
        return budget // population

    def _population(self, machine: Machine) -> int:
        machine.call("ReadParameters")
        values = machine["parameters"]
        if not len(values):
            raise self._error(self._class_name, "left params empty: params[0] must be the population")
        if not 1 <= values[0] < math.inf:
            raise self._error(self._class_name, f"has a population of {values[0]:g} in params[0], which gives no epoch")
        return int(values[0])

    def _error(self, method: str, cause: str) -> RunError:
        return RunError(f"{self._at}: {self._class_name}::{method} {cause}")


def _evaluated(points: Array, space: Space) -> Search:
    """Returns their fitness. The stands give 0 for a point that is not finite, and that of 2026 for any outside."""
    is_strict = isinstance(space, StrictSpace)
    valid = ((points >= space.low) & (points <= space.high) if is_strict else np.isfinite(points)).all(axis=1)
    points[~valid] = np.nan  # the run loop counts such a point, and sends a fitness below the worst so far
    fitness = yield points
    return np.where(valid, fitness, 0.0 if is_strict else np.minimum(fitness, 0.0))
