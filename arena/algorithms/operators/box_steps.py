"""Steps that are measured in shares of each coordinate's range."""

import numpy as np

from arena.core import Space
from arena.kernels import Array, compiled, new_seed, open_stream, uniform_between

_NARROWEST = 1e-300


def box_of(space: Space) -> Array:
    """What a kernel needs to `confine` a coordinate: the rows low and high, and step if there are steps."""
    return np.stack([space.low, space.high, space.step] if space.stepped else [space.low, space.high])


def inverse_spans(space: Space) -> Array:
    """What turns an offset into a share of the range. It is finite for a fixed coordinate, where offsets are 0."""
    return 1 / np.maximum(space.span, _NARROWEST)


def diagonal(space: Space) -> float:
    """The length of the box's diagonal, to divide by: 1 if the box is a point."""
    return float(np.linalg.norm(space.span)) or 1.0


def uniform_steps(centres: Array, share: float, space: Space, rng: np.random.Generator) -> Array:
    """A snapped point for each centre, uniform within `share` of the range on either side."""
    return space.snap(_jitter(centres, share * space.span, new_seed(rng)))


@compiled
def _jitter(centres: Array, reach: Array, seed: int) -> Array:
    stream = open_stream(seed)
    points = np.empty(centres.shape)
    for i in range(len(centres)):
        for c in range(reach.size):
            points[i, c] = centres[i, c] + reach[c] * uniform_between(stream, -1.0, 1.0)
    return points
