"""Loops that fill whole arrays with independent random draws. Algorithms get them through `operators.Draws`.

A number takes 32 bits, so each random word gives two, and a loop fills two arrays of one size. Single precision is
enough for a factor or a chance: points and fitness keep their double precision.
"""

import math

import numpy as np
from numpy.typing import NDArray

from arena.kernels.bits import bits_of, from_bits
from arena.kernels.draws import open_stream, word
from arena.kernels.elementary import polynomial
from arena.kernels.lazy import Indices, compiled, inlined
from arena.kernels.roulette import short_spin

Singles = NDArray[np.float32]
Picks = NDArray[np.unsignedinteger]

# Taylor series in x², highest power first: sin x / x and cos x for |x| ≤ π/2, and 2 artanh(x) / x for |x| ≤ 3 - √8.
_SIN = tuple(np.float32((-1) ** n / math.factorial(2 * n + 1)) for n in reversed(range(6)))
_COS = tuple(np.float32((-1) ** n / math.factorial(2 * n)) for n in reversed(range(7)))
_ARTANH = tuple(np.float32(2 / (2 * n + 1)) for n in reversed(range(4)))
_SQRT_HALF_BITS = np.float32(math.sqrt(0.5)).view(np.int32)
_ONE_IN_EACH_BYTE = np.uint64(0x0101010101010101)
_ONE, _MINUS_TWO, _LN2 = np.float32(1), np.float32(-2), np.float32(math.log(2))
_PER_24_BITS, _PER_31_BITS, _PI_PER_32_BITS = np.float32(2.0**-24), np.float32(2.0**-31), np.float32(math.pi / 2**32)


@compiled
def fill_uniforms(first: Singles, second: Singles, seed: int) -> None:
    """Uniform on [0, 1), in steps of 2⁻²⁴."""
    stream = open_stream(seed)
    for j in range(first.size):
        high, low = _halves(word(stream))
        first[j] = np.float32(np.int32(high >> 8)) * _PER_24_BITS
        second[j] = np.float32(np.int32(low >> 8)) * _PER_24_BITS


@compiled
def fill_normals(first: Singles, second: Singles, seed: int, deviation: float) -> None:
    """Normal around 0, by the exact transform of G. Box and M. Muller (1958). They reach 6.5 deviations."""
    stream = open_stream(seed)
    for j in range(first.size):
        high, low = _halves(word(stream))
        radius = math.sqrt(_MINUS_TWO * _log((np.float32(np.int32(high >> 1)) + _ONE) * _PER_31_BITS))
        # The angle covers half a turn, and the spare bit of the radius chooses which.
        signed = np.float32(deviation) * np.float32(-radius if high & 1 else radius)
        angle = np.float32(np.int32(low)) * _PI_PER_32_BITS
        first[j] = signed * angle * polynomial(angle * angle, _SIN)
        second[j] = signed * polynomial(angle * angle, _COS)


@compiled
def fill_spins(first: Picks, second: Picks, seed: int, wheel: Indices) -> None:
    """Spins of a wheel from `make_wheel`."""
    stream = open_stream(seed)
    for j in range(first.size):
        high, low = _halves(word(stream))
        first[j], second[j] = short_spin(high, wheel), short_spin(low, wheel)


@compiled
def fill_bits(words: NDArray[np.uint64], seed: int) -> None:
    """Each byte of the words becomes 0 or 1, with equal odds."""
    stream = open_stream(seed)
    for j in range(words.size):
        words[j] = word(stream) & _ONE_IN_EACH_BYTE


@inlined
def _halves(bits: np.uint64) -> tuple[np.uint32, np.uint32]:
    return np.uint32(bits >> np.uint64(32)), np.uint32(bits)


@inlined
def _log(x: np.float32) -> np.float32:
    """`elementary.log`, in single precision."""
    bits = bits_of(x)
    doublings = np.int32(np.int32(bits - _SQRT_HALF_BITS) >> 23)
    mantissa = from_bits(np.int32(bits - (doublings << 23)))
    ratio = (mantissa - _ONE) / (mantissa + _ONE)
    return ratio * polynomial(ratio * ratio, _ARTANH) + np.float32(doublings) * _LN2
