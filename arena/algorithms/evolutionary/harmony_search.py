"""Harmony search, after A. Dik's later port of it."""

from dataclasses import dataclass
from itertools import count

import numpy as np
from numpy.random import Generator

from arena.algorithms.operators import PersonalBests, pop_size_param
from arena.core import Algorithm, Search, Space, param
from arena.kernels import Array, compiled, new_seed, open_stream, uniform, uniform_between

_FIRST_BANDWIDTH = 0.3


@dataclass(frozen=True)
class HarmonySearch(Algorithm):
    """Most coordinates are recalled from the best point of a random member, and a few of those are then adjusted.

    The adjustment narrows over the run. The first and last members are recalled half as often as the rest. Unlike in
    the textbook, a coordinate that is not recalled takes a local step, and a new point competes with its own member's
    best, not with the worst. This follows the author's later port: the code behind his published row was not available.
    """

    name = "HS"
    title = "harmony search"
    origin = "Z. W. Geem, J. H. Kim and G. V. Loganathan, 2001; as written by A. Dik (MQL5 article 11230)"

    pop_size: int = pop_size_param(50, help="harmonies in the memory")
    recall_chance: float = param(0.9, low=0.0, high=1.0, name="Eh", help="chance to recall a coordinate from memory")
    adjust_chance: float = param(0.1, low=0.0, high=1.0, name="Ep", help="chance to adjust a recalled coordinate")
    range_ko: float = param(0.1, low=0.0, high=1.0, help="longest local step, as a share of the range")

    def search(self, space: Space, budget: int, rng: Generator) -> Search:
        epochs, rule = self.epochs(budget), (self.recall_chance, self.adjust_chance, self.range_ko, space.span)
        points = space.sample(rng, self.pop_size)
        memory = PersonalBests(points, (yield points))
        for elapsed in count(1):
            bandwidth = _FIRST_BANDWIDTH * (epochs - elapsed) / epochs
            points = space.snap(_improvise(memory.points, bandwidth, *rule, new_seed(rng)))
            memory.update(points, (yield points))


@compiled
def _improvise(
    memory: Array, bandwidth: float, recall_chance: float, adjust_chance: float, step: float, span: Array, seed: int
) -> Array:
    stream = open_stream(seed)
    points = np.empty(memory.shape)
    for i in range(len(memory)):
        for c in range(span.size):
            recalls, adjusts = uniform(stream) < recall_chance, uniform(stream) < adjust_chance
            recalled = int(uniform(stream) * (len(memory) - 1) + 0.5)
            donor = recalled if recalls else i
            reach = bandwidth * adjusts if recalls else step
            points[i, c] = memory[donor, c] + uniform_between(stream, -1.0, 1.0) * reach * span[c]
    return points
