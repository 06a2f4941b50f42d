"""CMA-ES, from the package `cma`."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.random import Generator

from arena.algorithms.libraries.adapter import Adapter
from arena.core import InputError, Search, param
from arena.core.limits import MAX_POPULATION
from arena.kernels import Array

_LEAST_POPULATION = 3


@dataclass(frozen=True)
class CovarianceAdaptation(Adapter):
    """`cma.CMAEvolutionStrategy` on the box scaled to a unit cube, started again at a random point when it stops."""

    title = "covariance matrix adaptation evolution strategy"
    origin = "N. Hansen and A. Ostermeier, 2001; code by N. Hansen and others"

    sigma: float = param(0.3, low=1e-6, high=1.0, help="first step, as a share of the range")
    popsize: int = param(0, low=0, high=MAX_POPULATION, help="points per generation; 0 for 4 + 3 ln(parameters)")
    diagonal: bool = param(False, help="adapt the variances alone, which is far quicker with many parameters")

    def check(self) -> None:
        if 0 < self.popsize < _LEAST_POPULATION:
            raise InputError(f"popsize must be 0 or at least {_LEAST_POPULATION}, not {self.popsize}")

    def matrix_rows(self, dimension: int) -> int:
        return self.popsize if self.diagonal else max(self.popsize, dimension)

    def attempt(self, low: Array, high: Array, budget: int, rng: Generator) -> Search:
        import cma

        dimension = max(2, len(low))  # cma does not support one, so it gets a second that has no effect
        options = {
            "bounds": [0, 1],
            "CMA_diagonal": self.diagonal,
            "randn": lambda *shape: rng.standard_normal(shape),
            "seed": math.nan,  # leaves NumPy's global generator alone
            "signals_filename": "",
            "verbose": -9,
        } | ({"popsize": self.popsize} if self.popsize else {})
        strategy = cma.CMAEvolutionStrategy(rng.random(dimension), self.sigma, options)
        while not strategy.stop():
            shares = strategy.ask()
            fitness = yield low + np.array(shares)[:, : len(low)] * (high - low)
            strategy.tell(shares, (-fitness).tolist())
