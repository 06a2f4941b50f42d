"""Keeping values inside a range and on a step grid."""

import numpy as np

from arena.kernels.lazy import Array, compiled, inlined


@inlined
def clip(value: float, low: float, high: float) -> float:
    """Cut to [low, high]. NaN stays NaN."""
    value = low if value < low else value
    return high if value > high else value


@inlined
def scale(value: float, low: float, high: float, to_low: float, to_high: float) -> float:
    """The linear map of [low, high] onto [to_low, to_high], cut at both ends; the middle if low = high."""
    share = 0.5 if low == high else clip((value - low) / (high - low), 0.0, 1.0)
    return to_low + share * (to_high - to_low)


@inlined
def snap(value: float, low: float, high: float, step: float) -> float:
    """Cut to [low, high] and, unless step is 0, round to the nearest `low + k·step` in range."""
    value = clip(value, low, high)
    if step > 0:
        steps = np.rint((value - low) / step)
        # The margin keeps a last grid point that rounding puts just past `high`, as in 0.1 · 3 > 0.3.
        steps -= low + steps * step > high + 1e-9 * step
        value = clip(low + steps * step, low, high)
    return value


@inlined
def confine(value: float, box: Array, c: int) -> float:
    """`snap` for coordinate c. The rows of `box` are low, high and step; without steps it is faster with two rows."""
    return snap(value, box[0, c], box[1, c], box[2, c] if box.shape[0] > 2 else 0.0)


@compiled
def snap_points(points: Array, box: Array, stepped: bool) -> Array:
    """A snapped copy. The rows of `box` are low, high and step."""
    snapped = np.empty(points.shape)
    for i in range(points.shape[0]):
        for c in range(points.shape[1]):
            snapped[i, c] = snap(points[i, c], box[0, c], box[1, c], box[2, c] if stepped else 0.0)
    return snapped
