"""Benchmarks whose dimension is part of their definition."""

from dataclasses import dataclass

from arena.core import InputError
from arena.problems.benchmark import Benchmark


@dataclass(frozen=True)
class OneSize(Benchmark):
    def check(self, size: int) -> None:
        if size != 1:
            raise InputError(f"{self.name} always has {self.parameters(1)} parameters, so its size is 1, not {size!r}")
