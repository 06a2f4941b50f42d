"""Members that move one after another, each seeing how the one before it fared."""

from collections.abc import Callable, Generator
from functools import cache
from typing import Any

import numpy as np

from arena.kernels import Array, compiled
from arena.kernels.ledger import count_strays, record
from arena.kernels.objective import CompiledObjective, evaluate

Arguments = tuple[Any, ...]


class Turns:
    """A loop over the members, whose body is two kernels with an evaluation between them.

    A trip through Python for each point costs several times what a benchmark does. So on a compiled objective, the run
    loop takes the turns itself, in compiled code. The search is the same either way.

    Args:
        members: How many turns a round has.
        dimension: How many coordinates a point has.
        move: `move(i, new, *arguments)` writes member i's point to `new`, which has one row.
        judge: `judge(i, new, fitness, *arguments)` learns from that point's fitness.
    """

    def __init__(self, members: int, dimension: int, move: Callable[..., None], judge: Callable[..., None]) -> None:
        self.new = np.empty((1, dimension))
        self._last, self._move, self._judge = members - 1, move, judge
        self._member = 0  # whose point waits in `new`
        self._arguments: tuple[Arguments, Arguments] = (), ()

    def take(self, for_move: Arguments, for_judge: Arguments) -> Generator[Array, Array, None]:
        """Give each member its turn, with these further arguments to the two kernels."""
        self._member, self._arguments = 0, (for_move, for_judge)
        while self._member <= self._last:
            self._move(self._member, self.new, *for_move)
            fitness = yield self.new
            self._judge(self._member, self.new, fitness[0], *for_judge)
            self._member += 1

    def hurry(self, most: int, objective: CompiledObjective, *accounts: Any) -> int:
        """For the run loop: take up to `most` turns, but not the last of the round, and return how many were taken.

        A point waits in `new` before and after. `accounts` are the run's box, ledger, trace, direction and best point.
        """
        if objective.address is None:
            return 0
        first, loop = self._member, _loop(self._move, self._judge)
        stop = min(first + most, self._last)
        call = objective.address, objective.copies, objective.offset
        self._member = loop(first, stop, self.new, *self._arguments, *call, *accounts)
        return self._member - first


@cache
def _loop(move: Callable[..., None], judge: Callable[..., None]) -> Callable[..., int]:
    @compiled
    def take_turns(
        i: int,
        stop: int,
        new: Array,
        for_move: Arguments,
        for_judge: Arguments,
        address: int,
        copies: bool,
        offset: Array,
        box: Array,
        ledger: Array,
        trace: Array,
        direction: float,
        best_point: Array,
    ) -> int:
        fitness, no_violations = np.empty(1), np.empty(0)
        while i < stop and not count_strays(new, box):
            values = evaluate(address, copies, offset, new)
            if record(ledger, trace, values, no_violations, direction, fitness) >= 0:
                for c in range(best_point.size):
                    best_point[c] = new[0, c]
            judge(i, new, fitness[0], *for_judge)
            i += 1
            move(i, new, *for_move)
        return i

    return take_turns
