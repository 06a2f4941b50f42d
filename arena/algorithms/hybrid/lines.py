"""Searches along one axis at a time."""

import numpy as np

from arena.algorithms.hybrid.grouping import ROUNDING
from arena.algorithms.hybrid.state import SearchState, Stage, reflect
from arena.kernels import Indices

_FINEST = 1e-13
_LONGEST_STRIDE = 0.25
_FURTHEST_LEAP = 8  # in strides
_IDLE_SWEEPS = 3
_SCAN_POINTS = 12
_BUDGET_A_LEAP = 400


def scan(state: SearchState, group: Indices) -> Stage[None]:
    """Try each axis at places all over its range, and at distances of every scale from the best point."""
    rng = state.rng
    for coordinate in rng.permutation(group)[:, np.newaxis]:
        offsets = rng.choice((-0.2, 0.2), _SCAN_POINTS) * 0.01 ** state.spread(_SCAN_POINTS)
        places = np.append(state.spread(_SCAN_POINTS), reflect(state.best[coordinate] + offsets))
        yield from state.vary(coordinate, rng.permutation(places)[:, np.newaxis])


def leaps_gain(state: SearchState) -> Stage[bool]:
    """Whether a long step along one axis can beat a local optimum. Where all coordinates interact, it seldom does."""
    before = state.fitness
    for axis in np.resize(
        state.rng.permutation(state.free), (min(2 * state.free.size, state.left // _BUDGET_A_LEAP), 1)
    ):
        yield from state.vary(axis, (state.best[axis] + 0.1 + 0.8 * state.spread(_SCAN_POINTS)[:, np.newaxis]) % 1)
        if state.fitness - before > ROUNDING * abs(before):
            return True
    return False


def polish(state: SearchState, group: Indices, stride: float, allowance: float) -> Stage[None]:
    """Sweep the axes with parabolic steps, each with a stride of its own, until they stall or the allowance is spent.

    After the first sweep, each takes the half of the axes that have gained most of late.
    """
    axes = state.rng.permutation(group)[:, np.newaxis]
    strides = [stride] * group.size
    promise = np.zeros(group.size)
    chosen = np.arange(group.size)
    stop, idle = state.trials + allowance, 0
    while idle < _IDLE_SWEEPS:
        at_start = state.fitness
        for k in chosen.tolist():
            if state.trials >= stop:
                return
            before = state.fitness
            strides[k] = yield from _step(state, axes[k], strides[k])
            promise[k] = max(state.fitness - before, promise[k] / 8)
        gained = state.fitness > at_start
        idle = 0 if gained else idle + 1
        chosen = np.argsort(-promise, kind="stable")[: (group.size + 1) // 2 if gained else None]


def _step(state: SearchState, axis: Indices, stride: float) -> Stage[float]:
    """Probe twice, try the top of the parabola, and return the next stride."""
    coordinate = axis.item()
    if state.space.unordered[coordinate]:  # options have no slope, so it tries others
        yield from state.vary(axis, state.spread(3)[:, np.newaxis])
        return stride
    here, height = state.best.item(coordinate), state.fitness
    stride = min(max(stride, state.grain.item(coordinate), _FINEST), _LONGEST_STRIDE)
    first = stride if state.rng.random() < 0.5 else -stride
    if not 0 <= here + first <= 1:
        first = -first
    second = -first if 0 <= here - first <= 1 else 2 * first
    fitness = yield from state.vary(axis, np.array([[here + first], [here + second]]))
    first_rise, second_rise = fitness.item(0) - height, fitness.item(1) - height
    scale = max(abs(first_rise), abs(second_rise))
    if not scale:
        return 3 * stride

    first_slope, second_slope = first_rise / scale / first, second_rise / scale / second
    bend = (second_slope - first_slope) / (second - first)
    if bend < 0:
        leap = (first - first_slope / bend) / 2
    else:
        leap = 3 * (first if first_rise > second_rise else second) * (max(first_rise, second_rise) > 0)
    leap = min(max(leap, -_FURTHEST_LEAP * stride), _FURTHEST_LEAP * stride)
    target = min(max(here + leap, 0.0), 1.0)
    if abs(target - here) > _FINEST:
        yield from state.vary(axis, np.array([[target]]))
    return max(abs(state.best.item(coordinate) - here) / 2, stride / 4)
