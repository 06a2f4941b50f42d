"""An objective that is a kernel, so that compiled code can call it as well as Python."""

from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

import numpy as np

from arena.kernels.lazy import Array, Kernel, inlined, intrinsic, reduction


@dataclass(frozen=True, eq=False)
class CompiledObjective:
    """`kernel` gives a value for each row of a batch.

    With `copies`, a point is copies of a small function's coordinates, and its value is their mean. The kernel then
    takes all the copies of all the points in one flat array, so that even few copies fill its vectors. An `offset`
    that is not empty is first taken off each point.
    """

    kernel: Callable[[Array], Array]
    copies: bool = False
    offset: Array = field(default_factory=lambda: np.empty(0))

    def __call__(self, points: Array) -> Array:
        points = points - self.offset if self.offset.size else points
        return _means(self.kernel(points.ravel()), len(points)) if self.copies else self.kernel(points)

    @cached_property
    def address(self) -> int | None:
        """For `evaluate`, whose caller is thus compiled once for all objectives. A plain function has none."""
        example = np.empty(1 if self.copies else (1, 1))
        return self.kernel.address(example) if isinstance(self.kernel, Kernel) else None


@inlined
def evaluate(address: int, copies: bool, offset: Array, points: Array) -> Array:
    """The call of a `CompiledObjective`, in compiled code."""
    if offset.size:
        points = _less(points, offset)
    return _means(_call(address, points.reshape(points.size)), len(points)) if copies else _call(address, points)


@intrinsic
def _call(_typing_context: Any, address: Any, argument: Any) -> Any:
    from arena.kernels.numba_private import call_at

    return call_at(argument)


@inlined
def _less(points: Array, offset: Array) -> Array:
    moved = np.empty(points.shape)
    for i in range(len(points)):
        for c in range(offset.size):
            moved[i, c] = points[i, c] - offset[c]
    return moved


@reduction
def _means(values: Array, count: int) -> Array:
    means = np.empty(count)
    copies = values.size // count
    for i in range(count):
        own = values[i * copies : (i + 1) * copies]
        total = 0.0
        for copy in range(copies):
            total += own[copy]
        means[i] = total / copies
    return means
