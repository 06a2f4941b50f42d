"""Telling from Megacity's results which version of the stand gave them.

Megacity has d steps, so a mean over copies and runs is a multiple of 1 / (d · copies · runs).
"""

from collections.abc import Sequence
from decimal import Decimal

from arena.problems.suites import STAND

EARLIER_STEPS, STEPS_2024, STEPS_2026 = 12, 13, 15

_LIKELIEST_FIRST = (STEPS_2024, STEPS_2026, EARLIER_STEPS)
_USUAL_RUNS = (10, 20, 30, 50, 100)
_ROUNDED_DECIMALS = range(5, 9)  # fewer are a round number printed in full
_EXACT = 1e-9


def fitting_steps(results: Sequence[str]) -> list[int]:
    """The counts of steps that fit, at the fewest runs at which any does.

    Args:
        results: The stand's nine results in order, as they are written, since their decimals tell how exact they are.

    Returns:
        Some of 13, 15 and 12, the likeliest first. It is empty if none fits.
    """
    megacity = list(zip(STAND.sizes, map(Decimal, results[-len(STAND.sizes) :]), strict=True))
    for runs in _USUAL_RUNS:
        if fitting := [
            steps
            for steps in _LIKELIEST_FIRST
            if all(_fits(result, steps * copies * runs) for copies, result in megacity)
        ]:
            return fitting
    return []


def is_earlier_scale(results: Sequence[float]) -> bool:
    """Whether nine results in the table of `stand` were measured before Megacity got its thirteenth step."""
    shortest = [repr(float(result)) for result in results]
    # A number keeps no trailing zeros, so a rounded one may have had as many decimals as its neighbours.
    decimals = max(_decimals(Decimal(result)) for result in shortest[-len(STAND.sizes) :])
    fitting = fitting_steps(shortest) or fitting_steps([f"{result:.{decimals}f}" for result in results])
    return EARLIER_STEPS in fitting and STEPS_2024 not in fitting


def _fits(result: Decimal, parts: int) -> bool:
    value, decimals = float(result), _decimals(result)
    rounding = 0.5 * 10.0**-decimals if decimals in _ROUNDED_DECIMALS else 0.0
    return abs(value - round(value * parts) / parts) <= max(_EXACT, rounding * (1 + _EXACT))


def _decimals(number: Decimal) -> int:
    return max(0, -int(number.as_tuple().exponent))
