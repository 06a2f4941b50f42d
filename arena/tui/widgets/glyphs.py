"""Text cut to a width, and bars and curves made of block characters."""

import re

import numpy as np
from rich.cells import cell_len, set_cell_size

from arena.formats.document import printable
from arena.formats.sparkline import sparkline
from arena.kernels import Array

STAND_IN = "~"  # after a name, where there is no room for the word
_EIGHTHS = " ▏▎▍▌▋▊▉"
_EXPONENT_PADDING = re.compile(r"e\+?(-?)0*")


def fit(text: str, width: int, right: bool = False) -> str:
    """Exactly `width` cells of plain text."""
    text = text if text.isprintable() else printable(text)
    spare = width - cell_len(text)
    if spare < 0:
        return set_cell_size(text, width - 1) + "…" if width > 0 else ""
    return " " * spare + text if right else text + " " * spare


def fit_label(label: str, width: int) -> str:
    """An entry's label loses its middle, as its last parameter is often all that tells it from its twin."""
    if cell_len(label) <= width or not re.search("[:=]", label) or width < 8:
        return fit(label, width)
    tail = label[-min(5, width // 2 - 1) :]
    return fit(fit(label, width - cell_len(tail)) + tail, width)


def bar(share: float, width: int) -> str:
    full, eighths = divmod(round(8 * width * (min(share, 1.0) if share > 0 else 0.0)), 8)
    return ("█" * full + _EIGHTHS[eighths]).ljust(width)[:width]


def tall_sparkline(shares: Array, width: int, height: int) -> list[str]:
    """A curve on the scale from 0 to 1, in lines from the top down. NaN leaves a gap."""
    levels = np.clip(shares, 0, 1) * height
    return [
        sparkline((np.where(levels > floor, levels, np.nan) if floor else levels).tolist(), width, floor, floor + 1)
        for floor in reversed(range(height))
    ]


def short_number(value: float, width: int) -> str:
    """As many digits as fit."""
    if np.isnan(value):
        return "none"
    texts = [_EXPONENT_PADDING.sub(r"e\1", f"{value:.{digits}g}") for digits in range(6, 0, -1)]
    beyond = "≈0" if abs(value) < 1 else "huge" if value > 0 else "-huge"
    return next((text for text in texts if len(text) <= width), beyond)
