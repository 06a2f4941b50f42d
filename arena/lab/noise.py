"""Seeding a user's global random generators in a worker.

Every worker has a copy of them in the same state, so all would draw the same noise, and a new one would start over.
"""

import inspect
import random
import zlib
from functools import partial

import numpy as np

from arena.problems.own.objective import Objective


def seed_noise(objective: Objective, place: tuple[int, ...], salt: bytes = b"") -> None:
    """Python's and NumPy's own, those among the arguments, and those at the top of the objective's module."""
    seeds = np.random.SeedSequence([*place, zlib.crc32(salt)])
    for generator in [random, np.random, *_generators(objective)]:
        (seed,) = seeds.spawn(1)
        if isinstance(generator, np.random.Generator):
            generator.bit_generator.state = type(generator.bit_generator)(seed).state
        else:
            generator.seed(int(seed.generate_state(1)[0]))


def _generators(objective: Objective) -> list[np.random.Generator | np.random.RandomState | random.Random]:
    function, near = inspect.unwrap(objective.function), list(objective.args)
    while isinstance(function, partial):
        function, near = inspect.unwrap(function.func), [*near, *function.args, *function.keywords.values()]
    function = function if inspect.isroutine(function) else type(function).__call__
    near += getattr(function, "__globals__", {}).values()
    return [each for each in near if isinstance(each, np.random.Generator | np.random.RandomState | random.Random)]
