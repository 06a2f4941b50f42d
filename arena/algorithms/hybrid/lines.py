"""Searches along one axis at a time."""

import numpy as np

from arena.algorithms.hybrid.expedition import Expedition, Stage, reflect
from arena.kernels import Indices

_FINEST = 1e-13
_LONGEST_STRIDE = 0.25
_FURTHEST_LEAP = 8  # in strides
_IDLE_SWEEPS = 3
_SCAN_POINTS = 12


def scan(expedition: Expedition, group: Indices) -> Stage[None]:
    """Try each axis at places all over its range, and at distances of every scale from the best point."""
    rng = expedition.rng
    for coordinate in rng.permutation(group)[:, np.newaxis]:
        offsets = rng.choice((-0.2, 0.2), _SCAN_POINTS) * 0.01 ** expedition.spread(_SCAN_POINTS)
        places = np.append(expedition.spread(_SCAN_POINTS), reflect(expedition.best[coordinate] + offsets))
        yield from expedition.vary(coordinate, rng.permutation(places)[:, np.newaxis])


def polish(expedition: Expedition, group: Indices, stride: float, allowance: float) -> Stage[None]:
    """Sweep the axes with parabolic steps, each with a stride of its own, until they stall or the allowance is spent.

    After the first sweep, each takes the half of the axes that have gained most of late.
    """
    axes = expedition.rng.permutation(group)[:, np.newaxis]
    strides = [stride] * group.size
    promise = np.zeros(group.size)
    chosen = np.arange(group.size)
    stop, idle = expedition.left - allowance, 0
    while idle < _IDLE_SWEEPS:
        at_start = expedition.fitness
        for k in chosen.tolist():
            if expedition.left <= stop:
                return
            before = expedition.fitness
            strides[k] = yield from _step(expedition, axes[k], strides[k])
            promise[k] = max(expedition.fitness - before, promise[k] / 8)
        gained = expedition.fitness > at_start
        idle = 0 if gained else idle + 1
        chosen = np.argsort(-promise, kind="stable")[: (group.size + 1) // 2 if gained else None]


def _step(expedition: Expedition, axis: Indices, stride: float) -> Stage[float]:
    """Probe twice, try the top of the parabola, and return the next stride."""
    coordinate = axis.item()
    here, height = expedition.best.item(coordinate), expedition.fitness
    stride = min(max(stride, expedition.grain.item(coordinate), _FINEST), _LONGEST_STRIDE)
    first = stride if expedition.rng.random() < 0.5 else -stride
    if not 0 <= here + first <= 1:
        first = -first
    second = -first if 0 <= here - first <= 1 else 2 * first
    fitness = yield from expedition.vary(axis, np.array([[here + first], [here + second]]))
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
        yield from expedition.vary(axis, np.array([[target]]))
    return max(abs(expedition.best.item(coordinate) - here) / 2, stride / 4)
