"""Random draws for compiled loops.

The generator is SplitMix64 (G. Steele, D. Lea and C. Flood, 2014), whose state is a counter, and no draw branches. So a
loop that makes the same draws in every pass, and only then chooses between them, is vectorised.
"""

import math
from typing import Any

import numpy as np

from arena.kernels.bits import from_bits
from arena.kernels.elementary import cos, log, raise_to, sin, small_sin
from arena.kernels.lazy import Array, compiled, inlined, intrinsic

Stream = Any  # a pointer to the counter, valid inside the compiled function that opened it

_GOLDEN, _MIX_1, _MIX_2 = np.uint64(0x9E3779B97F4A7C15), np.uint64(0xBF58476D1CE4E5B9), np.uint64(0x94D049BB133111EB)
_BITS_OF_ONE = np.float64(1).view(np.uint64)
_WIDEST_GAUSS = 8.583864105157389


def new_seed(rng: np.random.Generator) -> int:
    """A seed from the run's generator, for one call of a compiled function."""
    return int(rng.bit_generator.random_raw()) >> 1


@intrinsic
def open_stream(_typing_context: Any, seed: Any) -> Any:
    """`open_stream(seed)`: the counter lives on the stack, where LLVM can move it into a register."""
    from numba import types
    from numba.core import cgutils

    def emit(_context: Any, builder: Any, _signature: Any, arguments: Any) -> Any:
        return cgutils.alloca_once_value(builder, arguments[0])

    return types.CPointer(types.uint64)(types.int64), emit


@inlined
def word(stream: Stream) -> np.uint64:
    """64 random bits."""
    stream[0] += _GOLDEN
    bits = stream[0]
    bits = (bits ^ (bits >> np.uint64(30))) * _MIX_1
    bits = (bits ^ (bits >> np.uint64(27))) * _MIX_2
    return bits ^ (bits >> np.uint64(31))


@inlined
def _fraction(bits: np.uint64) -> float:
    """The bits as binary places."""
    return from_bits((bits >> np.uint64(12)) | _BITS_OF_ONE) - 1.0


@inlined
def uniform(stream: Stream) -> float:
    """Uniform on [0, 1)."""
    return _fraction(word(stream))


@inlined
def uniform_between(stream: Stream, low: float, high: float) -> float:
    return low + (high - low) * uniform(stream)


@inlined
def integer(stream: Stream, count: int) -> int:
    """Uniform on 0..count - 1, for a count below 2³¹."""
    return int(np.int64(((word(stream) >> np.uint64(32)) * np.uint64(np.uint32(count))) >> np.uint64(32)))


@inlined
def sign(stream: Stream) -> float:
    """-1 or 1, with equal odds."""
    return -1.0 if np.int64(word(stream)) < 0 else 1.0


@inlined
def normal(stream: Stream) -> float:
    """Standard normal, by the exact transform of G. Box and M. Muller (1958).

    One word serves: 40 bits for the radius, which reaches 7.4, and 24 for the angle.
    """
    radius, turn = _polar(word(stream))
    return radius * small_sin(math.pi * turn - math.pi * (0.5 - 2.0**-25))


@inlined
def fill_normal(stream: Stream, draws: Array, count: int) -> None:
    """As `normal`, in half the time, for the first `count` of `draws`. It writes in twos, so leave room for that."""
    for pair in range((count + 1) // 2):
        radius, turn = _polar(word(stream))
        angle = 2 * math.pi * (turn + 2.0**-25)
        draws[2 * pair], draws[2 * pair + 1] = radius * sin(angle), radius * cos(angle)


@inlined
def _polar(bits: np.uint64) -> tuple[float, float]:
    """The radius of a pair of standard normals, and a uniform draw for their angle."""
    radius = math.sqrt(-2 * log(1 - _fraction(bits >> np.uint64(24) << np.uint64(24))))
    return radius, _fraction(bits << np.uint64(40))


@inlined
def gauss(stream: Stream, centre: float, low: float, high: float, sigmas: float) -> float:
    """A two-sided normal around `centre`, on which each end of [low, high] is `sigmas` deviations away.

    A draw that would pass an end is spread uniformly over its side.
    """
    deviate, spare = normal(stream), uniform(stream)
    share = abs(deviate) * (1 / min(sigmas, _WIDEST_GAUSS))
    share = share if share < 1 else spare
    return centre + share * ((high if deviate >= 0 else low) - centre)


@inlined
def near(stream: Stream, centre: float, reach: float, low: float, high: float, sigmas: float) -> float:
    """`gauss` within `reach` of the centre; a side that meets the end of [low, high] is squeezed."""
    return gauss(stream, centre, max(low, centre - reach), min(high, centre + reach), sigmas)


@inlined
def power(stream: Stream, centre: float, low: float, high: float, exponent: float) -> float:
    """A step from `centre` towards either end of [low, high], by the share `U ** exponent` of the way."""
    side = uniform_between(stream, -1.0, 1.0)
    return centre + raise_to(abs(side), exponent) * ((high if side >= 0 else low) - centre)


@compiled
def fill_uniform(count: int, low: Array, high: Array, seed: int) -> Array:
    """`count` points, uniform between two corners."""
    stream = open_stream(seed)
    points = np.empty((count, low.size))
    for i in range(count):
        for c in range(low.size):
            points[i, c] = uniform_between(stream, low[c], high[c])
    return points
