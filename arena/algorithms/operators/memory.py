"""What algorithms remember of the points that they have evaluated. Each of these keeps copies."""

import numpy as np

from arena.algorithms.operators.population import ranking
from arena.kernels import Array, Indices, compiled


class Best:
    """The best point so far. Only a strict gain moves it."""

    def __init__(self, points: Array, fitness: Array) -> None:
        self.point = points[0].copy()
        self.fitness = -np.inf
        self.update(points, fitness)

    def update(self, points: Array, fitness: Array) -> bool:
        """Returns whether it moved."""
        leader = fitness.argmax()
        if fitness[leader] <= self.fitness:
            return False
        self.point, self.fitness = points[leader].copy(), float(fitness[leader])
        return True


class PersonalBests:
    """The best point of each member: a population under the rule "keep if better"."""

    def __init__(self, points: Array, fitness: Array) -> None:
        self.points, self.fitness = points.copy(), fitness.copy()

    def update(self, points: Array, fitness: Array, *, ties_move: bool = False) -> None:
        _keep_better(self.points, self.fitness, points, fitness, ties_move)


class ElitePool:
    """The best `size` points that it was offered, best first. Older ones win ties, and duplicates stay."""

    def __init__(self, size: int, points: Array, fitness: Array) -> None:
        self.size = size
        kept = ranking(fitness)[:size]
        self.points, self.fitness = points[kept], fitness[kept]

    def offer(self, points: Array, fitness: Array) -> Indices:
        """Returns where each entry now in the pool came from, counting the old entries and then the newcomers."""
        merged = np.concatenate((self.fitness, fitness))
        kept = ranking(merged)[: self.size]
        self.points, self.fitness = _take_rows(self.points, points, kept), merged[kept]
        return kept


@compiled
def _keep_better(kept: Array, kept_fitness: Array, points: Array, fitness: Array, ties_move: bool) -> None:
    for i in range(fitness.size):
        if fitness[i] > kept_fitness[i] or (ties_move and fitness[i] == kept_fitness[i]):
            kept_fitness[i] = fitness[i]
            for c in range(points.shape[1]):
                kept[i, c] = points[i, c]


@compiled
def _take_rows(first: Array, second: Array, rows: Indices) -> Array:
    """Rows of the two arrays as if they were joined, without the copy that joining takes."""
    taken = np.empty((rows.size, first.shape[1]), first.dtype)
    for i, row in enumerate(rows):
        source = first[row] if row < len(first) else second[row - len(first)]
        for c in range(source.size):
            taken[i, c] = source[c]
    return taken
