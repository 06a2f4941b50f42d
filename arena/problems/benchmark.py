"""What a named test problem is: it builds an instance for a run, and turns the run's values into a result."""

from abc import ABC, abstractmethod
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, ClassVar

import numpy as np

from arena.core import Problem, Result
from arena.core.limits import MAX_SIZE, check_count
from arena.kernels import Array
from arena.problems.own.objective import Objective


@dataclass(frozen=True)
class Instance:
    """A benchmark at one size, as one run meets it."""

    problem: Problem
    # Turns raw values into results from 0 to 1.
    score: Callable[[Array], Array]
    optimum: Array | None = None
    # The objective without its noise, if it has any.
    exact: Callable[[Array], Array] | None = None
    objective: Objective | None = None  # a user's function, which may be slow or fail

    def scores(self, values: Array) -> Array:
        """The results of raw values, where a value that is not known counts as 0."""
        return np.nan_to_num(self.score(values), nan=0.0)

    def result_of(self, outcome: Result) -> float:
        if not outcome.found:
            return 0.0
        values = np.array([outcome.fun]) if self.exact is None else self.exact(outcome.x[np.newaxis])
        return float(self.scores(values)[0])


@dataclass(frozen=True)
class Benchmark(ABC):
    """A test problem. It is sent to workers, so its fields must pickle."""

    name: str
    title: str

    revision: ClassVar[int | str] = 1  # changes whenever its values do, so that stale runs are not reused

    @property
    def key(self) -> str:
        """Tells it from every other benchmark, its own transforms included."""
        return self.name

    @property
    def maximise(self) -> bool:
        return False

    @abstractmethod
    def parameters(self, size: int) -> int:
        """The dimension at this size."""

    @abstractmethod
    def build(self, size: int, rng: np.random.Generator) -> Instance:
        """The instance for one run; all that is random about it comes from `rng`."""

    def check(self, size: int) -> None:
        """Raise InputError if it can't be built at this size, or lacks a package."""
        check_count("a size", size, MAX_SIZE)

    def details(self, size: int, outcome: Result) -> dict[str, Any]:
        """What else to keep of a run, as JSON values."""
        return {}


@dataclass(frozen=True)
class Test:
    """A benchmark at a size: one cell of a table."""

    __test__ = False  # not for pytest

    benchmark: Benchmark
    size: int

    def __hash__(self) -> int:
        return hash((self.benchmark.key, self.size))

    @property
    def problem(self) -> str:
        return self.benchmark.name

    @property
    def parameters(self) -> int:
        return self.benchmark.parameters(self.size)

    @property
    def size_label(self) -> str:
        return f"{self.size} ({self.parameters} p)"

    @property
    def label(self) -> str:
        return f"{self.problem} {self.size_label}"
