"""The code lock algorithm."""

from dataclasses import dataclass

import numpy as np
from numpy.random import Generator

from arena.algorithms.operators import ElitePool, pop_size_param
from arena.algorithms.operators.subsets import draw_subset
from arena.core import Algorithm, Search, Space, param
from arena.kernels import Array, compiled, integer, new_seed, open_stream, uniform


@dataclass(frozen=True)
class CodeLock(Algorithm):
    """A genetic algorithm in which each coordinate is a code of decimal digits, like the discs of a lock.

    A new code is copied whole from one of the best points so far, or else put together digit by digit from several of
    them. Only then may a disc be spun at random, so a digit mutates at the rate `(1 - copyProb) rotateProb`. Codes
    may have 15 digits here; the author's program overflows past 9.
    """

    name = "CLA"
    title = "code lock algorithm"
    origin = "A. Dik, 2024 (MQL5 article 14878)"

    pop_size: int = pop_size_param(100)
    # A code is kept as the number that it spells, which a float holds exactly up to 15 digits.
    lock_discs: int = param(8, low=1, high=15, help="digits in the code of a coordinate")
    copy_prob: float = param(0.8, low=0.0, high=1.0, help="chance to copy a code whole")
    rotate_prob: float = param(0.03, low=0.0, high=1.0, help="chance to spin a disc of a code that is not copied")

    def search(self, space: Space, budget: int, rng: Generator) -> Search:
        combinations = 10**self.lock_discs
        notch = space.span / (combinations - 1)
        codes = rng.integers(combinations, size=(self.pop_size, space.dimension)).astype(np.float64)
        pool = ElitePool(self.pop_size, codes, (yield _decode(codes, space.low, notch)))
        while True:
            codes = _dial(pool.points, self.lock_discs, self.copy_prob, self.rotate_prob, new_seed(rng))
            pool.offer(codes, (yield _decode(codes, space.low, notch)))


@compiled
def _decode(codes: Array, low: Array, notch: Array) -> Array:
    points = np.empty(codes.shape)
    for i in range(len(codes)):
        for c in range(low.size):
            points[i, c] = low[c] + notch[c] * codes[i, c]
    return points


@compiled
def _dial(pool: Array, discs: int, copy_chance: float, spin_chance: float, seed: int) -> Array:
    stream = open_stream(seed)
    count, dimension = pool.shape
    codes = np.empty(pool.shape)
    mixed, mixtures = np.empty(dimension, np.int64), np.empty(dimension)
    for i in range(count):
        for c in range(dimension):
            codes[i, c] = pool[integer(stream, count), c]
            mixtures[c] = 0.0
        mixed_count = draw_subset(stream, 1 - copy_chance, mixed)
        place = 1.0
        for _ in range(discs):
            for k in range(mixed_count):
                leading = np.floor(pool[integer(stream, count), np.uint64(mixed[k])] / place)
                inherited, spun = leading - 10 * np.floor(leading / 10), integer(stream, 10)
                mixtures[k] += place * (spun if uniform(stream) < spin_chance else inherited)
            place *= 10
        for k in range(mixed_count):
            codes[i, mixed[k]] = mixtures[k]
    return codes
