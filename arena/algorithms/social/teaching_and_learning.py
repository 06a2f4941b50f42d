"""Teaching-learning-based optimization."""

from dataclasses import dataclass

import numpy as np
from numpy.random import Generator

from arena.algorithms.operators import PersonalBests, other_than, pop_size_param
from arena.core import Algorithm, Search, Space
from arena.kernels import Array, compiled, integer, new_seed, open_stream, uniform


@dataclass(frozen=True)
class TeachingAndLearning(Algorithm):
    """Learners step by the gap between the best and the class's mean, then towards a fitter peer or away from another.

    Both phases keep only gains, and an iteration costs 2N evaluations. The first step is `U (best - I mean)`, where I
    is 1 or 2, once for the learner; with 2, a converged class shrinks towards the origin.
    """

    name = "TLBO"
    title = "teaching-learning-based optimization"
    origin = "R. V. Rao, V. J. Savsani and D. P. Vakharia, 2011"

    pop_size: int = pop_size_param(50, low=2, help="learners")

    @property
    def evaluations_per_iteration(self) -> int:
        return 2 * self.pop_size

    def search(self, space: Space, budget: int, rng: Generator) -> Search:
        points = space.sample(rng, self.pop_size)
        learners = PersonalBests(points, (yield points))
        while True:
            teacher, mean = learners.points[learners.fitness.argmax()], learners.points.mean(axis=0)
            points = space.snap(_teach(learners.points, teacher, mean, new_seed(rng)))
            learners.update(points, (yield points))
            points = space.snap(_confer(learners.points, learners.fitness, new_seed(rng)))
            learners.update(points, (yield points))


@compiled
def _teach(points: Array, teacher: Array, mean: Array, seed: int) -> Array:
    stream = open_stream(seed)
    moved = np.empty(points.shape)
    for i in range(len(points)):
        teaching_factor = 1 + integer(stream, 2)
        for c in range(mean.size):
            moved[i, c] = points[i, c] + uniform(stream) * (teacher[c] - teaching_factor * mean[c])
    return moved


@compiled
def _confer(points: Array, fitness: Array, seed: int) -> Array:
    stream = open_stream(seed)
    moved = np.empty(points.shape)
    for i in range(len(points)):
        peer = other_than(stream, len(points), i)
        direction = -1.0 if fitness[i] > fitness[peer] else 1.0
        for c in range(points.shape[1]):
            moved[i, c] = points[i, c] + direction * uniform(stream) * (points[peer, c] - points[i, c])
    return moved
