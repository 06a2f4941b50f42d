"""Several uniform draws from one random word, for loops that do little else than draw."""

import numpy as np

from arena.kernels import Stream, inlined
from arena.kernels.bits import from_bits
from arena.kernels.draws import word

_BITS_OF_ONE = np.float64(1).view(np.uint64)
_MANTISSA = 52


@inlined
def uniform_pair(stream: Stream) -> tuple[float, float]:
    """Two independent draws on [0, 1), of 32 bits each."""
    bits = word(stream)
    return _fraction(bits, 0, 32), _fraction(bits, 32, 32)


@inlined
def uniform_triple(stream: Stream) -> tuple[float, float, float]:
    """Three independent draws on [0, 1), of 21 bits each."""
    bits = word(stream)
    return _fraction(bits, 0, 21), _fraction(bits, 21, 21), _fraction(bits, 42, 21)


@inlined
def _fraction(bits: np.uint64, start: int, width: int) -> float:
    """`width` bits, from bit `start` upwards, as a binary fraction."""
    field = (bits >> np.uint64(start)) & np.uint64((1 << width) - 1)
    return from_bits(np.uint64(field << np.uint64(_MANTISSA - width) | _BITS_OF_ONE)) - 1.0
