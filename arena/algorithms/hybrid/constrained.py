"""Sequential quadratic programming on finite differences (S.-P. Han, 1977; M. J. D. Powell, 1978).

Each quadratic programme is solved as a least-distance problem (C. L. Lawson and R. J. Hanson, 1974).
"""

from collections.abc import Callable

import numpy as np

from arena.algorithms.hybrid.quasi_newton import NUDGE
from arena.algorithms.hybrid.state import SearchState, Stage
from arena.kernels import Array

Measure = Callable[[Array], Stage[Array | None]]

_MARGIN = 1e-11  # how far inside each constraint it aims, in the unit cube
_LEAST_GAIN = 1e-11
_SETTLING_STEP = 0.02
_MOST_CORRECTIONS = 2
_MOST_TRIES = 6
_LARGEST_VALUE = 1e100
# How much of the violation a step must remove. Where the linear model can't do it, the next share is tried.
_SHARES = (1.0, 0.5, 0.1, 0.01, 0.0)


def restart_within_constraints(state: SearchState) -> Stage[None]:
    """Climb from the best point and then from random ones, for as long as the problem seems smooth."""
    free, size = state.free, state.continuous.size
    allowance = min((0.9 if size == free.size else 0.2) * state.left, 100 * size + 0.1 * state.left)
    stop, start = state.trials + allowance, state.best[free]
    credit = min(state.left // (40 * size), 3)  # how many more climbs may fail than succeed
    while credit >= 0 and state.trials + 3 * size < stop:
        credit += 1 if (yield from climb_within_constraints(state, start, 60 * size)) else -1
        start = state.rng.random(free.size)


def climb_within_constraints(state: SearchState, start: Array, allowance: float) -> Stage[bool]:
    """From a place for each free coordinate, move the continuous ones to a local optimum, and say if slopes helped."""
    stop, moving = state.trials + allowance, state.grain[state.free] == 0
    assert state.hints.constraints is not None
    count = state.hints.constraints.shape[1]  # a user's function may return more later

    def measure(places: Array) -> Stage[Array | None]:
        trials = np.tile(start, (len(places), 1))
        trials[:, moving] = places
        return _costs_and_constraints(state, trials, count)

    # Only the fitness of a known point is kept, so it starts a hair away.
    here = start[moving] + _nudges(start[moving]) * state.rng.random() / 100
    first = yield from measure(np.vstack([here, here + np.diag(_nudges(here))]))
    if first is None or not np.ptp(first[:, 0]):
        return False
    model, moves = _Model(here, first[0], first[1:]), 0
    while state.trials < stop and model.plan():
        if model.gain_in_sight < _LEAST_GAIN or model.is_outdone(-state.fitness):
            return True
        if (reached := (yield from _search_line(model, measure))) is None:
            break
        here, values = reached
        if (nudged := (yield from measure(here + np.diag(_nudges(here))))) is None:
            break
        model.move(here, values, nudged)
        moves += 1
    return moves > 2


def _search_line(model: "_Model", measure: Measure) -> Stage[tuple[Array, Array] | None]:
    """A better place and its values. A step that curved constraints spoil is first corrected, and then shortened."""
    step, length = model.step, 1.0
    for _ in range(_MOST_TRIES):
        there, best, best_gain = model.here + length * step, None, -np.inf
        for _ in range(1 + _MOST_CORRECTIONS):
            there = np.clip(there, 0, 1)
            if (found := (yield from measure(there[np.newaxis]))) is None:
                break
            if (gain := model.gain(found[0])) <= best_gain:
                break
            best, best_gain = (there, found[0]), gain
            if (corrected := model.corrected(there, found[0])) is None:
                break
            there = corrected
        if best_gain > 0.01 * length * model.gain_in_sight:
            return best
        length *= max(0.5 / (1 - best_gain / length / model.gain_in_sight), 0.1)
    return None


class _Model:
    """A quadratic cost within linear constraints. Values are the cost and then the constraints, all to be low."""

    def __init__(self, here: Array, values: Array, nudged: Array) -> None:
        slopes = (nudged - values) / _nudges(here)[:, np.newaxis]
        lengths = np.linalg.norm(slopes, axis=0)
        self._units = np.where(lengths > 0, lengths, 1.0)
        self.here, self._values, self._slopes = here, values / self._units, slopes / self._units
        self._curvature = np.eye(here.size)
        self._penalties = np.zeros(values.size - 1)

    def plan(self) -> bool:
        """Find the next step, if there is one."""
        if (solution := _best_step(self.here, self._values, self._slopes, self._curvature)) is None:
            return False
        self.step, self._multipliers = solution
        self._penalties = np.maximum(1.5 * self._multipliers, (self._penalties + 1.5 * self._multipliers) / 2)
        self.gain_in_sight = self._merit(self._values) - self._merit(self._values + self.step @ self._slopes)
        return True

    def gain(self, values: Array) -> float:
        return self._merit(self._values) - self._merit(values / self._units)

    def is_outdone(self, least_cost: float) -> bool:
        """Whether it is settling at a cost that has been beaten."""
        settling = np.abs(self.step).max() < _SETTLING_STEP
        return bool(settling and self._values[0] - 10 * self.gain_in_sight > least_cost / self._units[0])

    def corrected(self, there: Array, values: Array) -> Array | None:
        """The nearest place at which the constraints that are broken there would hold; None if none is."""
        if (values[1:] <= 0).all():
            return None
        level = self._slopes * (np.arange(values.size) > 0)
        solution = _best_step(there, values / self._units, level, self._curvature)
        return None if solution is None else there + solution[0]

    def move(self, there: Array, values: Array, nudged: Array) -> None:
        slopes = (nudged - values) / _nudges(there)[:, np.newaxis] / self._units
        rise = (slopes - self._slopes) @ np.append(1, self._multipliers)
        self._curvature = _updated(self._curvature, there - self.here, rise)
        self.here, self._values, self._slopes = there, values / self._units, slopes

    def _merit(self, values: Array) -> float:
        return float(values[0] + self._penalties @ np.maximum(values[1:], 0))


def _costs_and_constraints(state: SearchState, trials: Array, count: int) -> Stage[Array | None]:
    """A row for each trial; None if one of them was known already, or has no usable value."""
    before, hints = state.memory.asked, state.hints
    for points in state.vary(state.free, trials):
        all_new = state.memory.asked - before == len(trials)
        yield points
    if not all_new or hints.merits is None or hints.constraints is None or hints.constraints.shape[1] != count:
        return None
    values = np.column_stack([-hints.merits, hints.constraints])[: len(trials)]
    return values if (np.abs(values) < _LARGEST_VALUE).all() else None


def _nudges(here: Array) -> Array:
    return np.where(here < 0.5, NUDGE, -NUDGE)


def _best_step(here: Array, values: Array, slopes: Array, curvature: Array) -> tuple[Array, Array] | None:
    """The least of the quadratic model within the box and the linear constraints, and the constraints' multipliers."""
    from scipy.optimize import nnls

    variances, axes = np.linalg.eigh(curvature)
    root = axes / np.sqrt(np.maximum(variances, 1e-12 * variances[-1]))
    newton = -root @ (slopes[:, 0] @ root)
    normals = np.vstack([slopes[:, 1:].T, np.eye(here.size), -np.eye(here.size)])
    rows = normals @ root
    lengths = np.linalg.norm(rows, axis=1) + 1e-100
    excess = values[1:] + _MARGIN * np.linalg.norm(slopes[:, 1:], axis=0)
    target = np.append(np.zeros(here.size), 1.0)
    for share in _SHARES:
        gaps = (np.concatenate([np.minimum(excess, share * excess), here - 1, -here]) + normals @ newton) / lengths
        scale = max(gaps.max(), 1e-30)
        system = np.vstack([-rows.T / lengths, np.maximum(gaps / scale, -1e30)])
        try:
            weights, miss = nnls(system, target)
        except RuntimeError:  # it went round in circles
            continue
        if miss > 1e-5:
            multipliers = weights * scale / miss**2 / lengths
            return newton - root @ (multipliers @ rows), multipliers[: len(excess)]
    return None


def _updated(curvature: Array, step: Array, rise: Array) -> Array:
    """The BFGS update, once the gradient has risen by `rise` over `step`, damped so that it stays positive definite."""
    expected = curvature @ step
    planned, found = step @ expected, step @ rise
    if not planned > 0:
        return curvature
    if found < 0.2 * planned:
        rise = expected + (rise - expected) * 0.8 * planned / (planned - found)
    return curvature + np.outer(rise, rise / (step @ rise)) - np.outer(expected, expected / planned)
