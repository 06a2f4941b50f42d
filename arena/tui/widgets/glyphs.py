"""Text cut to a width, and bars and curves made of block characters."""

import numpy as np
from rich.cells import cell_len, set_cell_size

from arena.formats.document import printable
from arena.formats.sparkline import sparkline
from arena.kernels import Array
from arena.rating.convergence import suits_log_scale

STAND_IN = "~"  # after a name, where there is no room for the word
_EIGHTHS = " ▏▎▍▌▋▊▉"


def fit(text: str, width: int, right: bool = False) -> str:
    """Exactly `width` cells of plain text."""
    text = text if text.isprintable() else printable(text)
    spare = width - cell_len(text)
    if spare < 0:
        return set_cell_size(text, width - 1) + "…" if width > 0 else ""
    return " " * spare + text if right else text + " " * spare


def fit_label(label: str, width: int) -> str:
    """An entry's label loses its middle, as its last parameter is often all that tells it from its twin."""
    if cell_len(label) <= width or ":" not in label or width < 8:
        return fit(label, width)
    tail = label[-min(5, width // 2 - 1) :]
    return fit(fit(label, width - cell_len(tail)) + tail, width)


def bar(share: float, width: int) -> str:
    full, eighths = divmod(round(8 * width * (min(share, 1.0) if share > 0 else 0.0)), 8)
    return ("█" * full + _EIGHTHS[eighths]).ljust(width)[:width]


def shares_of(values: Array, among: Array) -> Array:
    """Raw values on the scale from the lowest finite one of `among` to the highest, logarithmic if that suits."""
    if suits_log_scale([among]):
        floor = among[among > 0].min()
        values, among = np.log(np.maximum(values, floor)), np.log(np.maximum(among, floor))
    halves = among[np.isfinite(among)] / 2  # whose differences can't overflow
    low, high = (halves.min(), halves.max()) if len(halves) else (0.0, 0.0)
    return (values / 2 - low) / (high - low) if high > low else np.where(np.isnan(values), np.nan, 0.5)


def tall_sparkline(shares: Array, width: int, height: int) -> list[str]:
    """A curve on the scale from 0 to 1, in lines from the top down. NaN leaves a gap."""
    levels = shares * height
    return [
        sparkline((np.where(levels > floor, levels, np.nan) if floor else levels).tolist(), width, floor, floor + 1)
        for floor in reversed(range(height))
    ]


def short_number(value: float, width: int) -> str:
    """As many digits as fit."""
    if np.isnan(value):
        return "none"
    return next((text for digits in range(6, 1, -1) if len(text := f"{value:.{digits}g}") <= width), f"{value:.0e}")
