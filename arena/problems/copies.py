"""Laying copies of a small function side by side."""

from collections.abc import Sequence

import numpy as np

from arena.core import Space


def tile_space(low: Sequence[float], high: Sequence[float], copies: int) -> Space:
    return Space(np.tile(low, copies), np.tile(high, copies))
