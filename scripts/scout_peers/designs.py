"""Smooth problems with constraints, each drawn afresh from a generator. All are minimised."""

import numpy as np
from numpy.random import Generator

from arena.core import Problem, Space
from arena.kernels import Array

_TOLERANCE = 1e-4  # of an equality


def _box(count: int, low: float, high: float) -> Space:
    return Space(np.full(count, low), np.full(count, high))


def _equal(gaps: Array) -> Array:
    return np.column_stack([gaps - _TOLERANCE, -gaps - _TOLERANCE])


def beam(rng: Generator) -> Problem:
    """The lightest cantilever of five sections, within limits on stress, shape and deflection."""
    load, arms = rng.uniform(0.5, 2), np.arange(5.0, 0, -1)

    def constraints(x: Array) -> Array:
        width, height = x[:, :5], x[:, 5:]
        deflection = (load * (arms**3 - (arms - 1) ** 3) / (width * height**3)).sum(axis=1)
        return np.column_stack([load * arms / (width * height**2) - 1, height - 5 * width, deflection - 8])

    return Problem(_box(10, 0.1, 5), lambda x: (x[:, :5] * x[:, 5:]).sum(axis=1), constraints=constraints)


def portfolio(rng: Generator) -> Problem:
    """The least risk of twelve assets, fully invested and with a least return."""
    loadings, returns = rng.normal(0.05, 0.1, (12, 15)), rng.uniform(0.02, 0.12, 12)
    return Problem(
        _box(12, 0, 0.4),
        lambda x: np.square(x @ loadings).sum(axis=1),
        constraints=lambda x: np.column_stack([_equal(x.sum(axis=1) - 1), returns.mean() + 0.01 - x @ returns]),
    )


def circles(rng: Generator) -> Problem:
    """The smallest drum that holds five cables of different sizes."""
    radii, (first, second) = rng.uniform(0.5, 1, 5), np.triu_indices(5, 1)

    def constraints(x: Array) -> Array:
        centres = x[:, :5] + 1j * x[:, 5:10]
        overlaps = radii[first] + radii[second] - np.abs(centres[:, first] - centres[:, second])
        return np.column_stack([overlaps, np.abs(centres) + radii - x[:, 10:]])

    return Problem(Space([-3] * 10 + [1], [3] * 10 + [5]), lambda x: x[:, 10].copy(), constraints=constraints)


def blend(rng: Generator) -> Problem:
    """A concave cost of eight ingredients, under six quadratic limits."""
    inside, shapes, prices = rng.uniform(2, 8, 8), rng.normal(0, 1, (6, 8, 8)), rng.uniform(100, 900, 8)
    centres = inside + rng.normal(0, 1, (6, 8))

    def measures(x: Array) -> Array:
        return np.square(np.einsum("ikc,kcd->ikd", x[:, np.newaxis] - centres, shapes)).sum(axis=2)

    limits = 1.3 * measures(inside[np.newaxis])
    return Problem(_box(8, 0.1, 10), lambda x: x**0.6 @ prices, constraints=lambda x: measures(x) - limits)


def chain(rng: Generator) -> Problem:
    """The shape in which seven rigid links hang between two posts."""
    weights, end = rng.uniform(0.5, 2, 6), complex(rng.uniform(2, 3), rng.uniform(-1, 1))

    def constraints(x: Array) -> Array:
        links = np.diff(x[:, :6] + 1j * x[:, 6:], prepend=0, append=end)
        return _equal(np.abs(links) ** 2 - 0.5)

    return Problem(_box(12, -3, 3), lambda x: (x[:, 6:] + 3) @ weights, constraints=constraints)


def dispatch(rng: Generator) -> Problem:
    """The outputs of eight power stations that meet demand and line losses, under a cap on emissions."""
    linear, square, dirt = rng.uniform(7, 12, 8), rng.uniform(0.002, 0.01, 8), rng.uniform(0.5, 2, 8)
    lines = rng.normal(0, 0.003, (8, 8))

    def constraints(x: Array) -> Array:
        balance = x.sum(axis=1) - np.square(x @ lines).sum(axis=1) - 1800
        return np.column_stack([_equal(balance), np.exp(x / 200) @ dirt - 3 * dirt.sum()])

    return Problem(_box(8, 50, 450), lambda x: x @ linear + x**2 @ square, constraints=constraints)


