"""A population that is dealt into groups, each of which remembers one point."""

import numpy as np
from numpy.typing import NDArray

from arena.algorithms.operators.memory import PersonalBests
from arena.kernels import Array


class GroupBests:
    """The best point of each group. Row i of a batch belongs to group i mod the number of groups."""

    def __init__(self, starts: Array) -> None:
        """`starts` has a point for each group, which is not evaluated: any offer replaces it."""
        self._bests = PersonalBests(starts, np.full(len(starts), -np.inf))
        self.points = self._bests.points

    def update(self, points: Array, fitness: Array) -> NDArray[np.bool_]:
        """Returns which groups moved. Only a strict gain moves one."""
        before, groups = self._bests.fitness.copy(), len(self.points)
        for first in range(0, len(points), groups):
            self._bests.update(points[first : first + groups], fitness[first : first + groups])
        return self._bests.fitness > before
