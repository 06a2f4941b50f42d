"""The grey wolf optimizer."""

from dataclasses import dataclass

from numpy.random import Generator

from arena.algorithms.operators import ElitePool, pop_size_param
from arena.algorithms.operators.encircling import encircle
from arena.algorithms.operators.schedule import progress
from arena.core import Algorithm, Search, Space
from arena.kernels import new_seed

_LEADERS = 3


@dataclass(frozen=True)
class GreyWolf(Algorithm):
    """Wolves scatter around the mean of the three best points so far, ever more closely.

    The scatter about a leader L is in proportion to `|2 U L - x|`, which vanishes only at the origin: the pack
    converges fast there, and elsewhere only as the run ends. A new point always replaces the wolf.
    """

    name = "GWO"
    title = "grey wolf optimizer"
    origin = "S. Mirjalili, S. M. Mirjalili and A. Lewis, 2014"

    pop_size: int = pop_size_param(30, low=_LEADERS, help="wolves")

    def search(self, space: Space, budget: int, rng: Generator) -> Search:
        points = space.sample(rng, self.pop_size)
        leaders = ElitePool(_LEADERS, points, (yield points))
        for elapsed in progress(self.iterations(budget)):
            points = space.snap(encircle(points, leaders.points, 2 * (1 - elapsed), new_seed(rng)))
            leaders.offer(points, (yield points))
