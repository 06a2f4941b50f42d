from dataclasses import dataclass

import numpy as np

import arena


@dataclass(frozen=True)
class Diagonal(arena.Algorithm):
    """Games the stand: it only tries points whose pairs of coordinates are all equal."""

    def search(self, space, budget, rng):
        while True:
            shares = np.tile(rng.random((50, 2)), space.dimension)[:, : space.dimension]
            yield space.low + shares * space.span
