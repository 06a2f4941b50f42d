"""Choosing each point with a model of those before it, for when evaluations are few.

Candidates are good points with some coordinates changed, by less and less, as in DYCORS (R. G. Regis and C. A.
Shoemaker, 2013). The one with the highest upper confidence bound is evaluated (N. Srinivas et al., 2010).
"""

import numpy as np

from arena.algorithms.hybrid.gaussian_process import GaussianProcess
from arena.algorithms.hybrid.scores import best_scores, rank_scores
from arena.algorithms.hybrid.state import SearchState, Stage
from arena.algorithms.operators import ranking
from arena.kernels import Array, Indices

# The model is fitted to the best points and a sample of the others, at most so often, so that its cost is bounded.
_BEST_FITTED, _OTHERS_FITTED = 60, 40
_MOST_FITS = 100
_CANDIDATES, _MOST_CANDIDATES = 400, 3000
_PARENTS = 0.3  # the share of the points that candidates come from, at first
# At the start and at the end: how far candidates move, and how many standard deviations the upper bound adds.
_WIDTHS = (0.3, 0.07)
_OPTIMISM = (3.0, 1.3)


class SurrogateSearch:
    """It starts from the user's points and a sample that has been evaluated, and plans for an allowance."""

    def __init__(self, state: SearchState, places: Array, fitness: Array, allowance: int) -> None:
        self._state = state
        self._allowance, self._left_at_end = allowance + len(places), state.left - allowance
        self._grain, self._unordered = state.grain[state.free], state.space.unordered[state.free]
        self._model = GaussianProcess(self._unordered)
        self._points, self._fitness = np.empty((0, state.free.size)), np.empty(0)
        self._room = np.empty(0)  # how far each point lay from the nearest when it was new
        self._known: set[bytes] = set()
        self._note(np.vstack([state.starts[:, state.free], places]), np.append(state.hints.start_fitness, fitness))

    def search(self, until: float) -> Stage[None]:
        """Go on until this share of the allowance is spent, or nothing new is near the good points."""
        state = self._state
        if state.fitness > self._fitness.max():  # another search found it
            self._note(state.best[np.newaxis, state.free], np.array([state.fitness]))
        if (missing := min(15, self._allowance // 4) + self._allowance // 10 - len(self._points)) > 0:
            yield from self._try(state.latin_sample(state.in_batches(missing)))
        count, steps = state.in_batches(-(-self._allowance // _MOST_FITS)), 10
        while (progress := 1 - (state.left - self._left_at_end) / self._allowance) < until:
            order = ranking(self._fitness)
            self._fit(order, steps)
            steps = 1 + min(count // 8, 4)
            candidates = self._candidates(order, min(_CANDIDATES + 10 * count, _MOST_CANDIDATES), progress)
            if not len(candidates):
                return
            optimism = _OPTIMISM[0] + (_OPTIMISM[1] - _OPTIMISM[0]) * progress
            left = state.left
            yield from self._try(candidates[self._model.choose(candidates, count, optimism)])
            if state.left == left and len(self._points) > 2 * self._allowance:  # they differ only by rounding
                return

    def _try(self, trials: Array) -> Stage[None]:
        self._note(trials, (yield from self._state.vary(self._state.free, trials)))

    def _note(self, places: Array, fitness: Array) -> None:
        first, points = len(self._points), self._on_grid(places)
        self._points, self._fitness = np.vstack([self._points, points]), np.append(self._fitness, fitness)
        self._known.update(point.tobytes() for point in points)
        weights = self._model.lengths**-2
        room = np.empty(len(points))
        for k, point in enumerate(points):
            gaps = np.abs(self._points - point)
            squares = np.square(np.where(self._unordered, 0.5 * (gaps > 0), gaps)) @ weights / weights.sum()
            squares[first + k] = 0.1
            room[k] = np.sqrt(squares.min()) + 1e-9
        self._room = np.append(self._room, room)

    def _fit(self, order: Indices, steps: int) -> None:
        if len(order) > _BEST_FITTED + _OTHERS_FITTED:
            others = self._state.rng.choice(order[_BEST_FITTED:], _OTHERS_FITTED, replace=False)
            order = np.append(order[:_BEST_FITTED], others)
        ranks = rank_scores(self._fitness, self._room)[order]
        for _ in range(steps):
            self._model.place(self._points[order])
            self._model.learn(best_scores(self._model, self._fitness[order], ranks))

    def _candidates(self, order: Indices, count: int, progress: float) -> Array:
        """At most so many, all different and new."""
        rng, size, lengths = self._state.rng, self._grain.size, self._model.lengths
        parents = self._points[order[(len(order) * _PARENTS * (1 - progress) * rng.random(count) ** 3).astype(int)]]
        moved = rng.random((count, size)) < rng.uniform(0, 0.7, (count, 1))
        moved[np.arange(count), rng.integers(size, size=count)] = True
        widths = _WIDTHS[0] * (_WIDTHS[1] / _WIDTHS[0]) ** progress * rng.lognormal(-0.5, 1, (count, 1))
        moves = rng.standard_normal((count, size)) * widths * np.sqrt(lengths / np.exp(np.log(lengths).mean()))
        moves += np.sign(moves) * self._grain / 2  # at least to the next step
        changed = np.where(self._unordered, rng.random(moves.shape), np.clip(parents + moves, 0, 1))
        candidates = self._on_grid(np.where(moved, changed, parents))
        return np.array(list({key: row for row in candidates if (key := row.tobytes()) not in self._known}.values()))

    def _on_grid(self, places: Array) -> Array:
        """Each stepped coordinate is moved to the middle of its value's share."""
        size = np.where(self._grain > 0, self._grain, 1.0)
        return np.where(self._grain > 0, (np.floor(np.minimum(places, 1 - size / 2) / size) + 0.5) * size, places)
