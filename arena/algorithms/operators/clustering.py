"""k-means: the rounds of S. Lloyd (1982), and seeds that are spread out."""

import math

import numpy as np
from numpy.random import Generator

from arena.algorithms.operators.distances import squared_distances
from arena.kernels import Array, Indices, reduction

_MOST_ROUNDS = 100


def spread_seeds(points: Array, count: int, rng: Generator) -> Array:
    """Points drawn in proportion to their distance from the nearest one so far; uniformly if all have been drawn."""
    seeds = [int(rng.integers(len(points)))]
    gaps = np.full(len(points), np.inf)
    while len(seeds) < count:
        gaps = np.minimum(gaps, np.sqrt(squared_distances(points[seeds[-1:]], points)[0]))
        seeds.append(int(rng.choice(len(points), p=gaps / gaps.sum() if gaps.any() else None)))
    return points[seeds]


@reduction
def k_means(points: Array, centres: Array, handicaps: Array) -> Indices:
    """The cluster of each point, once none changes or after 100 rounds. It moves `centres`, which start as the seeds.

    `handicaps[i, k]` is added to the distance from point i to centre k. A tie goes to the lowest cluster, and an empty
    cluster keeps its centre.
    """
    labels = np.full(len(points), -1)
    for _ in range(_MOST_ROUNDS):
        settled = True
        for i in range(len(points)):
            nearest, least = 0, np.inf
            for k in range(len(centres)):
                total = 0.0
                for c in range(points.shape[1]):
                    total += (points[i, c] - centres[k, c]) ** 2
                cost = math.sqrt(total) + handicaps[i, k]
                if cost < least:
                    nearest, least = k, cost
            settled &= labels[i] == nearest
            labels[i] = nearest
        if settled:
            break
        # A running mean is exact for equal points, whose labels would otherwise flicker on rounding errors.
        sizes = np.zeros(len(centres))
        for i in range(len(points)):
            k = labels[i]
            sizes[k] += 1
            share = 1 / sizes[k]
            for c in range(points.shape[1]):
                centres[k, c] = points[i, c] if share == 1 else centres[k, c] + share * (points[i, c] - centres[k, c])
    return labels
