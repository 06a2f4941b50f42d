"""The BFGS method (C. G. Broyden, R. Fletcher, D. Goldfarb and D. F. Shanno, 1970), on finite differences."""

import numpy as np

from arena.algorithms.hybrid.state import SearchState, Stage
from arena.kernels import Array, Indices

NUDGE = 2e-8  # the step of a finite difference, in the unit cube
_FIRST_STEP = 0.1
_MOST_TRIES = 8
# Heights are divided by the first slope, and held within this so that their products cannot overflow.
_TALLEST = 1e30


def climb(state: SearchState, group: Indices, here: Array, height: float, allowance: float) -> Stage[None]:
    """Go uphill from a point of known fitness, until a step fails, the allowance is spent, or it cannot catch up."""
    stop = state.trials + allowance
    rises, nudges = yield from _differences(state, group, here, height)
    unit = float(np.abs(rises).max())
    if not unit:
        return
    gradient = rises / unit * (NUDGE / nudges)
    inverse = np.eye(group.size) * (_FIRST_STEP / np.linalg.norm(gradient))
    gains = []
    while state.trials < stop:
        open_axes = np.where(gradient > 0, here < 1, here > 0)
        direction = inverse @ (gradient * open_axes) * open_axes
        slope = float(direction @ gradient) * unit / NUDGE
        if not 0 < slope < np.inf:
            return
        there, new_height = yield from _search_line(state, group, here, height, direction, slope)
        gains.append(new_height - height)
        fading = len(gains) > 3 and 10 * sum(gains[-3:]) < min(sum(gains), state.fitness - new_height)
        if fading or gains[-1] <= 1e-15 * abs(height):
            return
        rises, nudges = yield from _differences(state, group, there, new_height)
        if float(np.abs(rises).max()) > _TALLEST * unit:
            return
        new_gradient = rises / unit * (NUDGE / nudges)
        inverse = _updated(inverse, there - here, gradient - new_gradient)
        here, height, gradient = there, new_height, new_gradient


def _differences(state: SearchState, group: Indices, here: Array, height: float) -> Stage[tuple[Array, Array]]:
    nudges = np.maximum(state.grain[group], NUDGE)
    nudges = np.copysign(nudges, state.rng.random(group.size) - 0.5)
    nudges = np.where((here + nudges < 0) | (here + nudges > 1), -nudges, nudges)
    fitness = yield from state.vary(group, here + np.diag(nudges))
    return fitness - height, nudges


def _search_line(
    state: SearchState, group: Indices, here: Array, height: float, direction: Array, slope: float
) -> Stage[tuple[Array, float]]:
    """Fit parabolas to the slope and the latest trial, until one agrees with a trial that gained."""
    best, best_height, length = here, height, 1.0
    for _ in range(_MOST_TRIES):
        trial = np.minimum(np.maximum(here + length * direction, 0.0), 1.0)
        trial_height = yield from state.visit(group, trial)
        if trial_height > best_height:
            best, best_height = trial, trial_height
        elif best_height > height:
            break
        shortfall = 1 - (trial_height - height) / slope / length
        factor = max(0.5 / max(shortfall, 0.05), 0.1)
        if best_height > height and 0.8 < factor < 1.25:
            break
        length *= factor
    return best, best_height


def _updated(inverse: Array, step: Array, fall: Array) -> Array:
    """The inverse curvature, once the gradient has fallen by `fall` over `step`."""
    curvature = step @ fall
    if curvature <= 1e-10 * np.linalg.norm(step) * np.linalg.norm(fall) + _TALLEST**-3:
        return inverse
    projection = np.eye(step.size) - np.outer(step, fall / curvature)
    return projection @ inverse @ projection.T + np.outer(step, step / curvature)
