"""The files that `arena new` writes."""

from string import Template

CLASS_STARTER = Template('''\
from dataclasses import dataclass

import arena


@dataclass(frozen=True)
class $name(arena.Algorithm):
    """Each point is the best so far, with a few of its coordinates moved."""

    # Fields are parameters: $file:$name:sigma=0.5,popSize=20
    pop_size: int = arena.param(10, low=1, high=1000, help="points per epoch")
    moves: float = arena.param(3.0, low=0.0, high=1000.0, help="coordinates that move, on average")
    sigma: float = arena.param(0.3, low=0.0, high=1.0, help="step, as a share of the range")

    def search(self, space, budget, rng):
        # Yield points, a row each, and be sent their fitness. Higher is better, always.
        points = space.sample(rng, self.pop_size)
        fitness = yield points
        best, best_fitness = points[fitness.argmax()], fitness.max()

        while True:  # arena stops it at the budget
            moved = rng.random(points.shape) < self.moves / space.dimension
            steps = self.sigma * space.span * rng.standard_normal(points.shape)
            points = space.snap(best + moved * steps)  # into the box, and onto its step grid
            fitness = yield points
            if fitness.max() >= best_fitness:
                best, best_fitness = points[fitness.argmax()], fitness.max()
''')

FUNCTION_STARTER = Template('''\
import numpy as np


# Further arguments are parameters: $file:sigma=0.5
def solve(f, bounds, budget, rng, sigma=0.3):
    """Move one coordinate of the best point so far, and keep the move unless it is worse."""
    low, high = bounds.T
    best = rng.uniform(low, high)
    best_cost = f(best)  # lower is better, always

    while True:  # arena stops it at the budget
        point = best.copy()
        index = rng.integers(len(point))
        point[index] += sigma * (high[index] - low[index]) * rng.standard_normal()
        point = np.clip(point, low, high)
        cost = f(point)
        if cost <= best_cost:
            best, best_cost = point, cost
''')
