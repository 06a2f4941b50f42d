"""Random search."""

from dataclasses import dataclass

from numpy.random import Generator

from arena.algorithms.operators import pop_size_param
from arena.core import Algorithm, Search, Space


@dataclass(frozen=True)
class RandomSearch(Algorithm):
    """Uniform points, with no memory: the floor that any optimiser should clear."""

    name = "Random"
    title = "uniform random search"
    origin = "S. H. Brooks, 1958"

    pop_size: int = pop_size_param(50)

    def search(self, space: Space, budget: int, rng: Generator) -> Search:
        while True:
            yield space.sample(rng, self.pop_size)
