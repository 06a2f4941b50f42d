"""Runs that are kept, but not rated."""

from dataclasses import dataclass

import numpy as np

from arena.problems.benchmark import Instance, Test
from arena.problems.transforms import Transformed


@dataclass(frozen=True)
class Trial(Transformed):
    """The very same runs, under a revision of their own. So a sweep can resume, and yet doesn't flood the table."""

    @property
    def key(self) -> str:
        return self.plain.key

    @property
    def revision(self) -> str:  # type: ignore[override]
        return f"{self.plain.revision}, trial"

    def build(self, size: int, rng: np.random.Generator) -> Instance:
        return self.plain.build(size, rng)


def on_trial(test: Test) -> Test:
    plain = test.benchmark
    return Test(Trial(plain.name, plain.title, plain), test.size)
