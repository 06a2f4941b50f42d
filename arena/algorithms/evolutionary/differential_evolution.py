"""Differential evolution, as it stands in A. Dik's table."""

from dataclasses import dataclass

import numpy as np
from numpy.random import Generator

from arena.algorithms.operators import PersonalBests, other_than, other_than_three, other_than_two, pop_size_param
from arena.core import Algorithm, Search, Space, param
from arena.kernels import Array, clip, compiled, new_seed, open_stream, uniform


@dataclass(frozen=True)
class DifferentialEvolution(Algorithm):
    """Each member is crossed with a mutant `a + F (b - c)` of three others, and gives way if the result is better.

    This is DE/rand/1/bin, with two departures from the textbook: no coordinate has to come from the mutant, and a
    trial that merely ties is rejected. A value past a wall is put on the wall.
    """

    name = "DE"
    title = "differential evolution"
    origin = "R. Storn and K. Price, 1995; as written by A. Dik (MQL5 article 13781)"

    pop_size: int = pop_size_param(50, low=4)
    diff_weight: float = param(0.2, low=0.0, high=2.0, help="F, the weight of the difference between two members")
    cross_probab: float = param(0.8, low=0.0, high=1.0, help="chance that a coordinate comes from the mutant")

    def search(self, space: Space, budget: int, rng: Generator) -> Search:
        box = np.stack([space.low, space.high])
        trials = space.sample(rng, self.pop_size)
        members = PersonalBests(trials, (yield trials))
        while True:
            _cross(trials, members.points, self.diff_weight, self.cross_probab, box, new_seed(rng))
            if space.stepped:
                trials = space.snap(trials)
            members.update(trials, (yield trials))


@compiled
def _cross(trials: Array, members: Array, weight: float, crossover: float, box: Array, seed: int) -> None:
    stream = open_stream(seed)
    count = len(members)
    for i in range(count):
        base = other_than(stream, count, i)
        plus = other_than_two(stream, count, i, base)
        minus = other_than_three(stream, count, i, base, plus)
        for c in range(members.shape[1]):
            own = members[i, c]
            mutant = clip(members[base, c] + weight * (members[plus, c] - members[minus, c]), box[0, c], box[1, c])
            trials[i, c] = mutant if uniform(stream) < crossover else own
