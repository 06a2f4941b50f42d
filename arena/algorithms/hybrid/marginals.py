"""Learning each coordinate's average effect from points in which all coordinates vary at once.

It is an estimation-of-distribution method with a histogram for each coordinate (S. Tsutsui et al., 2001). These
follow an additive model of the ranks, with a bonus where it is unsure, as in Add-GP-UCB (K. Kandasamy et al., 2015).
"""

import math
from statistics import NormalDist

import numpy as np
from numpy.typing import NDArray

from arena.algorithms.hybrid.state import SearchState, Stage
from arena.kernels import Array, compiled, integer, new_seed, open_stream, uniform

Table = NDArray[np.float32]  # a row for each coordinate, and a column for each bin
Bins = NDArray[np.uint8]  # a row for each coordinate, and a column for each point

BINS = 64
_GENERATIONS = 40
_MOST_POINTS = 2000
_LARGEST_BATCH = 250_000  # coordinates
# The model smooths at two scales. For each: its width, its learning rate, and the weight of its prior, in evaluations
# for each coordinate. These and the schedules below were tuned on the stand at 200 parameters.
_SCALES = ((0.02, 2.8, 5.0), (0.038, 3.5, 8.0))
# How far the effects, and the confidence in them, fade over the whole stage, as other coordinates move on.
_EFFECTS_KEPT, _CONFIDENCE_KEPT = 0.75, 0.25


def learn_marginals(state: SearchState, allowance: int) -> Stage[None]:
    """Sample ever more greedily from the model, and end at its best guess."""
    free = state.free
    count = state.in_batches(max(4, min(allowance // _GENERATIONS, _LARGEST_BATCH // state.best.size, _MOST_POINTS)))
    generations = max(1, (allowance - 1) // count)
    # Scaled so that a coordinate with a fair share of the variance has effects of about 1.
    scores = np.array([NormalDist().inv_cdf((rank + 0.5) / count) for rank in range(count)]) * math.sqrt(free.size)
    model = _Model(free.size, generations)
    for generation in range(1, generations + 1):
        bins, trials = _draw(model.odds, count, new_seed(state.rng))
        fitness = yield from state.vary(free, trials)
        model.learn(bins, scores[fitness.argsort().argsort()])
        progress = generation / generations
        model.set_odds(greed=3.3 + 6.7 * progress**1.25, curiosity=2.8 * (1 - progress) ** 0.4)
    yield from state.visit(free, model.best_guess())


class _Model:
    """The effect of each bin of each coordinate, how much is known of it, and the odds of drawing it."""

    def __init__(self, dimension: int, generations: int) -> None:
        self.generations = generations
        self.kernels = [_ring(width) for width, _, _ in _SCALES]
        self.effects = np.zeros((dimension, BINS), np.float32)
        self.seen = [np.zeros_like(self.effects) for _ in _SCALES]
        self.odds = np.full_like(self.effects, 1 / BINS)

    def learn(self, bins: Bins, scores: Array) -> None:
        dimension, count = bins.shape
        expected = _predict(self.effects, bins)
        surprises = _tally(scores - (expected - expected.mean()), bins)
        self.effects *= _EFFECTS_KEPT ** (1 / self.generations)
        for kernel, seen, (_, rate, prior) in zip(self.kernels, self.seen, _SCALES, strict=True):
            seen *= _CONFIDENCE_KEPT ** (1 / self.generations)
            seen += (self.odds @ kernel) * (count / dimension / prior)
            self.effects += (surprises @ kernel) / (1 + seen) * (rate / dimension / prior)

    def set_odds(self, greed: float, curiosity: float) -> None:
        merit = greed * (self.effects + curiosity / np.square(1 + self.seen[0]))
        self.odds = np.exp(np.maximum(merit - merit.max(axis=1, keepdims=True), -30))
        self.odds /= self.odds.sum(axis=1, keepdims=True)

    def best_guess(self) -> Array:
        return ((self.odds @ self.kernels[0]).argmax(axis=1) + 0.5) / BINS


def _ring(width: float) -> Table:
    """Smooths over neighbouring bins. The ends are joined, or noise would be largest there and draw points to them."""
    apart = np.abs(np.arange(BINS)[:, np.newaxis] - np.arange(BINS))
    distance = np.minimum(apart, BINS - apart) / BINS / width
    return np.where(distance < 5, np.exp(-(distance**2) / 2), 0).astype(np.float32)


@compiled
def _draw(odds: Table, count: int, seed: int) -> tuple[Bins, Array]:
    """Each bin gets its due number of points, give or take one, and they are dealt in random order."""
    stream = open_stream(seed)
    bins = np.zeros((len(odds), count), np.uint8)
    for c in range(len(odds)):
        due, dealt = uniform(stream), 0
        for b in range(BINS):
            due += odds[c, b] * count
            while dealt < (count if b == BINS - 1 else min(int(due), count)):
                other = integer(stream, dealt + 1)
                bins[c, dealt] = bins[c, other]
                bins[c, other] = b
                dealt += 1
    trials = np.empty((count, len(odds)))
    for i in range(count):
        for c in range(len(odds)):
            trials[i, c] = (bins[c, i] + uniform(stream)) / BINS
    return bins, trials


@compiled
def _predict(effects: Table, bins: Bins) -> Array:
    totals = np.zeros(bins.shape[1])
    for c in range(len(bins)):
        for i in range(totals.size):
            totals[i] += effects[c, bins[c, i]]
    return totals


@compiled
def _tally(values: Array, bins: Bins) -> Table:
    sums = np.zeros((len(bins), BINS), np.float32)
    for c in range(len(bins)):
        for i in range(values.size):
            sums[c, bins[c, i]] += values[i]
    return sums
