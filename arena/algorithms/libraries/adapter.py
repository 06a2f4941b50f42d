"""What all adapters do for their library: hide fixed coordinates, keep it quiet, and restart it when it ends."""

import warnings
from contextlib import closing
from dataclasses import dataclass

import numpy as np
from numpy.random import Generator

from arena.core import Algorithm, InputError, RunError, Search, Space
from arena.core.limits import MAX_COORDINATES
from arena.kernels import Array


@dataclass(frozen=True)
class Adapter(Algorithm):
    def attempt(self, low: Array, high: Array, budget: int, rng: Generator) -> Search:
        """One run of the library's optimiser, in a box where each `low` is below its `high`."""
        raise NotImplementedError

    def search(self, space: Space, budget: int, rng: Generator) -> Search:
        free = space.span > 0
        if not free.any():
            yield space.sample(rng, 1)
            return
        while True:
            fitness = None
            with closing(self.attempt(space.low[free], space.high[free], budget, rng)) as attempt:
                while (batch := _next_batch(attempt, fitness)) is not None:
                    points = np.tile(space.low, (len(batch), 1))
                    points[:, free] = batch
                    budget -= len(points)
                    fitness = yield points
            if fitness is None:
                raise RunError(f"{self.name} ended without evaluating a point")

    def matrix_rows(self, dimension: int) -> int:
        """The rows of the largest matrix that the library keeps, which has a column for each parameter."""
        return 1

    def check_memory(self, dimension: int, budget: int) -> None:
        if (rows := self.matrix_rows(dimension)) * dimension > MAX_COORDINATES:
            raise InputError(
                f"{self.name}: {dimension:,} parameters may take a matrix of {rows:,} by {dimension:,},"
                f" which is past the limit of {MAX_COORDINATES:,} numbers"
            )


def _next_batch(attempt: Search, fitness: Array | None) -> Array | None:
    # Only while the library is at work: the objective's own warnings still show.
    with warnings.catch_warnings(action="ignore"):
        try:
            return attempt.send(fitness)  # type: ignore[arg-type]
        except StopIteration:
            return None
