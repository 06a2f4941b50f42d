"""Work for idle workers: differential evolution that can supply any number of points at a time.

A member moves towards one of the best, as in JADE (J. Zhang and A. C. Sanderson, 2009). Each keeps the weight and the
crossover rate that made it, and now and then tries others, as in jDE (J. Brest et al., 2006).
"""

import numpy as np

from arena.algorithms.hybrid.state import SearchState, Stage, reflect
from arena.algorithms.operators import ranking
from arena.kernels import Array, Indices

_FEWEST, _MOST = 12, 100
_ELITE = 0.2
_NEW_SETTINGS = 0.3  # the chance of trying other settings
_MOST_TRIES = 5


class Filler:
    """It shares the best point with the other searches only in `exchange`, so it never disturbs one that is running."""

    def __init__(self, state: SearchState) -> None:
        self._state = state
        self._size = min(max(state.left // 50, _FEWEST), _MOST)
        # A row holds a member's free coordinates, then its weight and its crossover rate.
        self._members = np.empty((0, state.free.size + 2))
        self._fitness = np.empty(0)
        self._turn = 0
        self._waiting: list[tuple[Indices, Array, Indices]] = []  # parents, their children, and the points' numbers

    def ask(self, count: int) -> Array:
        """So many new points; fewer if known ones keep coming up."""
        state, parts = self._state, []
        for tries in range(_MOST_TRIES):
            parents, children = self._breed(count, stray=tries / _MOST_TRIES)
            numbers, points = state.memory.number(state.points(state.free, children[:, :-2].copy()))
            self._waiting.append((parents, children, numbers))
            parts.append(points)
            if not (count := count - len(points)):
                break
        return np.concatenate(parts)

    def learn(self) -> None:
        """Once those points are evaluated, each child replaces its parent unless it is worse."""
        for parents, children, numbers in self._waiting:
            fitness = self._state.memory.fitness(numbers)
            order = fitness.argsort()  # so that the best child of a parent is written last
            winners = order[fitness[order] >= self._fitness[parents[order]]]
            self._members[parents[winners]], self._fitness[parents[winners]] = children[winners], fitness[winners]
        self._waiting.clear()

    def exchange(self) -> Stage[None]:
        """The better of its best member and the best point replaces the other."""
        state = self._state
        if not self._fitness.size:
            return
        leader = self._fitness.argmax()
        if self._fitness[leader] > state.fitness:
            yield from state.visit(state.free, self._members[leader, :-2].copy())
        self._members[leader, :-2], self._fitness[leader] = state.best[state.free], state.fitness

    def _breed(self, count: int, stray: float) -> tuple[Indices, Array]:
        """`stray` is the chance that a coordinate is drawn afresh."""
        rng, width = self._state.rng, self._members.shape[1]
        if not self._fitness.size or -np.inf < self._fitness.min() == self._fitness.max():  # it has converged
            self._members, self._fitness = rng.random((self._size, width)), np.full(self._size, -np.inf)
        parents = (self._turn + np.arange(count)) % self._size
        self._turn += count
        own, fresh = self._members[parents], rng.random((count, width))
        children = np.where(rng.random((count, 1)) < _NEW_SETTINGS, fresh, own)
        weights, rates = 0.3 + 0.7 * children[:, -2:-1], children[:, -1:]
        elite = ranking(self._fitness)[rng.integers(2 + int(_ELITE * self._size), size=count)]
        plus, minus = self._members[rng.integers(self._size, size=(2, count))]
        mutants = reflect(own + weights * (self._members[elite] - own + plus - minus))
        draws = rng.random((count, width - 2))
        crossed = (draws < rates) | (draws == draws.min(axis=1, keepdims=True))
        children[:, :-2] = np.where(crossed, mutants[:, :-2], own[:, :-2])
        unborn = self._fitness[parents, np.newaxis] == -np.inf
        return parents, np.where(unborn | (rng.random(fresh.shape) < stray**2), fresh, children)
