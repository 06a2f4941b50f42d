"""Mind evolutionary computation, after C. Sun, Y. Sun and L. Wei."""

from dataclasses import dataclass

import numpy as np
from numpy.random import Generator

from arena.algorithms.operators import pop_size_param, ranking
from arena.core import Algorithm, InputError, Search, Space, param
from arena.kernels import Array, compiled, new_seed, normal, open_stream


@dataclass(frozen=True)
class MindEvolution(Algorithm):
    """Groups search around their own winners, and a weak group that has stopped improving starts afresh.

    The groups with the best winners are superior, and are never dissolved. The others are temporary, and one that
    overtakes a superior group takes its place.

    A stand-in: it follows the original publication, and is not the code behind the published row. The numbers are ours.
    """

    name = "MEC"
    title = "mind evolutionary computation"
    origin = "C. Sun, Y. Sun and L. Wei, 1998 (Mind-evolution-based machine learning, IEEE INES)"
    stand_in = True

    pop_size: int = pop_size_param(50, help="members, a multiple of the groups")
    groups: int = param(10, low=1, high=10_000, help="groups of equal size")
    superior_groups: int = param(5, low=0, high=10_000, help="best groups, which are never dissolved")
    spread: float = param(0.03, low=0.0, high=1.0, help="deviation around a winner, as a share of the range")
    maturity: int = param(5, low=1, high=10_000, help="epochs without a gain that dissolve a temporary group")

    def check(self) -> None:
        if self.pop_size % self.groups:
            raise InputError(f"popSize must be a multiple of groups, so at least {self.groups}, not {self.pop_size}")
        if self.groups < self.superior_groups:
            raise InputError(f"groups must be at least superiorGroups, {self.superior_groups}, not {self.groups}")

    def search(self, space: Space, budget: int, rng: Generator) -> Search:
        members, deviation = self.pop_size // self.groups, self.spread * space.span
        group = np.arange(self.groups)
        winners = space.sample(rng, self.pop_size)
        records = yield winners
        stalls = np.zeros(self.pop_size, np.int64)
        while True:
            order = ranking(records)[: self.groups]
            winners, records, stalls = winners[order], records[order], stalls[order]
            points = space.snap(_scatter(winners, members, deviation, new_seed(rng)))
            for dissolved in np.flatnonzero((group >= self.superior_groups) & (stalls >= self.maturity)):
                records[dissolved] = -np.inf
                points[dissolved * members : (dissolved + 1) * members] = space.sample(rng, members)
            fitness = yield points
            leaders = group * members + fitness.reshape(self.groups, members).argmax(axis=1)
            gains = fitness[leaders] > records
            winners[gains], records[gains] = points[leaders[gains]], fitness[leaders[gains]]
            stalls = np.where(gains, 0, stalls + 1)


@compiled
def _scatter(winners: Array, members: int, deviation: Array, seed: int) -> Array:
    stream = open_stream(seed)
    points = np.empty((len(winners) * members, deviation.size))
    for i in range(len(points)):
        winner = winners[i // members]
        for c in range(deviation.size):
            points[i, c] = winner[c] + deviation[c] * normal(stream)
    return points
