"""The box that is searched."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import ArrayLike

from arena.core.decimals import DecimalGrid
from arena.core.errors import InputError
from arena.kernels import Array, fill_uniform, new_seed, snap_points

# Algorithms square distances, which must not overflow.
_LARGEST_BOUND = 1e100


class Space:
    """A range for each coordinate, and a step, which is 0 where it is continuous. `low = high` fixes a coordinate.

    An `unordered` coordinate numbers the options of a choice from 0, so its neighbouring values need not be alike.
    `names` are what an error calls the coordinates.
    """

    def __init__(
        self,
        low: ArrayLike,
        high: ArrayLike,
        step: ArrayLike = 0.0,
        unordered: ArrayLike = False,
        *,
        names: Sequence[str] = (),
    ) -> None:
        self._box = _checked_box(low, high, step, names)
        self.low, self.high, self.step = (_read_only(row) for row in self._box)
        self.span = _read_only(self.high - self.low)
        self.dimension = self.low.size
        self.unordered = np.broadcast_to(np.array(unordered, dtype=bool), self.low.shape)
        self.stepped = bool(self.step.any())
        self._decimals = DecimalGrid(self._box) if self.stepped else None
        # Rounding would give the first and the last option half the chance of the others.
        self._drawn_within = _read_only(self.low - self.unordered / 2), _read_only(self.high + self.unordered / 2)

    def sample(self, rng: np.random.Generator, count: int) -> Array:
        """`count` uniform points, a row each."""
        return self.snap(fill_uniform(count, *self._drawn_within, new_seed(rng)))

    def snap(self, points: ArrayLike) -> Array:
        """A copy of a point or of a batch, cut to the box and rounded to the step grid."""
        points = np.ascontiguousarray(points, dtype=np.float64)
        if points.shape[-1] != self.dimension:
            raise ValueError(f"points of shape {points.shape} do not have {self.dimension} coordinates")
        if points.ndim != 2:
            return self.snap(points.reshape(-1, self.dimension)).reshape(points.shape)
        snapped = snap_points(points, self._box, self.stepped)
        if self._decimals and self._decimals.columns.size:
            self._decimals.tidy(snapped)
        return snapped

    def __repr__(self) -> str:
        return f"Space(low={self.low!r}, high={self.high!r}, step={self.step!r})"


def _read_only(row: Array) -> Array:
    copy = row.copy()
    copy.flags.writeable = False
    return copy


def _checked_box(low: ArrayLike, high: ArrayLike, step: ArrayLike, names: Sequence[str]) -> Array:
    try:
        lows, highs, steps = (np.asarray(given, dtype=np.float64) for given in (low, high, step))
    except (TypeError, ValueError) as error:
        raise InputError(f"bounds and steps must be numbers: {error}") from None
    if lows.ndim != 1 or lows.shape != highs.shape or lows.size == 0:
        raise InputError("bounds are needed: a lower and an upper one for each parameter")
    if steps.ndim and steps.shape != lows.shape:
        raise InputError(f"there are {steps.size} steps for {lows.size} parameters")
    box = np.stack(np.broadcast_arrays(lows, highs, steps))
    faults = {
        "bounds must be finite": ~np.isfinite(box[:2]).all(axis=0),
        f"bounds must be within ±{_LARGEST_BOUND:g}": (np.abs(box[:2]) > _LARGEST_BOUND).any(axis=0),
        "bounds are reversed": lows > highs,
        "a step must be finite and not negative": ~np.isfinite(box[2]) | (box[2] < 0),
    }
    if not any(where.any() for where in faults.values()):
        spans = highs - lows
        faults = {
            "a step is wider than its range": (spans > 0) & (box[2] > spans * (1 + 1e-9)),
            "a step is too fine for its range (use 0 for none)": (box[2] > 0) & (box[2] < spans * 1e-15),
        }
    for fault, where in faults.items():
        if where.any():
            index = int(where.argmax())
            stepping = f" in steps of {box[2, index]:g}" if box[2, index] else ""
            name = names[index] if names else f"parameter {index + 1}"
            raise InputError(f"{fault}: {name} runs from {lows[index]:g} to {highs[index]:g}{stepping}")
    return box
