"""The artificial bee hive algorithm."""

from dataclasses import dataclass

import numpy as np
from numpy.random import Generator
from numpy.typing import NDArray

from arena.algorithms.operators import PersonalBests, pop_size_param
from arena.core import Algorithm, Search, Space, param
from arena.kernels import (
    Array,
    Indices,
    clip,
    compiled,
    make_wheel,
    new_seed,
    open_stream,
    power,
    spin,
    uniform,
    uniform_between,
)

Bees = NDArray[np.void]

_NOVICE, _EXPERIENCED, _SEARCHER, _EXPLOITER = range(4)
_BEE = np.dtype(
    [
        ("role", np.int64),
        ("failures", np.int64),
        ("loyalty", np.float64),
        ("earlier_loyalty", np.float64),
        ("stride", np.float64),
        ("turns", np.int64),  # whether it takes a new heading before its next move
    ]
)


@dataclass(frozen=True)
class BeeHive(Algorithm):
    """Bees switch between four roles by how their values compare with the hive's mean and with their own past.

    Novices scout at random or follow the experienced, who also stay near their own best points the more loyal they are.
    Exploiters only stay, and searchers fly along a heading. Following favours the worst dancers, and leads away from
    them as often as towards them. A searcher's step shrinks from one coordinate to the next, so in a long point only
    the first few hundred move. A bee exploits above 1.2 times the mean, which depends on where the values' zero lies.
    """

    name = "ABHA"
    title = "artificial bee hive algorithm"
    origin = "M. Muñoz, J. López and E. Caicedo, 2009; as read by A. Dik, 2024 (MQL5 article 15347)"

    pop_size: int = pop_size_param(10, help="bees")
    max_search_attempts: int = param(10, low=1, high=10_000, help="failures that make a searcher a novice")
    abandonment_rate: float = param(0.1, low=0.0, high=1.0, help="loyalty won or lost in an epoch")
    random_search_probability: float = param(0.1, low=0.0, high=1.0, help="chance that a novice scouts in a coordinate")
    step_size_reduction_factor: float = param(0.99, low=0.0, high=1.0, help="shrinks a searcher's step per coordinate")
    initial_step_size: float = param(0.5, low=0.0, high=10.0, help="a searcher's first step, as a share of the range")

    def search(self, space: Space, budget: int, rng: Generator) -> Search:
        points = space.sample(rng, self.pop_size)
        previous = np.full(self.pop_size, -np.inf)
        own = PersonalBests(points, previous)
        bees, headings = np.zeros(self.pop_size, _BEE), np.zeros(points.shape)
        shrinkage: Array = self.step_size_reduction_factor ** np.arange(space.dimension + 1.0)
        rule = self.max_search_attempts, self.abandonment_rate, self.step_size_reduction_factor, self.initial_step_size
        moves = self.random_search_probability, shrinkage, space.low, space.high
        while True:
            fitness = yield points
            _change_roles(bees, fitness, previous, own.fitness, fitness.sum() / fitness.size, *rule, new_seed(rng))
            own.update(points, fitness)
            previous = fitness
            dances, dancing = _weigh_dances(bees, fitness)
            points = space.snap(
                _fly(bees, headings, points, own.points, make_wheel(dances), dancing, *moves, new_seed(rng))
            )


@compiled
def _change_roles(
    bees: Bees,
    fitness: Array,
    previous: Array,
    own_fitness: Array,
    mean: float,
    patience: int,
    abandonment: float,
    reduction: float,
    first_stride: float,
    seed: int,
) -> None:
    stream = open_stream(seed)
    for i in range(bees.size):
        bee, value = bees[i], fitness[i]
        role, loyalty, record = bee["role"], bee["loyalty"], value > own_fitness[i]
        bee["earlier_loyalty"] = loyalty
        if role == _NOVICE:
            role = _EXPERIENCED if value > mean else _SEARCHER
        elif role == _EXPERIENCED:
            loyalty = 1.0 if record else clip(loyalty + abandonment * np.sign(value - previous[i]), 0.0, 1.0)
            if value > 1.2 * mean:
                role, loyalty = _EXPLOITER, 1.0
            elif value < mean:
                role = _SEARCHER
        elif role == _SEARCHER:
            if value < previous[i]:
                bee["turns"], bee["stride"], bee["failures"] = True, first_stride, bee["failures"] + 1
            if record:
                bee["stride"], bee["failures"] = reduction * bee["stride"], 0
            if bee["failures"] >= patience:
                role = _NOVICE
            elif value > 1.2 * mean:
                role, loyalty = _EXPLOITER, 1.0
        elif record:
            role, loyalty = _EXPERIENCED, 1.0
        elif value < mean:
            loyalty -= abandonment
            if uniform(stream) > loyalty:
                role, loyalty = _SEARCHER, 0.0
        if role == _SEARCHER and bee["role"] != _SEARCHER:
            bee["turns"], bee["stride"], bee["failures"] = True, first_stride, 0
        bee["role"], bee["loyalty"] = role, loyalty


@compiled
def _weigh_dances(bees: Bees, fitness: Array) -> tuple[Array, bool]:
    """The weight with which each bee is followed, and whether any is."""
    lowest = highest = fitness[0]
    for value in fitness:
        lowest, highest = min(lowest, value), max(highest, value)
    weights, first, weighted = np.zeros(bees.size), -1, False
    for i in range(bees.size):
        if bees[i]["role"] == _EXPERIENCED:
            weights[i], first = highest - fitness[i], i if first < 0 else first
            weighted |= weights[i] > 0
    if first >= 0 and not weighted:
        weights[first] = 1.0
    return weights, first >= 0 and lowest < highest


@compiled
def _fly(
    bees: Bees,
    headings: Array,
    points: Array,
    own_bests: Array,
    wheel: Indices,
    dancing: bool,
    scouting: float,
    shrinkage: Array,
    low: Array,
    high: Array,
    seed: int,
) -> Array:
    stream = open_stream(seed)
    moved = np.empty(points.shape)
    for i in range(bees.size):
        bee = bees[i]
        if bee["role"] == _SEARCHER:
            if bee["turns"]:
                for c in range(low.size):
                    headings[i, c] = uniform_between(stream, -1.0, 1.0) * (high[c] - low[c])
            stride = bee["stride"]
            for c in range(low.size):
                moved[i, c] = points[i, c] + stride * shrinkage[c] * headings[i, c]
            bee["turns"], bee["stride"] = False, stride * shrinkage[-1]
        elif bee["role"] == _EXPLOITER:
            for c in range(low.size):
                moved[i, c] = power(stream, own_bests[i, c], low[c], high[c], 30.0)
        else:
            extent, restless = (1.0, 1.0) if bee["role"] == _NOVICE else (1 + scouting, 1 - bee["earlier_loyalty"])
            for c in range(low.size):
                choice, x = extent * uniform(stream), points[i, c]
                scouted = uniform_between(stream, low[c], high[c])
                followed = x + uniform_between(stream, -1.0, 1.0) * (own_bests[spin(stream, wheel), c] - x)
                stayed = power(stream, own_bests[i, c], low[c], high[c], 30.0)
                followed = followed if dancing else scouted
                moved[i, c] = scouted if choice <= scouting else followed if choice <= restless else stayed
    return moved
