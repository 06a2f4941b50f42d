"""F1–F13 of X. Yao, Y. Liu and G. Lin (1999), which take any dimension. Each gives a value for each row."""

import math

import numpy as np

from arena.kernels import Array, compiled, cos, inlined, reduction, sin
from arena.kernels.bits import bits_of, from_bits


@reduction
def sphere(points: Array) -> Array:
    values = np.zeros(len(points))
    for i in range(len(points)):
        for c in range(points.shape[1]):
            values[i] += points[i, c] ** 2
    return values


def absolute_sum(points: Array) -> Array:
    return np.abs(points).sum(axis=1)


@reduction
def schwefel_2_22(points: Array) -> Array:
    values = np.empty(len(points))
    for i in range(len(points)):
        total, product = 0.0, 1.0
        for c in range(points.shape[1]):
            total += abs(points[i, c])
            product *= abs(points[i, c])
        if math.isnan(product):  # one part of the product overflowed, and another was 0
            logarithm = 0.0
            for c in range(points.shape[1]):
                logarithm += np.log(abs(points[i, c]))
            product = np.exp(logarithm)
        values[i] = total + product
    return values


@compiled
def schwefel_1_2(points: Array) -> Array:
    values = np.empty(len(points))
    for i in range(len(points)):
        total = running = 0.0
        for c in range(points.shape[1]):
            running += points[i, c]
            total += running**2
        values[i] = total
    return values


@compiled
def schwefel_2_21(points: Array) -> Array:
    values = np.empty(len(points))
    for i in range(len(points)):
        # Numbers without a sign are in the order of their bits, with NaN last, and that maximum vectorises.
        largest = 0
        for c in range(points.shape[1]):
            size = bits_of(abs(points[i, c]))
            largest = size if size > largest else largest
        values[i] = from_bits(largest)
    return values


@reduction
def rosenbrock(points: Array) -> Array:
    values = np.empty(len(points))
    for i in range(len(points)):
        total = 0.0
        for c in range(points.shape[1] - 1):
            total += _valley(points[i, c], points[i, c + 1])
        values[i] = total
    return values


@inlined
def _valley(x: float, following: float) -> float:
    return 100 * (following - x * x) ** 2 + (x - 1) ** 2


@reduction
def step(points: Array) -> Array:
    values = np.zeros(len(points))
    for i in range(len(points)):
        for c in range(points.shape[1]):
            values[i] += np.floor(points[i, c] + 0.5) ** 2
    return values


@reduction
def smooth_step(points: Array) -> Array:
    values = np.zeros(len(points))
    for i in range(len(points)):
        for c in range(points.shape[1]):
            values[i] += _square_of_sum(points[i, c], 0.5)
    return values


@inlined
def _square_of_sum(x: float, offset: float) -> float:
    """Apart from the reduction, which could multiply it out."""
    return (x + offset) ** 2


@reduction
def quartic(points: Array) -> Array:
    values = np.zeros(len(points))
    for i in range(len(points)):
        for c in range(points.shape[1]):
            values[i] += (c + 1) * points[i, c] ** 4
    return values


@reduction
def schwefel_2_26(points: Array) -> Array:
    values = np.empty(len(points))
    for i in range(len(points)):
        total = 0.0
        for c in range(points.shape[1]):
            total += points[i, c] * sin(math.sqrt(abs(points[i, c])))
        values[i] = -total
    return values


@reduction
def rastrigin(points: Array) -> Array:
    values = np.empty(len(points))
    for i in range(len(points)):
        total = 0.0
        for c in range(points.shape[1]):
            total += _rastrigin_term(points[i, c])
        values[i] = total
    return values


@inlined
def _rastrigin_term(x: float) -> float:
    # Rounded in this order, it is exactly 0 near the origin, as in the papers.
    return x * x - 10 * cos(2 * math.pi * x) + 10


@reduction
def ackley(points: Array) -> Array:
    values = np.empty(len(points))
    dimension = points.shape[1]
    for i in range(len(points)):
        squares = waves = 0.0
        for c in range(dimension):
            squares += points[i, c] ** 2
            waves += cos(2 * math.pi * points[i, c])
        values[i] = _ackley_of_means(squares / dimension, waves / dimension)
    return values


@inlined
def _ackley_of_means(square: float, wave: float) -> float:
    return 20 * (1 - math.exp(-0.2 * math.sqrt(square))) + (math.e - math.exp(wave))


@reduction
def griewank(points: Array) -> Array:
    values = np.empty(len(points))
    frequencies = np.empty(points.shape[1])
    for c in range(frequencies.size):
        frequencies[c] = 1 / math.sqrt(c + 1)
    for i in range(len(points)):
        squares, product = 0.0, 1.0
        for c in range(frequencies.size):
            squares += points[i, c] ** 2
            product *= cos(points[i, c] * frequencies[c])
        values[i] = _griewank_of(squares, product)
    return values


@inlined
def _griewank_of(squares: float, product: float) -> float:
    return squares / 4000 - product + 1


@inlined
def _penalty(x: float, edge: float) -> float:
    return 100 * max(abs(x) - edge, 0.0) ** 4


@reduction
def penalised_1(points: Array) -> Array:
    values = np.empty(len(points))
    for i in range(len(points)):
        x = points[i]
        # With y = 1 + (x + 1) / 4, sin² πy is sin² π(y - 1).
        total = 10 * sin(math.pi / 4 * (x[0] + 1)) ** 2 + ((x[-1] + 1) / 4) ** 2
        penalty = _penalty(x[-1], 10.0)
        for c in range(x.size - 1):
            total += _link(x[c] + 1, x[c + 1] + 1, math.pi / 4, 10.0) / 16
            penalty += _penalty(x[c], 10.0)
        values[i] = math.pi / x.size * total + penalty
    return values


@reduction
def penalised_2(points: Array) -> Array:
    values = np.empty(len(points))
    for i in range(len(points)):
        x = points[i]
        total = sin(3 * math.pi * x[0]) ** 2 + _link(x[-1] - 1, x[-1], 2 * math.pi, 1.0)
        penalty = _penalty(x[-1], 5.0)
        for c in range(x.size - 1):
            total += _link(x[c] - 1, x[c + 1], 3 * math.pi, 1.0)
            penalty += _penalty(x[c], 5.0)
        values[i] = 0.1 * total + penalty
    return values


@inlined
def _link(offset: float, following: float, frequency: float, weight: float) -> float:
    return offset**2 * (1 + weight * sin(frequency * following) ** 2)
