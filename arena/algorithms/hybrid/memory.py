"""The points that have been asked for, and what is known of them, so that none is evaluated twice."""

import numpy as np
from numpy.typing import NDArray

from arena.kernels import Array, Indices, reduction

MOST_AT_ONCE = 5000  # points that a stage may ask for

# How many of the latest points are kept. Without steps, a search all but never returns to an older one.
_KEPT_WITH_STEPS = 4_000_000
_KEPT_WITHOUT = 20_000


class Memory:
    """Numbers each new point, and keeps its 64-bit hash and its fitness in a ring. They are evaluated in that order."""

    def __init__(self, budget: int, stepped: bool) -> None:
        self.asked = 0
        self.evaluated = 0
        # With room, so that a round never overwrites what it recalls.
        size = min(budget, _KEPT_WITH_STEPS if stepped else _KEPT_WITHOUT) + 2 * MOST_AT_ONCE
        self._fitness = np.empty(size)
        self._keys = np.empty(size, np.uint64)
        self._links = np.full((2, size), -1, np.int32)

    def number(self, points: Array) -> tuple[Indices, Array]:
        """The points' numbers, and those of them that are new."""
        numbers = np.empty(len(points), np.int64)
        before = self.asked
        self.asked = _number(points, self._keys, self._links, before, numbers)
        if self.asked - before == len(points):
            return numbers, points
        if self.asked == before:
            return numbers, points[:0]
        distinct, rows = np.unique(numbers, return_index=True)
        return numbers, points[rows[distinct >= before]]

    def store(self, fitness: Array) -> None:
        """Take the fitness of the next points in line."""
        first, size = self.evaluated % self._fitness.size, self._fitness.size
        last = first + len(fitness)
        self._fitness[slice(first, last) if last <= size else np.arange(first, last) % size] = fitness
        self.evaluated += len(fitness)

    def fitness(self, numbers: Indices) -> Array:
        return self._fitness.take(numbers, mode="wrap")


@reduction
def _number(points: Array, keys: NDArray[np.uint64], links: NDArray[np.int32], count: int, numbers: Indices) -> int:
    """Fill `numbers`, and return the new count.

    The rows of `links` are the latest number in each hash bucket, and for each number the one before it in its bucket.
    """
    bits, size = points.view(np.uint64), keys.size
    for i in range(len(points)):
        key = np.uint64(0)
        for c in range(points.shape[1]):
            word = bits[i, c] if bits[i, c] << np.uint64(1) else np.uint64(0)  # -0.0 is 0.0
            word = (word ^ (word >> np.uint64(32)) ^ np.uint64(c << 8)) * np.uint64(0xBF58476D1CE4E5B9)
            key += (word ^ (word >> np.uint64(29))) * (np.uint64(0x94D049BB133111EB) + np.uint64(2 * c))
        bucket = np.int64(key >> np.uint64(33)) % size
        oldest = max(0, count - size + 2 * MOST_AT_ONCE)
        number = np.int64(links[0, bucket])
        while number >= oldest and keys[number % size] != key:
            number = np.int64(links[1, number % size])
        if number < oldest:
            number = np.int64(count)
            keys[count % size], links[1, count % size] = key, links[0, bucket]
            links[0, bucket] = count
            count += 1
        numbers[i] = number
    return count
