"""Hilly, Forest and Megacity, as they were on A. Dik's test stand in September 2024 (MQL5 article 15782).

Each takes x and y in turn from a flat array, and gives a height from 0 to 1 for each pair.
"""

import math

import numpy as np

from arena.kernels import Array, clip, cos, decay, inlined, interleaved, sin


@inlined
def _bump(x: float, y: float, centre_x: float, centre_y: float, width: float) -> float:
    dx, dy = x - centre_x, y - centre_y
    return decay(dx * dx + dy * dy, 1 / width)


@interleaved
def _ridges(pairs: Array) -> Array:
    """In two passes, as a processor overlaps the rounds of a short loop better than those of a long one."""
    ridges = np.empty(pairs.size // 2)
    for i in range(ridges.size):
        x, y = pairs[2 * i], pairs[2 * i + 1]
        ridges[i] = math.sqrt(abs(sin(x))) + math.sqrt(abs(sin(y - 2)))
    for i in range(ridges.size):
        x, y = pairs[2 * i], pairs[2 * i + 1]
        ridges[i] = sin(math.sqrt(abs(x - 1.13) + abs(y - 2))) + cos(ridges[i])
    return ridges


@inlined
def _unit(height: float, lowest: float, highest: float) -> float:
    return clip((height - lowest) / (highest - lowest), 0.0, 1.0)


@interleaved
def hilly(pairs: Array) -> Array:
    heights = np.empty(pairs.size // 2)
    for i in range(heights.size):
        x, y = pairs[2 * i], pairs[2 * i + 1]
        height = (
            20
            + x * x
            + y * y
            - 10 * cos(2 * math.pi * x)
            - 10 * cos(2 * math.pi * y)
            - 30 * _bump(x, y, 1.0, 0.0, 0.1)
            + 200 * _bump(x, y, -0.47 * math.pi, 0.2 * math.pi, 0.1)
            + 100 * _bump(x, y, 0.5, -0.5, 0.01)
            - 60 * _bump(x, y, 1.33, 2.0, 0.02)
            - 40 * _bump(x, y, -1.3, -0.2, 0.5)
            + 60 * _bump(x, y, 1.5, -1.5, 0.1)
        )
        heights[i] = _unit(height, -39.701816104859866, 229.91931214214105)
    return heights


@interleaved
def forest(pairs: Array) -> Array:
    heights = _ridges(pairs)
    for i in range(heights.size):
        x, y = pairs[2 * i], pairs[2 * i + 1]
        crest = heights[i] + 1.01 * _bump(x, y, -42.0, -43.5, 0.9) + _bump(x, y, -40.2, -46.0, 0.3)
        height = crest**4 - 0.3 * _bump(x, y, -42.3, -46.0, 0.02)
        heights[i] = _unit(height, -0.26489289358875895, 1.8779867959790217)
    return heights


@interleaved
def megacity(pairs: Array) -> Array:
    heights = _ridges(pairs)
    for i in range(heights.size):
        x, y = pairs[2 * i], pairs[2 * i + 1]
        height = np.floor(heights[i] ** 4) - np.floor(2 * _bump(x, y, -9.5, -7.5, 0.4))
        heights[i] = _unit(height, -1.0, 12.0)
    return heights
