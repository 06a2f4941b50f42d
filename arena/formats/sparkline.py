"""A curve in one line of text."""

import math
from collections.abc import Sequence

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
