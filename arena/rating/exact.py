"""Exact two-sided p-values of rank statistics, ties included. Each is None if it would take too long to count."""

import math

import numpy as np

from arena.kernels import Array

_MOST_ADDITIONS = 10**8


def rank_sum_p(ranks: Array, count: int) -> float | None:
    """For the sum of the first `count` of these ranks, against all other ways to pick as many."""
    # Measured from the commonest rank, its members add nothing to a sum, so large samples of mostly ties stay cheap.
    distinct, repeats = np.unique(ranks, return_counts=True)
    scores = _whole(ranks - distinct[repeats.argmax()])
    others = scores[scores != 0]
    lowest, most = others[others < 0].sum(), min(count, others.size)
    width = np.abs(others).sum() + 1
    if others.size * most * width > _MOST_ADDITIONS:
        return None
    ways = np.zeros((most + 1, width))  # to pick so many of the others, with this sum
    ways[0, -lowest] = 1
    for score in others:
        ways[1:] += np.roll(ways[:-1], score, axis=1)
    picks = math.comb(ranks.size, count)
    chances = [math.comb(ranks.size - others.size, count - picked) / picks for picked in range(most + 1)]
    return _two_sided(chances @ ways, scores[:count].sum() - lowest)


def signed_rank_p(signed_ranks: Array) -> float | None:
    """For the sum of the positive ranks, against all other ways to give them signs."""
    scores = _whole(signed_ranks)
    width = np.abs(scores).sum() + 1
    if scores.size * width > _MOST_ADDITIONS:
        return None
    chances = np.zeros(width)
    chances[0] = 1
    for score in np.abs(scores):
        chances = (chances + np.roll(chances, score)) / 2
    return _two_sided(chances, scores[scores > 0].sum())


def _whole(ranks: Array) -> np.ndarray:
    """The smallest whole numbers in the same proportions; tied ranks may end in a half."""
    doubled = np.rint(2 * ranks).astype(np.int64)
    return doubled // max(1, np.gcd.reduce(doubled))


def _two_sided(chances: Array, seen: int) -> float:
    return min(1.0, 2 * float(min(chances[: seen + 1].sum(), chances[seen:].sum())))
