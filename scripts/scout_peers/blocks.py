"""Problems made of small blocks of coordinates, with heights from 0 to 1, and ways to hide that the blocks add up."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial

import numpy as np
from numpy.random import Generator

from arena.core import Problem, Space
from arena.kernels import Array
from arena.problems.suites import SUITES

_COUPLING = 0.05


def _surface(name: str, size: int, rng: Generator) -> Problem:
    return SUITES["stand-disguised"].find_problem(name).build(size, rng).problem


def peaks(rng: Generator, size: int = 3, count: int = 10, terraces: int = 0) -> Problem:
    """Each block has six peaks, of which the higher are the narrower."""
    order = rng.permutation(size * count).reshape(count, 1, size)
    centres, tops = rng.uniform(0.1, 0.9, (count, 6, size)), np.linspace(1, 0.5, 6)

    def heights(points: Array) -> Array:
        distances = np.square(points[:, order] - centres).mean(axis=3)
        each = (tops / (1 + distances * 100 * tops**2)).max(axis=2)
        return (np.ceil(each * terraces) / terraces if terraces else each).mean(axis=1)

    return Problem(Space(np.zeros(order.size), np.ones(order.size)), heights, maximise=True)


STAND: dict[str, Callable[[Generator], Problem]] = {
    f"{name} {size}": partial(_surface, name, size) for name in ("Hilly", "Forest", "Megacity") for size in (5, 25)
}
KEPT_ASIDE: dict[str, Callable[[Generator], Problem]] = {
    "pairs": partial(peaks, size=2, count=15),
    "triples": peaks,
    "terraced fours": partial(peaks, size=4, count=5, terraces=12),
}
TRANSFORMS: dict[str, Callable[[Array], Array]] = {
    "as it is": lambda height: height,
    "exp(10 h)": lambda height: np.exp(10 * height),
    "h³": lambda height: height**3,
    "log(h + 0.01)": lambda height: np.log(height + 0.01),
    "kinked": lambda height: height + np.floor(20 * height) + 30 * np.maximum(height - 0.6, 0),
}


def transformed(problem: Problem, transform: Callable[[Array], Array]) -> Problem:
    return replace(problem, objective=lambda points: transform(problem.objective(points)))


def coupled(problem: Problem, rng: Generator, waves: float) -> Problem:
    """5% of the height is given to cosines along random directions, with about so many waves across the box."""
    space = problem.space
    directions = rng.normal(0, 2 * np.pi * waves / np.sqrt(space.dimension), (space.dimension, 8))
    phases = rng.uniform(0, 2 * np.pi, 8)

    def heights(points: Array) -> Array:
        shared = (1 + np.cos((points - space.low) / space.span @ directions + phases).mean(axis=1)) / 2
        return (1 - _COUPLING) * problem.objective(points) + _COUPLING * shared

    return replace(problem, objective=heights)
