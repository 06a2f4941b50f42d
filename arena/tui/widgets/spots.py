"""Points of the unit square, as dots in the cells of the screen."""

import numpy as np
from numpy.typing import NDArray

DOTS = " ·•●"


def count_by_cell(spots: NDArray[np.floating], width: int, height: int) -> NDArray[np.int64]:
    """A row for each line, from the top down; y rises upwards."""
    columns = np.clip((spots[:, 0] * width).astype(np.int64), 0, width - 1)
    rows = np.clip(((1 - spots[:, 1]) * height).astype(np.int64), 0, height - 1)
    return np.bincount(rows * width + columns, minlength=width * height).reshape(height, width)


def dot_sizes(spots: NDArray[np.floating], width: int, height: int) -> NDArray[np.int64]:
    """Each cell's place in DOTS. A crowd gets smaller dots, so that its clusters still stand out."""
    even = len(spots) / (width * height)
    steps = (1, 1, 2) if even < 0.6 else (1, max(2, 2 * even), max(4, 5 * even))
    return np.digitize(count_by_cell(spots, width, height), steps)
