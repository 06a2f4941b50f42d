"""A curve in one line of text."""

import math
from collections.abc import Sequence

import numpy as np

from arena.kernels import Array
from arena.rating.convergence import suits_log_scale

BLOCKS = "▁▂▃▄▅▆▇█"
ASCII_BLOCKS = "_.-:=+*#"


def sparkline(values: Sequence[float], width: int, low: float = 0.0, high: float = 1.0, blocks: str = BLOCKS) -> str:
    """`width` characters on the scale from low to high, each the last value of its stretch; NaN leaves a gap."""
    if not len(values):
        return " " * width
    letters = []
    for column in range(1, width + 1):
        value = values[math.ceil(column * len(values) / width) - 1]
        share = (min(max(value, low), high) - low) / (high - low) if high > low else 0.5
        letters.append(" " if math.isnan(value) else blocks[min(int(share * len(blocks)), len(blocks) - 1)])
    return "".join(letters)


def shares_of(values: Array, among: Array) -> Array:
    """Raw values on the scale from the lowest finite one of `among` to the highest, logarithmic if that suits."""
    if suits_log_scale([among]):
        floor = among[among > 0].min()
        values, among = np.log(np.maximum(values, floor)), np.log(np.maximum(among, floor))
    halves = among[np.isfinite(among)] / 2  # whose differences can't overflow
    low, high = (halves.min(), halves.max()) if len(halves) else (0.0, 0.0)
    return (values / 2 - low) / (high - low) if high > low else np.where(np.isnan(values), np.nan, 0.5)
