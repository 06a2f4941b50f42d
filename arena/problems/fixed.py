"""F14–F23 of X. Yao, Y. Liu and G. Lin (1999), which have a fixed dimension.

Each takes copies of its few coordinates from a flat array, and gives a value for each copy.
"""

import math

import numpy as np

from arena.kernels import Array, compiled, cos, decay, inlined

_KOWALIK_A = (0.1957, 0.1947, 0.1735, 0.1600, 0.0844, 0.0627, 0.0456, 0.0342, 0.0323, 0.0235, 0.0246)
_KOWALIK_B = tuple(1 / inverse for inverse in (0.25, 0.5, 1, 2, 4, 6, 8, 10, 12, 14, 16))
_HARTMANN_C = (1.0, 1.2, 3.0, 3.2)
_HARTMANN_3_A = np.array([[3, 10, 30], [0.1, 10, 35], [3, 10, 30], [0.1, 10, 35]])
_HARTMANN_3_P = np.array(
    [[0.3689, 0.1170, 0.2673], [0.4699, 0.4387, 0.7470], [0.1091, 0.8732, 0.5547], [0.03815, 0.5743, 0.8828]]
)
_HARTMANN_6_A = np.array(
    [[10, 3, 17, 3.5, 1.7, 8], [0.05, 10, 17, 0.1, 8, 14], [3, 3.5, 1.7, 10, 17, 8], [17, 8, 0.05, 10, 0.1, 14]]
)
_HARTMANN_6_P = np.array(
    [
        [0.1312, 0.1696, 0.5569, 0.0124, 0.8283, 0.5886],
        [0.2329, 0.4135, 0.8307, 0.3736, 0.1004, 0.9991],
        [0.2348, 0.1451, 0.3522, 0.2883, 0.3047, 0.6650],
        [0.4047, 0.8828, 0.8732, 0.5743, 0.1091, 0.0381],
    ]
)
# The four coordinates of each well, then its constant.
_SHEKEL = np.array(
    [
        [4, 4, 4, 4, 0.1],
        [1, 1, 1, 1, 0.2],
        [8, 8, 8, 8, 0.2],
        [6, 6, 6, 6, 0.4],
        [3, 7, 3, 7, 0.4],
        [2, 9, 2, 9, 0.6],
        [5, 5, 3, 3, 0.3],
        [8, 1, 8, 1, 0.7],
        [6, 2, 6, 2, 0.5],
        [7, 3.6, 7, 3.6, 0.5],
    ]
)


@compiled
def foxholes(flat: Array) -> Array:
    values = np.empty(flat.size // 2)
    for i in range(values.size):
        x, y = flat[2 * i], flat[2 * i + 1]
        across = (x + 32) ** 6, (x + 16) ** 6, x**6, (x - 16) ** 6, (x - 32) ** 6
        total = 1 / 500
        for row in range(5):
            # The five terms of a row are added as fractions, which saves four slow divisions.
            numerator, denominator, down = 0.0, 1.0, (y - (16 * row - 32)) ** 6
            for column, offset in enumerate(across):
                depth = 5 * row + column + 1 + offset + down
                numerator, denominator = numerator * depth + denominator, denominator * depth
            total += numerator / denominator
        values[i] = 1 / total
    return values


@compiled
def kowalik(flat: Array) -> Array:
    values = np.empty(flat.size // 4)
    for i in range(values.size):
        x1, x2, x3, x4 = flat[4 * i], flat[4 * i + 1], flat[4 * i + 2], flat[4 * i + 3]
        total = 0.0
        for term in range(11):
            b = _KOWALIK_B[term]
            total += (_KOWALIK_A[term] - x1 * (b * b + b * x2) / (b * b + b * x3 + x4)) ** 2
        values[i] = total if total < math.inf else math.inf  # the denominator can be 0
    return values


@compiled
def camel(flat: Array) -> Array:
    values = np.empty(flat.size // 2)
    for i in range(values.size):
        x, y = flat[2 * i], flat[2 * i + 1]
        values[i] = 4 * x**2 - 2.1 * x**4 + x**6 / 3 + x * y - 4 * y**2 + 4 * y**4
    return values


@compiled
def branin(flat: Array) -> Array:
    values = np.empty(flat.size // 2)
    for i in range(values.size):
        x, y = flat[2 * i], flat[2 * i + 1]
        trough = y - 5.1 / (4 * math.pi**2) * x**2 + 5 / math.pi * x - 6
        values[i] = trough**2 + 10 * (1 - 1 / (8 * math.pi)) * cos(x) + 10
    return values


@compiled
def goldstein_price(flat: Array) -> Array:
    values = np.empty(flat.size // 2)
    for i in range(values.size):
        x, y = flat[2 * i], flat[2 * i + 1]
        first = 1 + (x + y + 1) ** 2 * (19 - 14 * x + 3 * x**2 - 14 * y + 6 * x * y + 3 * y**2)
        second = 30 + (2 * x - 3 * y) ** 2 * (18 - 32 * x + 12 * x**2 + 48 * y - 36 * x * y + 27 * y**2)
        values[i] = first * second
    return values


@inlined
def _hartmann(x: tuple[float, ...], widths: Array, centres: Array) -> float:
    """The wells are written out, so that the loop over copies is the innermost, which is the one that vectorises."""
    return -(
        _hartmann_well(x, widths, centres, 0)
        + _hartmann_well(x, widths, centres, 1)
        + _hartmann_well(x, widths, centres, 2)
        + _hartmann_well(x, widths, centres, 3)
    )


@inlined
def _hartmann_well(x: tuple[float, ...], widths: Array, centres: Array, well: int) -> float:
    distance = 0.0
    for c, coordinate in enumerate(x):
        distance += widths[well, c] * (coordinate - centres[well, c]) ** 2
    return _HARTMANN_C[well] * decay(distance, 1.0)


@compiled
def hartmann_3(flat: Array) -> Array:
    values = np.empty(flat.size // 3)
    for i in range(values.size):
        values[i] = _hartmann((flat[3 * i], flat[3 * i + 1], flat[3 * i + 2]), _HARTMANN_3_A, _HARTMANN_3_P)
    return values


@compiled
def hartmann_6(flat: Array) -> Array:
    values = np.empty(flat.size // 6)
    for i in range(values.size):
        x = flat[6 * i], flat[6 * i + 1], flat[6 * i + 2], flat[6 * i + 3], flat[6 * i + 4], flat[6 * i + 5]
        values[i] = _hartmann(x, _HARTMANN_6_A, _HARTMANN_6_P)
    return values


@inlined
def _shekel(flat: Array, wells: int) -> Array:
    values = np.empty(flat.size // 4)
    for i in range(values.size):
        # The terms are added as fractions, which leaves one slow division.
        numerator, denominator = 0.0, 1.0
        for well in range(wells):
            depth = _SHEKEL[well, 4]
            for c in range(4):
                depth += (flat[4 * i + c] - _SHEKEL[well, c]) ** 2
            numerator, denominator = numerator * depth + denominator, denominator * depth
        values[i] = -numerator / denominator
    return values


@compiled
def shekel_5(flat: Array) -> Array:
    return _shekel(flat, 5)


@compiled
def shekel_7(flat: Array) -> Array:
    return _shekel(flat, 7)


@compiled
def shekel_10(flat: Array) -> Array:
    return _shekel(flat, 10)
