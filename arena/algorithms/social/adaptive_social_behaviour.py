"""Adaptive social behaviour optimisation."""

import math
from collections.abc import Generator, Iterable
from dataclasses import dataclass
from itertools import count
from typing import NamedTuple

import numpy as np

from arena.algorithms.operators import pop_size_param, ranking
from arena.core import Algorithm, Search, Space, param
from arena.kernels import Array, compiled, exp, gauss, inlined, new_seed, open_stream, snap

_LARGEST_GAIN = 1e100


class _Members(NamedTuple):
    points: Array
    recorded: Array
    own_bests: Array
    own_fitness: Array
    gains: Array  # towards the leader, the member's own best point and its neighbours

    def best_first(self, size: int) -> "_Members":
        order = ranking(self.recorded)[:size]
        return _Members(*(field[order] for field in self))


@dataclass(frozen=True)
class AdaptiveSocialBehaviour(Algorithm):
    """A member moves towards the leader, its own best point and its three neighbours in value, by gains that mutate.

    Several populations take short turns, and then the best of them all run to the end. The leader starts at the origin,
    so the first population contracts towards it, and the origin is evaluated in place of each epoch's winner. The
    published table calls this ASBO; its runs each began from the leader of the run before, while ours start afresh.
    The result is the best point of the whole run, not the last leader. Guard: a gain is held below 1e100.
    """

    name = "ASBO-social"
    title = "adaptive social behaviour optimisation"
    origin = "M. K. Singh, 2013; as read by A. Dik, 2024 (MQL5 article 15329)"

    pop_size: int = pop_size_param(50, low=4, help="members of a population")
    num_pop: int = param(5, low=1, high=1000, help="populations that take turns")
    epochs_for_pop: int = param(10, low=1, high=10_000, help="epochs in a population's turn")

    def search(self, space: Space, budget: int, rng: np.random.Generator) -> Search:
        size = self.pop_size
        leader = np.zeros(space.dimension)

        def evolve(members: _Members, epochs: Iterable[int]) -> Generator[Array, Array, _Members]:
            nonlocal leader
            leader_fitness = -np.inf
            for _ in epochs:
                points, recorded, own_bests, own_fitness, gains = members
                _move(points, recorded, own_bests, gains, leader, space.low, space.high, space.step, new_seed(rng))
                batch = points.copy()
                batch[0] = 0.0
                fitness = yield batch
                if fitness.max() > leader_fitness:
                    leader, leader_fitness = space.snap(batch[fitness.argmax()]), fitness.max()
                gained = fitness > own_fitness
                own_bests[gained], own_fitness[gained] = batch[gained], fitness[gained]
                members = members._replace(recorded=fitness).best_first(size)
            return members

        elite: list[_Members] = []
        for _ in range(self.num_pop):
            points = space.sample(rng, size)
            fresh = _Members(points, np.zeros(size), points.copy(), np.full(size, -np.inf), rng.random((size, 3)))
            elite.append((yield from evolve(fresh, range(self.epochs_for_pop))))
            elite = [_Members(*map(np.concatenate, zip(*elite, strict=True))).best_first(size)]
        yield from evolve(elite[0], count())


@inlined
def _closest(recorded: Array, member: int, first: int, second: int) -> int:
    """The other member whose value is closest to this one's, leaving out two more."""
    closest, least = 0, np.inf
    for j in range(recorded.size):
        gap = abs(recorded[j] - recorded[member])
        if gap < least and j != member and j != first and j != second:
            closest, least = j, gap
    return closest


@compiled
def _move(
    points: Array,
    recorded: Array,
    own_bests: Array,
    gains: Array,
    leader: Array,
    low: Array,
    high: Array,
    step: Array,
    seed: int,
) -> None:
    stream = open_stream(seed)
    wide_rate, narrow_rate = 1 / math.sqrt(2 * math.sqrt(low.size)), 1 / math.sqrt(2 * low.size)
    moved = np.empty(low.size)
    for i in range(1, len(points)):
        for g in range(3):
            drift = wide_rate * gauss(stream, 0.0, -1.0, 1.0, 1.0) + narrow_rate * gauss(stream, 0.0, -1.0, 1.0, 8.0)
            gains[i, g] = min(gains[i, g] * exp(drift), _LARGEST_GAIN)
        first = _closest(recorded, i, i, i)
        second = _closest(recorded, i, first, i)
        third = _closest(recorded, i, first, second)
        for c in range(low.size):
            x, centre = points[i, c], (points[first, c] + points[second, c] + points[third, c]) / 3
            moved[c] = (
                x + gains[i, 0] * (leader[c] - x) + gains[i, 1] * (own_bests[i, c] - x) + gains[i, 2] * (centre - x)
            )
        for c in range(low.size):
            points[i, c] = snap(moved[c], low[c], high[c], step[c])
