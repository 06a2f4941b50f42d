"""The bird swarm algorithm."""

from dataclasses import dataclass

import numpy as np
from numpy.random import Generator

from arena.algorithms.operators import Best, PersonalBests, other_than, pop_size_param
from arena.core import Algorithm, Search, Space, param
from arena.kernels import Array, clip, compiled, exp, gauss, new_seed, open_stream, snap, uniform, uniform_between

_TINY = float(np.finfo(np.float64).tiny)
_LARGEST_EXPONENT = 200.0


@dataclass(frozen=True)
class BirdSwarm(Algorithm):
    """In each epoch a bird produces, scrounges, forages or keeps watch, by chance.

    A producer takes a normal step, which drifts towards the centre of the box. A scrounger steps from its own best
    point towards or away from other birds' best points, and does not follow producers. A forager heads for its own best
    point and the swarm's. A watcher moves from its own best point towards the flock's mean, by a gain that is
    exponential in its share of the summed values. Guard: the exponents are cut to ±200, as values of both signs can sum
    to nothing.
    """

    name = "BSA"
    title = "bird swarm algorithm"
    origin = "X.-B. Meng, X. Z. Gao, L. Lu, Y. Liu and H. Zhang, 2015; as read by A. Dik, 2024 (MQL5 article 14491)"

    pop_size: int = pop_size_param(20, low=2, help="birds")
    flying_prob: float = param(0.8, low=0.0, high=1.0, help="chance that a bird flies")
    producer_prob: float = param(0.25, low=0.0, high=1.0, help="chance that a flier produces rather than scrounges")
    foraging_prob: float = param(0.55, low=0.0, high=1.0, help="chance that any other forages rather than keeps watch")
    a1: float = param(0.6, low=0.0, high=10.0, help="a watcher's pull towards the flock's mean")
    a2: float = param(0.05, low=0.0, high=10.0, help="a watcher's step towards or away from another bird")
    own_pull: float = param(0.05, low=0.0, high=10.0, name="C", help="a forager's pull towards its own best point")
    social_pull: float = param(1.1, low=0.0, high=10.0, name="S", help="a forager's pull towards the best point")
    following: float = param(1.75, low=0.0, high=10.0, name="FL", help="a scrounger's longest step, in gaps to a bird")
    producer_power: float = param(7.05, low=0.1, high=10.0, help="deviations from a producer to a face of the box")
    scrounger_power: float = param(2.6, low=0.1, high=10.0, help="deviations in a scrounger's longest step")

    def search(self, space: Space, budget: int, rng: Generator) -> Search:
        points = space.sample(rng, self.pop_size)
        fitness = yield points
        own, best = PersonalBests(points, fitness), Best(points, fitness)
        chances = self.flying_prob, self.producer_prob, self.foraging_prob
        gains = self.a1, self.a2, self.own_pull, self.social_pull, self.following
        powers = self.producer_power, self.scrounger_power
        box = space.low, space.high, space.step
        while True:
            total = own.fitness.sum() + _TINY
            _move(points, own.points, own.fitness, total, best.point, chances, gains, powers, *box, new_seed(rng))
            fitness = yield points
            own.update(points, fitness)
            best.update(points, fitness)


@compiled
def _move(
    points: Array,
    own: Array,
    own_fitness: Array,
    total: float,
    best: Array,
    chances: tuple[float, float, float],
    gains: tuple[float, float, float, float, float],
    powers: tuple[float, float],
    low: Array,
    high: Array,
    step: Array,
    seed: int,
) -> None:
    stream = open_stream(seed)
    count, dimension = points.shape
    flying, producing, foraging = chances
    a1, a2, own_pull, social_pull, following = gains
    producer_power, scrounger_power = powers
    moved = np.empty(dimension)
    for i in range(count):
        flies = uniform(stream) < flying
        if flies and uniform(stream) < producing:
            for c in range(dimension):
                moved[c] = gauss(stream, points[i, c], low[c], high[c], producer_power)
        elif flies:
            for c in range(dimension):
                gap = own[other_than(stream, count, i), c] - own[i, c]
                moved[c] = own[i, c] + following * gap * gauss(stream, 0.0, -1.0, 1.0, scrounger_power)
        elif uniform(stream) < foraging:
            for c in range(dimension):
                x = points[i, c]
                moved[c] = x + own_pull * uniform(stream) * (own[i, c] - x)
                moved[c] += social_pull * uniform(stream) * (best[c] - x)
        else:
            k = other_than(stream, count, i)
            share = clip(count * own_fitness[i] / total, -_LARGEST_EXPONENT, _LARGEST_EXPONENT)
            rival_share = clip(count * own_fitness[k] / total, -_LARGEST_EXPONENT, _LARGEST_EXPONENT)
            to_mean, to_rival = a1 * exp(-share), a2 * exp(np.sign(own_fitness[i] - own_fitness[k]) * rival_share)
            summed = np.zeros(dimension)
            for j in range(count):
                for c in range(dimension):
                    summed[c] += points[j, c]
            for c in range(dimension):
                moved[c] = own[i, c] + to_mean * uniform(stream) * (summed[c] / count - own[i, c])
                moved[c] += to_rival * uniform_between(stream, -1.0, 1.0) * (own[k, c] - own[i, c])
        for c in range(dimension):
            points[i, c] = snap(moved[c], low[c], high[c], step[c])
