"""The optimisers in nevergrad's registry."""

import gc
import threading
import traceback
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any, ClassVar

import numpy as np
from numpy.random import Generator
from numpy.random.mtrand import get_bit_generator, set_bit_generator

from arena.algorithms.libraries.adapter import Adapter
from arena.core import Algorithm, Search
from arena.kernels import Array

# Shown in lists; any other name of the registry works too.
LISTED = ("DiscreteLenglerOnePlusOne", "OnePlusOne", "TwoPointsDE")
_SECONDS_FOR_A_THREAD_TO_END = 2
# The families whose population need not grow with the dimension. Any other may keep a covariance matrix or a simplex.
_LEAN_FAMILIES = (
    "ParametrizedOnePlusOne",
    "RandomSearchMaker",
    "ConfPSO",
    "DifferentialEvolution",
    "EvolutionStrategy",
)
_MEMBERS_A_PARAMETER = {"dimension": 1, "large": 7}  # by the `popsize` of its differential evolution
_POINTS_ARCHIVED = 1000


def all_names() -> list[str]:
    return list(_registry())


def _registry() -> Any:
    with warnings.catch_warnings(action="ignore"):
        import nevergrad

    return nevergrad.optimizers.registry


def adapter(name: str) -> type[Algorithm]:
    described = {
        "title": f"nevergrad's {name}",
        "origin": "J. Rapin, O. Teytaud and others, 2018",
        "__doc__": f"`nevergrad.optimizers.{name}` on a bounded array, asked and told one point at a time.",
    }
    return type(name, (_Nevergrad,), described | {"optimiser": name})


@dataclass(frozen=True)
class _Nevergrad(Adapter):
    optimiser: ClassVar[str]

    def matrix_rows(self, dimension: int) -> int:
        if self.optimiser in LISTED:  # known to be lean, which saves importing the library
            return _POINTS_ARCHIVED
        family = _registry()[self.optimiser]
        if type(family).__name__ not in _LEAN_FAMILIES:
            return dimension
        return max(_POINTS_ARCHIVED, _MEMBERS_A_PARAMETER.get(family.config().get("popsize"), 0) * dimension)

    def attempt(self, low: Array, high: Array, budget: int, rng: Generator) -> Search:
        before = _optimiser_threads()
        try:
            yield from self._ask_and_tell(low, high, budget, rng)
        except BaseException as error:
            traceback.clear_frames(error.__traceback__)  # they hold the optimiser
            raise
        finally:
            # Powell, Cobyla and their like run in a thread, which ends only when its optimiser is collected.
            for thread in _optimiser_threads() - before:
                gc.collect()
                thread.join(_SECONDS_FOR_A_THREAD_TO_END)

    def _ask_and_tell(self, low: Array, high: Array, budget: int, rng: Generator) -> Search:
        import nevergrad

        bits = np.random.MT19937(rng.integers(2**63))
        with _as_global_generator(bits):
            box = nevergrad.p.Array(init=(low + high) / 2, lower=low, upper=high)
            box.random_state = np.random.RandomState(rng.integers(2**32))
            optimiser = nevergrad.optimizers.registry[self.optimiser](box, budget=budget)
            candidate = optimiser.ask()
        while True:
            fitness = yield candidate.value[np.newaxis]
            with _as_global_generator(bits):
                optimiser.tell(candidate, -float(fitness[0]))
                try:
                    candidate = optimiser.ask()
                except nevergrad.errors.NevergradEarlyStopping:
                    return


def _optimiser_threads() -> set[threading.Thread]:
    return {thread for thread in threading.enumerate() if type(thread).__module__.startswith("nevergrad.")}


@contextmanager
def _as_global_generator(bits: np.random.BitGenerator) -> Iterator[None]:
    """Some of the optimisers draw from NumPy's global generator, which would make their runs unrepeatable."""
    usual = get_bit_generator()
    set_bit_generator(bits)
    try:
        yield
    finally:
        set_bit_generator(usual)
