"""Saplings sowing and growing, after A. Karci."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.random import Generator

from arena.algorithms.operators import ElitePool, other_than, pop_size_param
from arena.algorithms.operators.box_steps import diagonal, inverse_spans
from arena.algorithms.operators.subsets import draw_subset
from arena.core import Algorithm, Search, Space, param
from arena.kernels import Array, new_seed, open_stream, reduction, uniform, uniform_between


@dataclass(frozen=True)
class Saplings(Algorithm):
    """Each sapling mates with a random partner, branches and is vaccinated, and the best of old and new stay.

    Mating copies more coordinates from a nearer partner. Branching nudges a few, never two neighbours. If the pair is
    far apart, vaccination redraws the coordinates in which it differs most.

    A stand-in: it follows the original publication, and is not the code behind the published row. The order of the
    operators, the uniform start, the size of a branch and all the numbers are ours.
    """

    name = "SSG"
    title = "saplings sowing and growing"
    origin = "A. Karci, 2007 (Theory of saplings growing up algorithm, ICANNGA)"
    stand_in = True

    pop_size: int = pop_size_param(50, low=2, help="saplings")
    branch_probability: float = param(0.1, low=0.0, high=1.0, help="chance that a coordinate branches")
    branch_size: float = param(0.1, low=0.0, high=1.0, help="longest branch, as a share of the range")
    vaccination_threshold: float = param(
        0.2, low=0.0, high=1.0, help="mean gap between partners, as a share of the range, that calls for vaccination"
    )
    tolerance: float = param(0.5, low=0.0, high=1.0, help="gap in a coordinate above which vaccination redraws it")

    def search(self, space: Space, budget: int, rng: Generator) -> Search:
        rules = self.branch_probability, self.branch_size, self.vaccination_threshold, self.tolerance
        box = space.low, space.span, inverse_spans(space), diagonal(space)
        points = space.sample(rng, self.pop_size)
        garden = ElitePool(self.pop_size, points, (yield points))
        while True:
            points = space.snap(_grow(garden.points, *rules, *box, new_seed(rng)))
            garden.offer(points, (yield points))


@reduction
def _grow(
    garden: Array,
    branch_probability: float,
    branch_size: float,
    threshold: float,
    tolerance: float,
    low: Array,
    span: Array,
    per_span: Array,
    diagonal_length: float,
    seed: int,
) -> Array:
    stream = open_stream(seed)
    children, buds = np.empty(garden.shape), np.empty(low.size, np.int64)
    for i in range(len(garden)):
        own, partner = garden[i], garden[other_than(stream, len(garden), i)]
        squared_distance = total_gap = 0.0
        for c in range(low.size):
            squared_distance += (own[c] - partner[c]) ** 2
            total_gap += abs(own[c] - partner[c]) * per_span[c]

        mating = (1 - math.sqrt(squared_distance) / diagonal_length) / 2
        for c in range(low.size):
            children[i, c] = partner[c] if uniform(stream) < mating else own[c]

        last = -math.inf
        for bud in range(draw_subset(stream, branch_probability, buds)):
            c = buds[bud]
            if uniform(stream) >= 1 / (c - last) ** 2:
                children[i, c] += branch_size * span[c] * uniform_between(stream, -1.0, 1.0)
                last = c

        if total_gap / low.size >= threshold:
            for c in range(low.size):
                fresh = low[c] + span[c] * uniform(stream)
                children[i, c] = fresh if abs(own[c] - partner[c]) > tolerance * span[c] else children[i, c]
    return children
