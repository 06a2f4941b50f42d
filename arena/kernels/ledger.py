"""The run loop's passes over a batch, compiled so that a batch of one point costs next to nothing."""

import math

import numpy as np

from arena.kernels.bounds import clip
from arena.kernels.lazy import Array, compiled

# The places in a ledger.
USED, BEST_RANK, BEST_FITNESS, BEST_VALUE, BEST_VIOLATION, WORST_SENT, TRACED = range(7)

# Points are compared by rank, and within a rank by fitness.
_NOT_A_NUMBER, _WORST_INFINITY, _INFEASIBLE, _FEASIBLE = range(4)

# Fitness is held within this, so that algorithms can add and subtract it without overflow.
LARGEST_FITNESS = 1e300
# With constraints, feasible points get a fitness within this and infeasible ones below it, so that the order between
# two points never depends on what was seen before.
_FEASIBLE_LIMIT = 1e100


def new_ledger() -> Array:
    return np.array([0, _NOT_A_NUMBER, -math.inf, math.nan, 0, math.inf, 0])


@compiled
def count_strays(points: Array, box: Array) -> int:
    """How many coordinates are NaN or outside the box, whose first rows are low and high."""
    strays = 0
    for i in range(points.shape[0]):
        for c in range(points.shape[1]):
            strays += not ((points[i, c] >= box[0, c]) & (points[i, c] <= box[1, c]))
    return strays


@compiled
def record(ledger: Array, trace: Array, values: Array, violations: Array, direction: float, fitness: Array) -> int:
    """Enter a batch, fill `fitness` with what the algorithm is sent, and return the row of a new best point, or -1.

    The rows of `trace` are the evaluations at which to note the best value, and the values noted. `violations` is
    empty for a problem without constraints.
    """
    constrained = violations.size > 0
    limit = _FEASIBLE_LIMIT if constrained else LARGEST_FITNESS
    best_row = -1
    for i in range(values.size):
        merit = direction * values[i]
        violation = violations[i] if constrained else 0.0
        sent = clip(merit, -limit, limit)
        if math.isnan(merit):
            rank, merit = _NOT_A_NUMBER, -math.inf
        elif merit == -math.inf:
            rank = _WORST_INFINITY
        elif violation > 0:
            rank, merit = _INFEASIBLE, -violation
            sent = -limit * (2 + min(violation, limit))
        else:
            rank = _FEASIBLE

        if math.isfinite(values[i]):
            fitness[i] = sent
            ledger[WORST_SENT] = min(ledger[WORST_SENT], sent)
        else:
            fitness[i] = math.nan

        if rank > ledger[BEST_RANK] or (rank == ledger[BEST_RANK] and merit > ledger[BEST_FITNESS]):
            best_row = i
            ledger[BEST_RANK], ledger[BEST_FITNESS] = rank, merit
            ledger[BEST_VALUE], ledger[BEST_VIOLATION] = values[i], violation

        ledger[USED] += 1
        place = int(ledger[TRACED])
        if place < trace.shape[1] and ledger[USED] == trace[0, place]:
            trace[1, place] = ledger[BEST_VALUE] if ledger[BEST_VIOLATION] == 0 else math.nan
            ledger[TRACED] += 1

    # Until a finite value has been seen there is no worst to be just below, so go below all that may come.
    worst = ledger[WORST_SENT] if math.isfinite(ledger[WORST_SENT]) else -LARGEST_FITNESS
    for i in range(values.size):
        if math.isnan(fitness[i]):
            fitness[i] = worst - max(abs(worst) * 1e-9, 1e-300)
    return best_row
