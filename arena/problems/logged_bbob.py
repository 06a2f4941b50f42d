"""BBOB runs that note every improvement, as IOHanalyzer needs and a trace's hundred points don't give."""

import math
from dataclasses import asdict, dataclass, field, replace
from typing import Any

import numpy as np

from arena.core import Result
from arena.kernels import Array
from arena.problems.bbob import Bbob
from arena.problems.benchmark import Instance

_LEAST_IMPROVEMENT = 1e-10  # as for IOHexperimenter's logger


@dataclass
class History:
    """Evaluations count from 1."""

    improvements: list[tuple[int, float]] = field(default_factory=list)
    best: tuple[int, float] = 0, math.inf
    last: tuple[int, float] = 0, math.inf

    def note(self, values: Array) -> Array:
        for index in np.flatnonzero(values < self.best[1]):
            evaluation = self.last[0] + int(index) + 1, float(values[index])
            if not self.improvements or self.improvements[-1][1] - evaluation[1] > _LEAST_IMPROVEMENT:
                self.improvements.append(evaluation)
            if evaluation[1] < self.best[1]:
                self.best = evaluation
        self.last = self.last[0] + len(values), float(values[-1])
        return values


@dataclass(frozen=True)
class LoggedBbob(Bbob):
    """Serves a single run, whose details are its History and its best point, `x`."""

    history: History = field(default_factory=History, compare=False)

    def build(self, size: int, rng: np.random.Generator) -> Instance:
        instance = super().build(size, rng)
        plain = instance.problem
        return replace(
            instance, problem=replace(plain, objective=lambda points: self.history.note(plain.objective(points)))
        )

    def details(self, size: int, outcome: Result) -> dict[str, Any]:
        return asdict(self.history) | {"x": outcome.x.tolist()}
