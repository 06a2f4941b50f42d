"""Anarchic society optimisation."""

from dataclasses import dataclass

import numpy as np
from numpy.random import Generator

from arena.algorithms.operators import Best, PersonalBests, pop_size_param
from arena.core import Algorithm, Search, Space, param
from arena.kernels import Array, compiled, gauss, integer, new_seed, open_stream, uniform, uniform_between


@dataclass(frozen=True)
class AnarchicSociety(Algorithm):
    """For each coordinate, a member flies as in a swarm, copies a good point or stays, by how far behind it has fallen.

    Now and then a coordinate is redrawn at random, which is all that moves a member that holds the best value. There
    is no velocity: `omega` pushes away from the member's own best. Shortfalls are measured as shares of the values
    themselves, so adding a constant to the objective changes the search, and where values are negative nothing is
    copied. An index that comes to 0/0 triggers nothing.
    """

    name = "ASO"
    title = "anarchic society optimisation"
    origin = "A. Ahmadi-Javid, 2011; this variant by A. Dik, 2024 (MQL5 article 15511)"

    pop_size: int = pop_size_param(50)
    anarchy_prob: float = param(0.01, low=0.0, high=1.0, help="chance to redraw a coordinate at random")
    omega: float = param(0.7, low=0.0, high=10.0, help="push away from the member's own best, in flight")
    lambda1: float = param(1.5, low=0.0, high=10.0, help="pull towards the member's own best, in flight")
    lambda2: float = param(1.5, low=0.0, high=10.0, help="pull towards the best point, in flight")
    alpha: float = param(0.5, low=0.0, high=1.0, help="highest chance to fly")
    theta: float = param(0.1, low=0.0, high=10.0, help="tolerance of lagging the best point; less means more copying")
    delta: float = param(0.1, low=0.0, high=10.0, help="tolerance of lagging its own best; less means more returning")

    def search(self, space: Space, budget: int, rng: Generator) -> Search:
        rule = self.anarchy_prob, (self.omega, self.lambda1, self.lambda2), space.low, space.high
        points = space.sample(rng, self.pop_size)
        fitness = yield points
        own, best = PersonalBests(points, fitness), Best(points, fitness)
        while True:
            fickleness, external, internal = self._moods(fitness, own.fitness, best.fitness)
            moved = _behave(points, own.points, best.point, fickleness, external, internal, *rule, new_seed(rng))
            points = space.snap(moved)
            fitness = yield points
            own.update(points, fitness)
            best.update(points, fitness)

    def _moods(self, fitness: Array, own_best: Array, best: float) -> tuple[Array, Array, Array]:
        """The indices of fickleness and of external and internal irregularity. NaN fails every comparison."""
        with np.errstate(all="ignore"):
            return (
                1 - self.alpha * (own_best - fitness) / (best - fitness),
                1 - np.exp((fitness - best) / (self.theta * best)),
                1 - np.exp((fitness - own_best) / (self.delta * own_best)),
            )


@compiled
def _behave(
    points: Array,
    own_bests: Array,
    best: Array,
    fickleness: Array,
    external: Array,
    internal: Array,
    anarchy_chance: float,
    flight: tuple[float, float, float],
    low: Array,
    high: Array,
    seed: int,
) -> Array:
    stream = open_stream(seed)
    push, own_pull, best_pull = flight
    moved, returned = np.empty(points.shape), np.zeros(low.size)
    for i in range(len(points)):
        if internal[i] > external[i]:  # or else copying always comes first, as it does at the defaults
            for c in range(low.size):
                wandered = gauss(stream, points[i, c], low[c], high[c], 8.0)
                returned[c] = own_bests[i, c] if uniform(stream) < 0.5 else wandered
        for c in range(low.size):
            here, urge = points[i, c], uniform(stream)
            flown = here + (own_pull * uniform(stream) - push) * (own_bests[i, c] - here)
            flown += best_pull * uniform(stream) * (best[c] - here)
            peer, redrawn = own_bests[integer(stream, len(points)), c], uniform_between(stream, low[c], high[c])
            copied = best[c] if uniform(stream) < 0.5 else peer
            # From the last resort up to the first choice.
            value = returned[c] if urge < internal[i] else here
            value = copied if urge < external[i] else value
            value = flown if urge > fickleness[i] else value
            moved[i, c] = redrawn if uniform(stream) < anarchy_chance else value
    return moved
