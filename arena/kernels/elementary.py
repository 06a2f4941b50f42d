"""Branch-free sin, cos, exp and log. LLVM does not vectorise a loop that calls the C library's."""

import math
from typing import Any

import numpy as np

from arena.kernels.bits import bits_of, from_bits
from arena.kernels.lazy import inlined

# Taylor series, shortened by Chebyshev economisation on the reduced range, highest power first.
# (sin x - x) / x³ and (cos x - 1) / x², in x², for |x| ≤ π/2:
_SIN = (
    *(2.731368945932043e-15, -7.643964258046905e-13, 1.605897712487885e-10, -2.505210761413159e-08),
    *(2.7557319219141012e-06, -0.00019841269841254893, 0.008333333333333316, -0.16666666666666666),
)
_COS = (
    *(4.627533810591563e-14, -1.1464678572086615e-11, 2.0876630516342764e-09, -2.7557317761965877e-07),
    *(2.480158729240474e-05, -0.001388888888886056, 0.04166666666666633, -0.5),
)
# (exp x - 1) / x for |x| ≤ ln √2:
_EXP = (
    *(2.7626528467198016e-07, 2.7632827824995172e-06, 2.4801503934853585e-05, 0.00019841190253243055),
    *(0.001388888893281418, 0.008333333367566005, 0.04166666666657221, 0.16666666666615135),
    *(0.5000000000000006, 1.0000000000000013),
)
# The same for (2ˣ - 1) / x and |x| ≤ ½:
_EXP2 = tuple(coefficient * math.log(2) ** (len(_EXP) - place) for place, coefficient in enumerate(_EXP))
# 2 artanh(x) / x, in x², for |x| ≤ 3 - √8:
_ARTANH = (
    *(0.1684165600052377, 0.1812160540915536, 0.22223444651117627, 0.28571415879017975),
    *(0.40000000062638025, 0.6666666666655087, 2.0000000000000004),
)

# π and ln 2 in parts whose low bits are 0, so that their multiples are exact (Cody and Waite).
_PI_HIGH, _PI_MIDDLE, _PI_LOW = 3.1415926534682512, 1.2154201012607932e-10, 4.044532497591901e-21
_LN2_HIGH, _LN2_LOW = 0.6931471803691238, 1.9082149292705877e-10

# Adding this rounds to an integer, and leaves that integer in the low bits.
_ROUNDER = 1.5 * 2.0**52
_SQRT_HALF_BITS = int(np.float64(math.sqrt(0.5)).view(np.int64))


@inlined
def polynomial(x: Any, coefficients: tuple[Any, ...]) -> Any:
    """By Horner's rule, highest power first, in the precision of its arguments."""
    total = coefficients[0]
    for coefficient in coefficients[1:]:
        total = total * x + coefficient
    return total


@inlined
def _reduce_by_pi(x: float) -> tuple[float, int]:
    """The remainder in [-π/2, π/2], and a sign bit that is set if an odd multiple of π was taken off."""
    shifted = x * (1 / math.pi) + _ROUNDER
    turns = shifted - _ROUNDER
    remainder = x - turns * _PI_HIGH - turns * _PI_MIDDLE - turns * _PI_LOW
    return remainder, bits_of(shifted) << 63


@inlined
def _flip(x: float, sign_bit: int) -> float:
    return from_bits(bits_of(x) ^ sign_bit)


@inlined
def small_sin(x: float) -> float:
    """For |x| ≤ π/2."""
    square = x * x
    return x + x * square * polynomial(square, _SIN)


@inlined
def sin(x: float) -> float:
    """Within 1e-15 for |x| up to 1e6."""
    remainder, sign_bit = _reduce_by_pi(x)
    return _flip(small_sin(remainder), sign_bit)


@inlined
def cos(x: float) -> float:
    """Within 1e-15 for |x| up to 1e6, and exactly 1 at 0."""
    remainder, sign_bit = _reduce_by_pi(x)
    square = remainder * remainder
    return _flip(1 + square * polynomial(square, _COS), sign_bit)


@inlined
def exp(x: float) -> float:
    """Within 1e-15, relatively. Levels off outside ±600, so that no product of it is a slow subnormal number."""
    x = -600.0 if x < -600.0 else x
    x = 600.0 if x > 600.0 else x
    shifted = x * (1 / math.log(2)) + _ROUNDER
    doublings = shifted - _ROUNDER
    remainder = x - doublings * _LN2_HIGH - doublings * _LN2_LOW
    power_of_two = from_bits((bits_of(shifted) + 1023) << 52)
    return (1 + remainder * polynomial(remainder, _EXP)) * power_of_two


@inlined
def decay(x: float, rate: float) -> float:
    """`exp(-rate · x)`, as accurate and a quarter faster, for a constant rate and a product that is not negative."""
    power = x * (-rate / math.log(2))
    power = -865.0 if power < -865.0 else power
    shifted = power + _ROUNDER
    remainder = power - (shifted - _ROUNDER)
    return from_bits(bits_of(1 + remainder * polynomial(remainder, _EXP2)) + (bits_of(shifted) << 52))


@inlined
def log(x: float) -> float:
    """Within 1e-15, relatively, for a positive normal x. It is finite at 0: about -709."""
    bits = bits_of(np.float64(x))
    doublings = (bits - _SQRT_HALF_BITS) >> 52
    mantissa = from_bits(bits - (doublings << 52))
    ratio = (mantissa - 1) / (mantissa + 1)
    return ratio * polynomial(ratio * ratio, _ARTANH) + np.int32(doublings) * math.log(2)


@inlined
def raise_to(base: float, exponent: float) -> float:
    """`base ** exponent` for a base that is not negative."""
    return exp(exponent * log(base))
