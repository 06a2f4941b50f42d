"""The average and subtraction-based optimizer."""

from dataclasses import dataclass

import numpy as np
from numpy.random import Generator
from numpy.typing import NDArray

from arena.algorithms.operators import PersonalBests, pop_size_param
from arena.core import Algorithm, Search, Space
from arena.kernels import Array, compiled, new_seed, open_stream, uniform


@dataclass(frozen=True)
class AverageAndSubtraction(Algorithm):
    """Members step by the midpoint of the best and the worst, then along their difference, then towards the best.

    Each of the three phases finds those two anew and keeps only gains, and the midpoint is evaluated too, so an
    iteration costs 3N + 1 evaluations. A step towards a target is `U (target - I x)`, where I is 1 or 2 for each
    coordinate, which draws the search to the origin. The third phase follows the paper's text and figures: its
    equation 13 prints a step away from the best. ASBO-social is another algorithm.
    """

    name = "ASBO"
    title = "average and subtraction-based optimizer"
    origin = "M. Dehghani et al., 2022 (PeerJ Computer Science 8:e910)"

    pop_size: int = pop_size_param(50, help="members")

    @property
    def evaluations_per_iteration(self) -> int:
        return 3 * self.pop_size + 1

    def search(self, space: Space, budget: int, rng: Generator) -> Search:
        points = space.sample(rng, self.pop_size)
        members = PersonalBests(points, (yield points))
        while True:
            best, worst = _extremes(members)
            midpoint = space.snap((best + worst) / 2)
            behind = members.fitness < (yield midpoint[np.newaxis])
            points = space.snap(_steer(members.points, midpoint, behind, new_seed(rng)))
            members.update(points, (yield points))

            best, worst = _extremes(members)
            points = space.snap(_drift(members.points, best - worst, new_seed(rng)))
            members.update(points, (yield points))

            best, _ = _extremes(members)
            points = space.snap(_steer(members.points, best, np.full(self.pop_size, True), new_seed(rng)))
            members.update(points, (yield points))


def _extremes(members: PersonalBests) -> tuple[Array, Array]:
    return members.points[members.fitness.argmax()], members.points[members.fitness.argmin()]


@compiled
def _steer(points: Array, target: Array, approaches: NDArray[np.bool_], seed: int) -> Array:
    stream = open_stream(seed)
    moved = np.empty(points.shape)
    for i in range(len(points)):
        for c in range(target.size):
            x, intensity = points[i, c], 1 + (uniform(stream) < 0.5)
            moved[i, c] = x + uniform(stream) * (target[c] - intensity * x if approaches[i] else x - target[c])
    return moved


@compiled
def _drift(points: Array, direction: Array, seed: int) -> Array:
    stream = open_stream(seed)
    moved = np.empty(points.shape)
    for i in range(len(points)):
        for c in range(direction.size):
            moved[i, c] = points[i, c] + uniform(stream) * direction[c]
    return moved
