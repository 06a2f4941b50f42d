"""Squared Euclidean distances, summed directly: the matrix-product shortcut loses all digits once points converge."""

import numpy as np

from arena.kernels import Array, reduction


@reduction
def squared_distances(points: Array, others: Array) -> Array:
    """A row for each of `points`, and a column for each of `others`."""
    distances = np.empty((len(points), len(others)))
    for i in range(len(points)):
        for j in range(len(others)):
            total = 0.0
            for c in range(points.shape[1]):
                total += (points[i, c] - others[j, c]) ** 2
            distances[i, j] = total
    return distances


@reduction
def squared_distances_within(points: Array) -> Array:
    """`squared_distances(points, points)`, in half the time."""
    distances = np.zeros((len(points), len(points)))
    for i in range(len(points)):
        for j in range(i):
            total = 0.0
            for c in range(points.shape[1]):
                total += (points[i, c] - points[j, c]) ** 2
            distances[i, j] = distances[j, i] = total
    return distances
