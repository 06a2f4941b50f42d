"""The marine predators algorithm."""

from dataclasses import dataclass

import numpy as np
from numpy.random import Generator

from arena.algorithms.operators import Best, PersonalBests, pop_size_param
from arena.algorithms.operators.schedule import progress
from arena.core import Algorithm, Search, Space, param
from arena.kernels import Array, compiled, new_seed, normal, open_stream, raise_to, uniform, uniform_between

_LEVY_SCALE = 0.05 * 0.6965745  # the second factor is Mantegna's sigma for the index 1.5


@dataclass(frozen=True)
class MarinePredators(Algorithm):
    """Members take Brownian steps from their own points early in the run, and Lévy steps from the best point late.

    In the middle third, half take Lévy steps from their own points and half Brownian steps from the best. A second
    move then either shakes some coordinates by a position in the box, so that it depends on where the box lies, or adds
    the difference of two members. Each move is kept unless it loses, and an iteration costs 2N evaluations.
    """

    name = "MPA"
    title = "marine predators algorithm"
    origin = "A. Faramarzi, M. Heidarinejad, S. Mirjalili and A. H. Gandomi, 2020"

    pop_size: int = pop_size_param(50, help="members")
    step_factor: float = param(0.5, low=0.0, high=10.0, name="P", help="factor of the Brownian and Lévy steps")
    fads: float = param(0.2, low=0.0, high=1.0, name="FADs", help="chance of a shake, and of each coordinate in it")

    @property
    def evaluations_per_iteration(self) -> int:
        return 2 * self.pop_size

    def search(self, space: Space, budget: int, rng: Generator) -> Search:
        points = space.sample(rng, self.pop_size)
        fitness = yield points
        prey, best = PersonalBests(points, fitness), Best(points, fitness)
        for elapsed in progress(self.iterations(budget)):
            fading = (1 - elapsed) ** (2 * elapsed)
            for hunting in (True, False):
                if hunting:
                    points = _hunt(prey.points, best.point, elapsed, self.step_factor, fading, new_seed(rng))
                elif rng.random() < self.fads:
                    points = _shake(prey.points, self.fads, fading * space.low, fading * space.high, new_seed(rng))
                else:
                    points = self._eddy(prey.points, rng)
                points = space.snap(points)
                fitness = yield points
                prey.update(points, fitness, ties_move=True)
                best.update(points, fitness)

    def _eddy(self, points: Array, rng: Generator) -> Array:
        moved = rng.permutation(points)
        moved -= rng.permutation(points)
        moved *= rng.uniform(self.fads, 1)
        moved += points
        return moved


@compiled
def _hunt(points: Array, best: Array, elapsed: float, step_factor: float, fading: float, seed: int) -> Array:
    stream = open_stream(seed)
    moved, draws = np.empty(points.shape), np.empty(best.size)
    for i in range(len(points)):
        from_own = elapsed <= 1 / 3 or (elapsed <= 2 / 3 and i < len(points) // 2)
        for c in range(best.size):
            draws[c] = normal(stream)
        if elapsed > (1 / 3 if from_own else 2 / 3):
            for c in range(best.size):
                draws[c] *= _LEVY_SCALE * raise_to(abs(normal(stream)), -2 / 3)
        for c in range(best.size):
            x, r = points[i, c], draws[c]
            own_move = x + step_factor * uniform(stream) * r * (best[c] - r * x)
            moved[i, c] = own_move if from_own else best[c] + step_factor * fading * r * (r * best[c] - x)
    return moved


@compiled
def _shake(points: Array, chance: float, low: Array, high: Array, seed: int) -> Array:
    stream = open_stream(seed)
    moved = np.empty(points.shape)
    for i in range(len(points)):
        for c in range(low.size):
            shaken, jump = uniform(stream) < chance, uniform_between(stream, low[c], high[c])
            moved[i, c] = points[i, c] + (jump if shaken else 0.0)
    return moved
