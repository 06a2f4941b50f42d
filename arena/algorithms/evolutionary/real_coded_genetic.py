"""A real-coded genetic algorithm."""

from dataclasses import dataclass

import numpy as np
from numpy.random import Generator

from arena.algorithms.operators import pop_size_param
from arena.core import Algorithm, Search, Space, param
from arena.kernels import (
    Array,
    Indices,
    compiled,
    make_wheel,
    new_seed,
    normal,
    open_stream,
    spin,
    uniform,
    uniform_between,
)


@dataclass(frozen=True)
class RealCodedGenetic(Algorithm):
    """Parents are picked by roulette, and their two children lie on the line through them, with normal mutations.

    The children replace the population, but the old best takes the place of the worst child if no child is as good.
    That rule and the width of a mutation are our choices: the papers that use it as a rival give only the two chances.
    If all are equally fit, the roulette is uniform.
    """

    name = "GA"
    title = "real-coded genetic algorithm"
    origin = "after J. H. Holland, 1975; with the settings of M. Dehghani et al., 2022"

    pop_size: int = pop_size_param(50, help="members")
    crossover: float = param(0.8, low=0.0, high=1.0, help="chance that a pair is blended rather than copied")
    mutation: float = param(0.05, low=0.0, high=1.0, help="chance that a coordinate mutates")
    sigma: float = param(0.1, low=0.0, high=1.0, help="standard deviation of a mutation, as a share of the range")

    def search(self, space: Space, budget: int, rng: Generator) -> Search:
        points = space.sample(rng, self.pop_size)
        fitness = yield points
        widths = self.sigma * space.span
        while True:
            elite, elite_fitness = points[fitness.argmax()], fitness.max()
            wheel = make_wheel(fitness - fitness.min())
            points = space.snap(_breed(points, wheel, self.crossover, self.mutation, widths, new_seed(rng)))
            fitness = yield points
            if fitness.max() < elite_fitness:
                worst = fitness.argmin()
                points[worst], fitness[worst] = elite, elite_fitness


@compiled
def _breed(parents: Array, wheel: Indices, crossover: float, mutation: float, widths: Array, seed: int) -> Array:
    stream = open_stream(seed)
    children = np.empty(parents.shape)
    for pair in range(0, len(parents), 2):
        first, second = spin(stream, wheel), spin(stream, wheel)
        blend = uniform_between(stream, -0.5, 1.5) if uniform(stream) < crossover else 1.0
        for i in range(pair, min(pair + 2, len(parents))):
            for c in range(widths.size):
                mutates, jump = uniform(stream) < mutation, widths[c] * normal(stream)
                children[i, c] = blend * parents[first, c] + (1 - blend) * parents[second, c] + (jump if mutates else 0)
            first, second = second, first
    return children
