"""The micro artificial immune system, after J. C. Herrera-Lozada, H. Calvo and H. Taud."""

import itertools
from dataclasses import dataclass

import numpy as np
from numpy.random import Generator

from arena.algorithms.operators import ElitePool, ranking
from arena.core import Algorithm, Search, Space, param
from arena.kernels import Array, compiled, integer, new_seed, open_stream, uniform

_ELITE = 2


@dataclass(frozen=True)
class MicroImmuneSystem(Algorithm):
    """A few antibodies are cloned and mutated; better ones get more clones, and fewer mutations in each.

    The two best points always stay. The other antibodies are drawn at random from the clones, and at the end of each
    cycle from the whole box. Within a cycle, half of the clones take ever longer steps and half ever shorter ones.

    A stand-in: it follows the original publication, and is not the code behind the published row. The larger size, the
    chances of mutation and the centring of the step on 0 are ours.
    """

    name = "Micro-AIS"
    title = "micro artificial immune system"
    origin = "J. C. Herrera-Lozada, H. Calvo and H. Taud, 2011 (A micro artificial immune system, Polibits 43)"
    stand_in = True

    antibodies: int = param(9, low=3, high=140, help="antibodies; n of them have n (n + 1) / 2 clones an epoch")
    cycle_length: int = param(10, low=1, high=10_000, help="epochs after which all but the two best are replaced")

    @property
    def population(self) -> int:
        return self.antibodies * (self.antibodies + 1) // 2

    def search(self, space: Space, budget: int, rng: Generator) -> Search:
        clones = space.sample(rng, self.population)
        fitness = yield clones
        elite = ElitePool(_ELITE, clones, fitness)
        others = clones[ranking(fitness)[_ELITE : self.antibodies]]
        for generation in itertools.cycle(range(1, self.cycle_length + 1)):
            antibodies = np.concatenate((elite.points, others))
            clones = space.snap(_clone(antibodies, self.population, generation, space.span, new_seed(rng)))
            fitness = yield clones
            if generation < self.cycle_length:
                rest = ranking(np.concatenate((elite.fitness, fitness)))[_ELITE:]
                drawn = rest[np.sort(rng.permutation(rest.size)[: len(others)])]
                others = np.concatenate((elite.points, clones))[drawn]
            else:
                others = space.sample(rng, len(others))
            elite.offer(clones, fitness)


@compiled
def _clone(antibodies: Array, count: int, generation: int, span: Array, seed: int) -> Array:
    stream = open_stream(seed)
    clones = np.empty((count, span.size))
    row = 0
    for rank in range(len(antibodies)):
        chance = (rank + 1) / count
        for _ in range(len(antibodies) - rank):
            reach = (generation if uniform(stream) < 0.5 else 1 / generation) / len(antibodies)
            certain = integer(stream, span.size)
            for c in range(span.size):
                mutates = (uniform(stream) < chance) | (c == certain)
                shift = uniform(stream) * (uniform(stream) - 0.5) * span[c] * reach
                clones[row, c] = antibodies[rank, c] + (shift if mutates else 0.0)
            row += 1
    return clones
