"""The move of a pack around its leaders."""

import numpy as np

from arena.algorithms.operators.packed_draws import uniform_triple
from arena.kernels import Array, inlined, open_stream, reduction


@reduction
def encircle(points: Array, leaders: Array, reach: float, seed: int) -> Array:
    """For each coordinate x, the mean over the leaders L of `L - reach U(-1, 1) |2 U L - x|`."""
    stream = open_stream(seed)
    count, dimension = leaders.shape
    centre = np.zeros(dimension)
    for k in range(count):
        for c in range(dimension):
            centre[c] += leaders[k, c] / count

    stride = 4 * reach / count  # `_offset` gives a quarter of each term
    moved, scatter = np.empty(points.shape), np.zeros(dimension)
    for i in range(len(points)):
        # Leaders go in threes, as draws do. The last one fills up its group, at no weight.
        for j in range(0, count, 3):
            k, m = min(j + 1, count - 1), min(j + 2, count - 1)
            weight_k, weight_m = 1.0 * (k > j), 1.0 * (m > k)
            for c in range(dimension):
                x, swings, emphases = points[i, c], uniform_triple(stream), uniform_triple(stream)
                scatter[c] += (
                    _offset(x, leaders[j, c], swings[0], emphases[0])
                    + weight_k * _offset(x, leaders[k, c], swings[1], emphases[1])
                    + weight_m * _offset(x, leaders[m, c], swings[2], emphases[2])
                )
        for c in range(dimension):
            moved[i, c] = centre[c] - stride * scatter[c]
            scatter[c] = 0.0
    return moved


@inlined
def _offset(x: float, leader: float, swing: float, emphasis: float) -> float:
    return (swing - 0.5) * abs(emphasis * leader - 0.5 * x)
