"""What the run loop knows beyond fitness, for an algorithm that can use it."""

from dataclasses import dataclass

from arena.kernels import Array


@dataclass(eq=False)
class Hints:
    """The loop keeps it up to date, and an algorithm only reads it."""

    # The user's own first points, a row each, which have been evaluated already. There may be none.
    start_points: Array
    start_fitness: Array
    # With constraints, these describe the last batch, which at first is `start_points`. Otherwise they are None.
    merits: Array | None = None  # the objective, negated if it is minimised, feasible or not; it may not be finite
    constraints: Array | None = None  # a row for each point, which is feasible where all are at most 0
