"""What the run loop knows beyond fitness, for an algorithm that can use it."""

from dataclasses import dataclass

from arena.core.turns import Turns
from arena.kernels import Array


@dataclass(eq=False)
class Hints:
    """The loop keeps it up to date, and an algorithm only reads it, but for `cut_short` and `turns`."""

    # The user's own first points, a row each, which have been evaluated already. There may be none.
    start_points: Array
    start_fitness: Array
    # With constraints, these describe the last batch, which at first is `start_points`. Otherwise they are None.
    merits: Array | None = None  # the objective, negated if it is minimised, feasible or not; it may not be finite
    constraints: Array | None = None  # a row for each point, which is feasible where all are at most 0
    cut_short: bool = False  # set by an algorithm that has planned more evaluations than the budget holds
    turns: Turns | None = None  # set by an algorithm whose turns the loop may take for it
