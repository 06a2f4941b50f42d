"""Points of the unit square, counted by the cell of the screen that they fall in."""

import numpy as np
from numpy.typing import NDArray


def count_by_cell(spots: NDArray[np.floating], width: int, height: int) -> NDArray[np.int64]:
    """A row for each line, from the top down; y rises upwards."""
    columns = np.clip((spots[:, 0] * width).astype(np.int64), 0, width - 1)
    rows = np.clip(((1 - spots[:, 1]) * height).astype(np.int64), 0, height - 1)
    return np.bincount(rows * width + columns, minlength=width * height).reshape(height, width)
