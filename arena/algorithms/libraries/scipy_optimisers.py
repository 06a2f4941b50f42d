"""SciPy's global optimisers."""

from dataclasses import dataclass

import numpy as np
from numpy.random import Generator

from arena.algorithms.libraries.adapter import Adapter
from arena.algorithms.own_loop import Cost, invert
from arena.core import InputError, Search, param
from arena.kernels import Array

_MUTATIONS = ("best1", "best2", "rand1", "rand2", "randtobest1", "currenttobest1")
_STRATEGIES = tuple(mutation + crossover for mutation in _MUTATIONS for crossover in ("bin", "exp"))


@dataclass(frozen=True)
class ScipyEvolution(Adapter):
    """`scipy.optimize.differential_evolution` with its own defaults, started again whenever it converges."""

    title = "SciPy's differential evolution"
    origin = "R. Storn and K. Price, 1997; code by the SciPy developers"

    popsize: int = param(15, low=1, high=1000, help="points for each parameter")
    recombination: float = param(0.7, low=0.0, high=1.0, help="chance that a coordinate is the mutant's")
    strategy: str = param("best1bin", help="how a trial point is made, by SciPy's name")

    def check(self) -> None:
        if self.strategy not in _STRATEGIES:
            raise InputError(f"strategy must be one of {', '.join(_STRATEGIES)}, not {self.strategy!r}")

    def matrix_rows(self, dimension: int) -> int:
        return self.popsize * dimension

    def attempt(self, low: Array, high: Array, budget: int, rng: Generator) -> Search:
        from scipy.optimize import differential_evolution

        def loop(cost: Cost) -> None:
            differential_evolution(cost, np.column_stack([low, high]), maxiter=budget, rng=rng, **self.params)

        return invert(loop, len(low))


@dataclass(frozen=True)
class DualAnnealing(Adapter):
    """`scipy.optimize.dual_annealing` with its own defaults. Its local search spends the same budget."""

    title = "SciPy's dual annealing"
    origin = "Y. Xiang, D. Y. Sun, W. Fan and X. G. Gong, 1997; code by the SciPy developers"

    initial_temp: float = param(5230.0, low=0.02, high=50_000.0, help="temperature at the start")
    local_search: bool = param(True, help="polish new best points with L-BFGS-B")

    def attempt(self, low: Array, high: Array, budget: int, rng: Generator) -> Search:
        from scipy.optimize import dual_annealing

        def loop(cost: Cost) -> None:
            settings = {"initial_temp": self.initial_temp, "no_local_search": not self.local_search}
            dual_annealing(cost, np.column_stack([low, high]), maxiter=budget, rng=rng, **settings)

        return invert(loop, len(low))
