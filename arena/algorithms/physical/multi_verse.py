"""The multi-verse optimizer."""

from dataclasses import dataclass

import numpy as np
from numpy.random import Generator

from arena.algorithms.operators import Best, pop_size_param
from arena.algorithms.operators.packed_draws import uniform_pair
from arena.algorithms.operators.schedule import progress
from arena.core import Algorithm, Search, Space
from arena.kernels import Array, compiled, new_seed, open_stream


@dataclass(frozen=True)
class MultiVerse(Algorithm):
    """Coordinates are copied from the fittest universe, or sent by wormhole to near the best point so far.

    Wormholes grow more frequent and more exact over the run; their scatter is a position in the box used as a step, so
    it depends on where the box lies. The chance to copy is a sorted cost over the norm of all costs, and goes by a
    universe's number, not its own cost. Negative costs are first raised so that the least is 0, which is our choice.
    The donor is always the fittest, as the original's roulette gives for positive costs.
    """

    name = "MVO"
    title = "multi-verse optimizer"
    origin = "S. Mirjalili, S. M. Mirjalili and A. Hatamlou, 2016"

    pop_size: int = pop_size_param(30, help="universes")

    def search(self, space: Space, budget: int, rng: Generator) -> Search:
        points = space.sample(rng, self.pop_size)
        fitness = yield points
        best = Best(points, fitness)
        for elapsed in progress(self.iterations(budget)):
            wormholes, reach = 0.2 + 0.8 * elapsed, 1 - elapsed ** (1 / 6)
            donor, rates = points[fitness.argmax()], _inflation_rates(-fitness)
            low, span = reach * space.low, reach * space.span
            points = space.snap(_travel(points, donor, rates, best.point, wormholes, low, span, new_seed(rng)))
            fitness = yield points
            best.update(points, fitness)


def _inflation_rates(costs: Array) -> Array:
    rates = np.sort(costs)
    rates -= min(rates[0], 0.0)
    if rates[-1] > 0:
        rates /= rates[-1]  # or the squares in the norm could overflow
        rates /= np.linalg.norm(rates)
    return rates


@compiled
def _travel(
    points: Array, donor: Array, rates: Array, best: Array, wormholes: float, low: Array, span: Array, seed: int
) -> Array:
    stream = open_stream(seed)
    moved = np.empty(points.shape)
    for c in range(best.size):
        moved[0, c] = donor[c]
    for i in range(1, len(points)):
        for c in range(best.size):
            (copying, tunnelling), (side, share) = uniform_pair(stream), uniform_pair(stream)
            own, donated, jump = points[i, c], donor[c], low[c] + share * span[c]
            tunnelled = best[c] + (jump if side < 0.5 else -jump)
            moved[i, c] = tunnelled if tunnelling < wormholes else donated if copying < rates[i] else own
    return moved
