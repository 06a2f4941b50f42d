"""The contract that every algorithm keeps. The tests hold the catalogue to it, and `arena check` a user's own."""

import warnings
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace

import numpy as np

from arena.algorithms.mql5_files import Mql5Algorithm
from arena.core import Algorithm, InputError, Problem, Search, Space, run
from arena.kernels import Array

Objective = Callable[[Array], Array]

_USUAL_BUDGET = 700
_LARGEST_TRIED = 10_000


class BreachError(Exception):
    """An algorithm did not keep the contract."""


@dataclass(frozen=True)
class _Witness(Algorithm):
    """Passes on what an algorithm yields. The run loop forgives a point that is not finite; the contract does not."""

    def watching(self, algorithm: Algorithm) -> "_Witness":
        object.__setattr__(self, "watched", algorithm)
        return self

    def search(self, space: Space, budget: int, rng: np.random.Generator) -> Search:
        search = vars(self)["watched"].search(space, budget, rng)
        if not hasattr(search, "send"):
            raise BreachError("search must be a generator: write `fitness = yield points`")
        fitness = None
        try:
            while True:
                points = search.send(fitness)
                if not np.isfinite(points).all():
                    raise BreachError("it proposed a point that is not finite")
                fitness = yield points
        except StopIteration:
            return
        finally:
            search.close()


def _bowl(points: Array) -> Array:
    return 1 / (1 + np.square(points - 0.3).sum(axis=1))


def _box(dimension: int = 4) -> Space:
    return Space(-1.0 - np.arange(dimension), 2.0 + np.arange(dimension) / 2)


def _visit(
    algorithm: Algorithm, space: Space, objective: Objective = _bowl, budget: int = _USUAL_BUDGET, seed: int = 0
) -> Array:
    """Run with warnings as errors, check every point that reaches the objective, and return them all."""
    batches = []
    if isinstance(algorithm, Mql5Algorithm):  # it runs whole epochs, and refuses a budget that holds none
        budget = max(budget, algorithm.population)

    def noting(points: Array) -> Array:
        batches.append(points.copy())
        return objective(points)

    with warnings.catch_warnings():
        warnings.simplefilter("error", RuntimeWarning)
        problem = Problem(space, noting, maximise=True)
        result = run(_Witness().watching(algorithm), problem, budget, np.random.default_rng(seed))
    if not batches:
        raise BreachError("it evaluated nothing")
    visited = np.concatenate(batches)
    if len(visited) > budget or len(visited) != result.nfev:
        raise BreachError(f"it evaluated {len(visited)} points on a budget of {budget}")
    if not np.array_equal(visited, space.snap(visited)):
        raise BreachError("it evaluated a point outside the box or off the step grid")
    return visited


def budgets(algorithm: Algorithm) -> None:
    """Keeps to budgets of 1, 49, 51 and 10,001"""
    for budget in (1, 49, 51, 10_001):
        _visit(algorithm, _box(), budget=budget)


def steps(algorithm: Algorithm) -> None:
    """Stays in the box and on the step grid"""
    _visit(algorithm, Space([0, -1, 10, -3], [1, 1, 20, 3], [0.3, 1, 0, 0.001]))


def repeatable(algorithm: Algorithm) -> None:
    """The same seed gives the same run"""
    first = _visit(algorithm, _box(), seed=1)
    _visit(algorithm, _box(), seed=2)
    if not np.array_equal(first, _visit(algorithm, _box(), seed=1)):
        raise BreachError("two runs with one seed differ: draw from `rng` alone, and keep no state between runs")


def few_dimensions(algorithm: Algorithm) -> None:
    """Works with 1, 2 and 3 parameters"""
    for dimension in (1, 2, 3):
        _visit(algorithm, _box(dimension))


def fixed_coordinates(algorithm: Algorithm) -> None:
    """Works where low = high"""
    _visit(algorithm, Space([-1, 0.5, 0, 2], [1, 0.5, 0, 3]))
    _visit(algorithm, Space([1, 0], [1, 0]))


def awkward_values(algorithm: Algorithm) -> None:
    """Copes with flat, negative, stepped, huge and missing values"""
    objectives: tuple[Objective, ...] = (
        lambda points: np.zeros(len(points)),
        lambda points: np.full(len(points), -3.0),
        lambda points: _bowl(points) - 7,
        lambda points: np.floor(6 * _bowl(points)) - 2,
        lambda points: -(10.0 ** (305 * (1 - _bowl(points)))),
        lambda points: np.where(points[:, 0] > 0, np.nan, _bowl(points)),
        lambda points: np.full(len(points), np.nan),
    )
    for objective in objectives:
        _visit(algorithm, _box(), objective)


def parameter_ends(algorithm: Algorithm) -> None:
    """Runs, or refuses with a reason, at both ends of each parameter's range"""
    for variant in _at_the_ends(algorithm):
        try:
            _visit(variant, _box(3), budget=max(_USUAL_BUDGET, variant.budget_for(2)))
        except Exception as error:
            error.add_note(f"with {variant.label}")
            raise


def _at_the_ends(algorithm: Algorithm) -> Iterator[Algorithm]:
    for parameter in algorithm.parameters():
        ends: list[float | None] = [False, True] if parameter.kind is bool else [parameter.low, parameter.high]
        if parameter.attribute == "pop_size" and parameter.low is not None:
            # The least population that suits the other parameters may be well above the field's own.
            ends += list(range(int(parameter.low) + 1, 6))
        for end in ends:
            if end is None or (parameter.kind is int and end > _LARGEST_TRIED):
                continue
            try:
                yield replace(algorithm, **{parameter.attribute: end})
            except InputError:
                continue


CLAUSES = (budgets, steps, repeatable, few_dimensions, fixed_coordinates, awkward_values, parameter_ends)
