"""A roulette that costs one draw and one look-up a spin: the alias method of A. Walker (1977) and M. Vose (1991)."""

from typing import Any

import numpy as np

from arena.kernels.draws import Stream, word
from arena.kernels.lazy import Array, Indices, compiled, inlined

# A slot holds, in one integer, the chance out of 2³² that it keeps the ball, and who gets the ball otherwise.
_ALIAS_BITS = 30
_CERTAIN = 1 << 32


@compiled
def make_wheel(weights: Array) -> Indices:
    """A wheel for `spin`, from weights that are not negative. If all are 0, it is uniform."""
    count = weights.size
    heaviest = 0
    for i in range(count):
        heaviest = i if weights[i] > weights[heaviest] else heaviest
    shares = np.empty(count)
    total = 0.0
    for i in range(count):
        shares[i] = weights[i] / weights[heaviest] if weights[heaviest] > 0 else 1.0
        total += shares[i]

    # Slots with less than a fair share are stacked from the front of `waiting`, the others from its back.
    wheel, waiting = np.empty(count, np.int64), np.empty(count, np.int64)
    poor_end, rich_start = 0, count
    for i in range(count):
        shares[i] *= count / total
        wheel[i] = _CERTAIN << _ALIAS_BITS if shares[i] > 0 else heaviest
        if shares[i] < 1:
            waiting[poor_end] = i
            poor_end += 1
        else:
            rich_start -= 1
            waiting[rich_start] = i
    while poor_end > 0 and rich_start < count:
        poor, rich = waiting[poor_end - 1], waiting[rich_start]
        wheel[poor] = int(shares[poor] * _CERTAIN) << _ALIAS_BITS | rich
        shares[rich] -= 1 - shares[poor]
        if shares[rich] < 1:
            waiting[poor_end - 1] = rich
            rich_start += 1
        else:
            poor_end -= 1
    return wheel


@inlined
def spin(stream: Stream, wheel: Indices) -> int:
    """An index, with a chance in proportion to its weight."""
    bits = word(stream)
    slot = np.int64(((bits >> np.uint64(32)) * np.uint64(np.uint32(wheel.size))) >> np.uint64(32))
    return _winner(wheel, slot, np.int64(bits) & (_CERTAIN - 1))


@inlined
def short_spin(bits: np.uint32, wheel: Indices) -> int:
    """A spin from 32 bits. What is left of them after the choice of a slot decides whether it keeps the ball."""
    place = np.int64(bits) * np.int64(np.uint32(wheel.size))
    return _winner(wheel, np.uint32(place >> 32), place & (_CERTAIN - 1))


@inlined
def _winner(wheel: Indices, slot: Any, luck: Any) -> int:
    entry = wheel[slot]
    return int(np.int64(slot) if luck < entry >> _ALIAS_BITS else entry & ((1 << _ALIAS_BITS) - 1))