def pipes(rng: Generator) -> Problem:
    """The cheapest diameters of a water main in nine lengths that keep up the pressure at every tap."""
    lengths, flows = rng.uniform(200, 900, 9), np.cumsum(rng.uniform(0.01, 0.05, 9))[::-1]
    heads = np.sort(rng.uniform(8, 40, 9))
    return Problem(
        _box(9, 0.05, 0.8),
        lambda x: x**1.5 @ lengths,
        constraints=lambda x: np.cumsum(0.0013 * lengths * flows**1.85 / x**4.87, axis=1) - heads,
    )


def transmitters(rng: Generator) -> Problem:
    """The powers of eight radio links that disturb each other, for the most traffic with a floor for each."""
    crosstalk = rng.exponential(0.03, (8, 8)) * (1 - np.eye(8))

    def rates(x: Array) -> Array:
        return np.log2(1 + x / (0.01 + x @ crosstalk))

    return Problem(
        _box(8, 0, 1),
        lambda x: 50 - rates(x).sum(axis=1),
        constraints=lambda x: np.column_stack([1.5 - rates(x), x.sum(axis=1) - 3]),
    )


def arm(rng: Generator) -> Problem:
    """The least bent pose in which a robot arm of seven joints reaches a point past an obstacle."""
    target = rng.uniform(3, 5) * np.exp(1j * rng.uniform(0.5, 2))

    def constraints(x: Array) -> Array:
        joints = np.cumsum(np.exp(1j * np.cumsum(x, axis=1)), axis=1)
        miss = joints[:, -1] - target
        return np.column_stack([_equal(miss.real), _equal(miss.imag), 1.2 - np.abs(joints - 0.55 * target - 0.3)])

    return Problem(_box(7, -2, 2), lambda x: np.square(x).sum(axis=1), constraints=constraints)


def filter_taps(rng: Generator) -> Problem:
    """The ten taps of a low-pass filter with the least energy in the stop band and a bounded ripple."""
    edge = rng.uniform(0.6, 1.2)
    bands = np.linspace(0, edge, 15), np.linspace(edge + 0.4, 3, 15)
    passed, stopped = (np.cos(np.outer(np.arange(10), band)) for band in bands)
    return Problem(
        _box(10, -1, 1),
        lambda x: np.square(x @ stopped).sum(axis=1),
        constraints=lambda x: np.column_stack([x @ passed - 1.02, 0.98 - x @ passed]),
    )


def bearing(rng: Generator) -> Problem:
    """A posynomial cost of seven sizes under five posynomial limits, as in machine design."""
    powers, inside = rng.integers(-2, 3, (7, 6, 4)) * (rng.random((7, 6, 4)) < 0.5), rng.uniform(1, 4, 7)

    def sums(x: Array) -> Array:
        return np.exp(np.tensordot(np.log(x / inside), powers, 1)).mean(axis=2)

    return Problem(_box(7, 0.3, 8), lambda x: sums(x)[:, 0].copy(), constraints=lambda x: sums(x)[:, 1:] - 1.1)


def mooring(rng: Generator) -> Problem:
    """The place of four buoys that are nearest to their stations, but out of three lanes and apart."""
    stations, lanes = (rng.uniform(-1, 1, count) + 1j * rng.uniform(-1, 1, count) for count in (4, 3))
    first, second = np.triu_indices(4, 1)

    def constraints(x: Array) -> Array:
        buoys = x[:, :4] + 1j * x[:, 4:]
        gaps = np.column_stack([buoys[:, first] - buoys[:, second], *(buoys - lane for lane in lanes)])
        return 0.8 - np.abs(gaps) ** 2

    return Problem(
        _box(8, -3, 3),
        lambda x: (np.abs(x[:, :4] + 1j * x[:, 4:] - stations) ** 2).sum(axis=1),
        constraints=constraints,
    )


TUNED_ON = (beam, portfolio, circles, blend)
KEPT_ASIDE = (chain, dispatch, pipes, transmitters, arm, filter_taps, bearing, mooring)
