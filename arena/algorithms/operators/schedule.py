"""The clock of algorithms whose steps change over the run."""

from collections.abc import Iterator
from itertools import count


def progress(iterations: int) -> Iterator[float]:
    """`t / T` for t = 1, 2, ..., and 1 for ever after T."""
    return (min(t / iterations, 1.0) for t in count(1))
