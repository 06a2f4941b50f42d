"""Evolution of social groups."""

from dataclasses import dataclass

import numpy as np
from numpy.random import Generator

from arena.algorithms.operators import pop_size_param
from arena.algorithms.operators.group_bests import GroupBests
from arena.core import Algorithm, InputError, Search, Space, param
from arena.core.limits import MAX_POPULATION
from arena.kernels import Array, compiled, integer, new_seed, open_stream, power

_LARGEST_RADIUS = 0.5


@dataclass(frozen=True)
class SocialGroups(Algorithm):
    """Each group searches around its best point, in a radius that widens for as long as it finds nothing better.

    One member of each group is instead a mosaic, whose coordinates are copied from the centres of random groups, good
    or bad. At the defaults that is half of all the points. The best point overall plays no part.
    """

    name = "ESG"
    title = "evolution of social groups"
    origin = "A. Dik, 2024 (MQL5 article 14136)"

    pop_size: int = pop_size_param(200, help="members of all the groups")
    groups: int = param(100, low=1, high=MAX_POPULATION, help="groups")
    group_radius: float = param(0.1, low=0.0, high=1.0, help="radius after a gain, as a share of the range")
    expansion_ratio: float = param(2.0, low=0.0, high=100.0, help="factor on the radius after an epoch with no gain")
    power: float = param(10.0, low=0.0, high=100.0, help="exponent of a step's share of the radius; more is narrower")

    def check(self) -> None:
        if self.pop_size < self.groups:
            raise InputError(f"popSize must be at least {self.groups} (groups), not {self.pop_size}")

    def search(self, space: Space, budget: int, rng: Generator) -> Search:
        rule = self.power, space.low, space.high
        centres = GroupBests(space.sample(rng, self.groups))
        radii, mosaics = np.full(self.groups, self.group_radius), 0
        while True:
            points = space.snap(_populate(centres.points, radii, self.pop_size, mosaics, *rule, new_seed(rng)))
            gained = centres.update(points, (yield points))
            radii = np.minimum(np.where(gained, self.group_radius, radii * self.expansion_ratio), _LARGEST_RADIUS)
            mosaics = self.groups


@compiled
def _populate(
    centres: Array, radii: Array, count: int, mosaics: int, exponent: float, low: Array, high: Array, seed: int
) -> Array:
    stream = open_stream(seed)
    points = np.empty((count, low.size))
    for i in range(mosaics):
        for c in range(low.size):
            points[i, c] = centres[integer(stream, len(centres)), c]
    for i in range(mosaics, count):
        group = i % len(centres)
        for c in range(low.size):
            centre, reach = centres[group, c], radii[group] * (high[c] - low[c])
            points[i, c] = power(stream, centre, max(low[c], centre - reach), min(high[c], centre + reach), exponent)
    return points
