"""The same algorithms in other libraries, on Rastrigin with 50 points and 10,000 evaluations."""

import sys
from collections.abc import Callable
from importlib.util import find_spec
from typing import Any

import numpy as np

from arena.algorithms.lookup import find_algorithm
from arena.core import run
from arena.kernels import Array
from arena.problems.suites import SUITES

from benchmarks.measures import Measure, side_by_side

_POPULATION, _BUDGET = 50, 10_000
_GENERATIONS = _BUDGET // _POPULATION - 1
_DE = "DE:diffWeight=0.5,crossProbab=0.9"


def measures() -> list[Measure]:
    found = [_race(_DE, size, "SciPy's vectorised DE", _scipy_de(size)) for size in (30, 1000)]
    if find_spec("pygmo") is None:
        print("pygmo is not installed, so its four measures are left out", file=sys.stderr)
        return found
    import pygmo

    rand_1_bin = pygmo.de(_GENERATIONS, F=0.5, CR=0.9, variant=7, ftol=0, xtol=0)
    with_inertia = pygmo.pso(_GENERATIONS, variant=1, neighb_type=1)
    return [
        _race(_DE, 30, "pygmo's", _pygmo(rand_1_bin, 30)),
        _race(_DE, 1000, "pygmo's", _pygmo(rand_1_bin, 1000)),
        *found,
        _race("PSO-inertia", 1000, "pygmo's", _pygmo(with_inertia, 1000)),
        _race(f"GWO:popSize={_POPULATION}", 1000, "pygmo's", _pygmo(pygmo.gwo(_GENERATIONS), 1000)),
    ]


def _race(text: str, dimension: int, rival: str, rival_run: Callable[[], object]) -> Measure:
    algorithm, rastrigin, rng = find_algorithm(text), SUITES["classic"].find_problem("F9"), np.random.default_rng(0)
    ours, against = side_by_side(
        lambda: run(algorithm, rastrigin.build(dimension, rng).problem, _BUDGET, rng), rival_run, rounds=9
    )
    what = f"{algorithm.name} on Rastrigin, D = {dimension}, against {rival}"
    return Measure(what, ours * 1e3, against * 1e3, faster=True, unit="ms")


def _pygmo(algorithm: Any, dimension: int) -> Callable[[], object]:
    import pygmo

    return lambda: pygmo.algorithm(algorithm).evolve(pygmo.population(pygmo.rastrigin(dimension), _POPULATION))


def _scipy_de(dimension: int) -> Callable[[], object]:
    from scipy.optimize import differential_evolution

    def rastrigin(columns: Array) -> Array:
        return (columns**2 - 10 * np.cos(2 * np.pi * columns) + 10).sum(axis=0)

    start = np.random.default_rng(0).uniform(-5.12, 5.12, (_POPULATION, dimension))
    rule = {"strategy": "rand1bin", "mutation": 0.5, "recombination": 0.9, "updating": "deferred"}
    effort = {"maxiter": _GENERATIONS, "tol": 0, "polish": False, "vectorized": True}
    return lambda: differential_evolution(rastrigin, [(-5.12, 5.12)] * dimension, init=start, **rule, **effort)
