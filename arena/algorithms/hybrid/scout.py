"""Scout, arena's own optimiser."""

from dataclasses import dataclass

import numpy as np
from numpy.random import Generator

from arena.algorithms.hybrid.filler import Filler
from arena.algorithms.hybrid.plan import plan
from arena.algorithms.hybrid.rounds import in_rounds
from arena.algorithms.hybrid.state import SearchState
from arena.core import Algorithm, Hints, Search, Space, param


@dataclass(frozen=True)
class Scout(Algorithm):
    """Spends a little of its budget on learning what kind of problem it has, then searches to suit.

    With few evaluations, a model of the points so far chooses each new one. With more, it learns each coordinate's
    average effect on rugged ground, and takes quasi-Newton steps on smooth ground and along constraints. It finds the
    groups of coordinates that interact, and gives each its own restarts of line searches and CMA-ES. It plans for the
    budget that it is given, and remembers the points that it has evaluated.
    """

    title = "survey, then search to suit"
    origin = "this project; docs/scout.md credits the methods that it combines"
    revision = 2

    batch: int = param(1, low=1, high=1024, help="how many points can be evaluated at once; give the number of workers")

    @property
    def evaluations_per_iteration(self) -> int:
        """Its batches vary in size, so this only sets what counts as an iteration."""
        return 50

    def search(self, space: Space, budget: int, rng: Generator) -> Search:
        return self.search_with_hints(space, budget, rng, Hints(np.empty((0, space.dimension)), np.empty(0)))

    def search_with_hints(self, space: Space, budget: int, rng: Generator, hints: Hints) -> Search:
        state = SearchState(space, budget, rng, hints, self.batch)
        filler = Filler(state)
        return in_rounds(state, plan(state, filler), filler)
