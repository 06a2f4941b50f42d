"""Forest and Megacity, as A. Dik changed them on his test stand on 19 April 2026. Hilly stayed as it was."""

import math

import numpy as np

from arena.kernels import Array, cos, interleaved, sin
from arena.problems.surfaces import _bump, _ridges, _unit


@interleaved
def forest_2026(pairs: Array) -> Array:
    """The same landscape on another scale, as its box has moved to take in a higher peak."""
    heights = _ridges(pairs)
    for i in range(heights.size):
        x, y = pairs[2 * i], pairs[2 * i + 1]
        crest = heights[i] + 1.01 * _bump(x, y, -42.0, -43.5, 0.9) + _bump(x, y, -40.2, -46.0, 0.3)
        heights[i] = _unit(crest**4 - 0.3 * _bump(x, y, -42.3, -46.0, 0.02), 0.0, 3.0269632693877031)
    return heights


@interleaved
def megacity_2026(pairs: Array) -> Array:
    """Its rings have another centre, and it has 15 steps in place of 13."""
    heights = np.empty(pairs.size // 2)
    for i in range(heights.size):
        heights[i] = math.sqrt(abs(sin(pairs[2 * i]))) + math.sqrt(abs(sin(pairs[2 * i + 1] - 2)))
    for i in range(heights.size):
        x, y = pairs[2 * i], pairs[2 * i + 1]
        heights[i] = sin(math.sqrt(abs(x + 10.13) + abs(y - 5))) + cos(heights[i])
    for i in range(heights.size):
        pit = np.floor(2 * _bump(pairs[2 * i], pairs[2 * i + 1], -9.5, -7.5, 0.4))
        heights[i] = _unit(np.floor(heights[i] ** 4) - pit, -1.0, 14.0)
    return heights
