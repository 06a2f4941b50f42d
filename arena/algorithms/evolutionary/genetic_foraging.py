"""Bacterial foraging with genetic operators, after D. H. Kim, A. Abraham and J. H. Cho."""

import itertools
import math
from dataclasses import dataclass

import numpy as np
from numpy.random import Generator

from arena.algorithms.operators import other_than, pop_size_param, ranking
from arena.core import Algorithm, InputError, Search, Space, param
from arena.kernels import Array, Indices, compiled, integer, new_seed, open_stream, reduction, uniform, uniform_between


@dataclass(frozen=True)
class GeneticForaging(Algorithm):
    """Bacteria swim on while they improve and tumble when they don't; every few epochs the healthier half breeds.

    Health is the sum of a bacterium's values over a generation. A child is a blend of two survivors, with mutations
    that shrink over the run. Every few generations some bacteria are scattered. No move is undone.

    A stand-in: it follows the original publication, less the attraction between cells, and is not the code behind the
    published row. The schedule and the numbers are ours.
    """

    name = "BFO-GA"
    title = "bacterial foraging with genetic operators"
    origin = "D. H. Kim, A. Abraham and J. H. Cho, 2007 (Information Sciences 177)"
    stand_in = True

    pop_size: int = pop_size_param(50, low=4, help="bacteria, an even number")
    step_size: float = param(0.05, low=0.0, high=1.0, help="length of a move, as a share of the range")
    swim_limit: int = param(4, low=0, high=1000, help="most further moves in one direction")
    generation_length: int = param(5, low=1, high=10_000, help="epochs between breedings")
    dispersal_interval: int = param(10, low=1, high=10_000, help="generations between dispersals")
    dispersal_probability: float = param(0.25, low=0.0, high=1.0, help="chance that a dispersal moves a bacterium")
    mutation_probability: float = param(0.1, low=0.0, high=1.0, help="chance that a child's coordinate mutates")
    mutation_decay: float = param(5.0, low=0.0, high=100.0, help="the larger, the sooner mutations shrink")

    def check(self) -> None:
        if self.pop_size % 2:
            raise InputError(f"popSize must be even and at least 4, not {self.pop_size}")

    def search(self, space: Space, budget: int, rng: Generator) -> Search:
        points = space.sample(rng, self.pop_size)
        fitness = previous = health = yield points
        directions, reach = np.zeros(points.shape), self.step_size * space.span
        swims = np.full(self.pop_size, self.swim_limit)  # one at the limit has no direction to keep
        for epoch in itertools.count(2):
            if (epoch - 1) % self.generation_length:
                swims = np.where((fitness > previous) & (swims < self.swim_limit), swims + 1, 0)
                _tumble(directions, swims, reach, new_seed(rng))
                points = space.snap(points + directions)
            else:
                points = self._next_generation(points[ranking(health)], epoch, space, budget, rng)
                swims, health = np.full(self.pop_size, self.swim_limit), np.zeros(self.pop_size)
            previous, fitness = fitness, (yield points)
            health = health + fitness

    def _next_generation(self, ranked: Array, epoch: int, space: Space, budget: int, rng: Generator) -> Array:
        strength = max(0.0, 1 - epoch / self.epochs(budget)) ** self.mutation_decay
        survivors, children = np.split(ranked, 2)
        _breed(children, survivors, self.mutation_probability, strength, space.low, space.high, new_seed(rng))
        if (epoch - 1) % (self.generation_length * self.dispersal_interval) == 0:
            dispersed = np.flatnonzero(rng.random(self.pop_size) < self.dispersal_probability)
            ranked[dispersed] = space.sample(rng, dispersed.size)
        return space.snap(ranked)


@reduction
def _tumble(directions: Array, swims: Indices, reach: Array, seed: int) -> None:
    """A new direction for each bacterium that is not swimming on."""
    stream = open_stream(seed)
    for i in range(swims.size):
        if swims[i] == 0:
            squared_length = 1e-300
            for c in range(reach.size):
                directions[i, c] = uniform_between(stream, -1.0, 1.0)
                squared_length += directions[i, c] ** 2
            per_length = 1 / math.sqrt(squared_length)
            for c in range(reach.size):
                directions[i, c] *= reach[c] * per_length


@compiled
def _breed(
    children: Array, survivors: Array, probability: float, strength: float, low: Array, high: Array, seed: int
) -> None:
    stream = open_stream(seed)
    for i in range(len(children)):
        first = integer(stream, len(survivors))
        second, blend = other_than(stream, len(survivors), first), uniform(stream)
        for c in range(low.size):
            gene = blend * survivors[first, c] + (1 - blend) * survivors[second, c]
            mutates, share, upwards = uniform(stream) < probability, strength * uniform(stream), uniform(stream) < 0.5
            children[i, c] = gene + share * ((high[c] if upwards else low[c]) - gene) if mutates else gene
