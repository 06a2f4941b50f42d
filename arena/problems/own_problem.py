"""A function in a user's file as a benchmark, so that jobs can race algorithms on it."""

import hashlib
import inspect
from dataclasses import dataclass
from typing import Any

import numpy as np

from arena.core import InputError, Result, Space
from arena.core.names import look_up
from arena.core.user_modules import load_module
from arena.core.user_source import UserSource, read_source, split_file_spec
from arena.problems.benchmark import Benchmark, Instance
from arena.problems.objective import Function, Objective
from arena.problems.suites import Suite

# Runs are seeded by their problem's key, and must not change when a function is renamed.
OWN_KEY = "own objective"


@dataclass(frozen=True)
class FileFunction:
    """A function that is pickled as the source of its file."""

    source: UserSource
    name: str

    @classmethod
    def find(cls, spec: str, beside: UserSource | None = None) -> "FileFunction":
        """From `FILE.py:FUNCTION`, or from a name in the file `beside`. A file's only function needs no name."""
        if file := split_file_spec(spec):
            source, name = read_source(file[0]), file[1]
        elif beside:
            source, name = beside, spec.strip()
        else:
            raise InputError(f"an objective is written FILE.py:FUNCTION, not {spec!r}")
        module = load_module(source)
        if not callable(getattr(module, name, None)):
            functions = inspect.getmembers(module, inspect.isfunction)
            known = {name: name for name, function in functions if function.__module__ == module.__name__}
            name = (
                next(iter(known))
                if len(known) == 1 and not name
                else look_up(f"function of {source.path}", name, known)
            )
        return cls(source, name)

    def load(self) -> Function:
        return getattr(load_module(self.source), self.name)


@dataclass(frozen=True)
class OwnProblem(Benchmark):
    """Only its raw values mean anything: with no known optimum, every run's result is 0."""

    function: FileFunction
    constraints: tuple[FileFunction, ...]
    low: tuple[float, ...]
    high: tuple[float, ...]
    step: tuple[float, ...]
    is_maximised: bool = False
    vectorized: bool = False

    @property
    def key(self) -> str:
        return OWN_KEY

    @property
    def revision(self) -> str:  # type: ignore[override]
        sources = [each.source.revision for each in (self.function, *self.constraints)]
        return hashlib.sha256(ascii((self, sources)).encode()).hexdigest()[:16]

    @property
    def maximise(self) -> bool:
        return self.is_maximised

    def parameters(self, size: int) -> int:
        return len(self.low)

    def build(self, size: int, rng: np.random.Generator) -> Instance:
        objective = Objective(self.function.load(), tuple(each.load() for each in self.constraints), self.vectorized)
        return Instance(objective.problem(Space(self.low, self.high, self.step), self.maximise), score=np.zeros_like)

    def details(self, size: int, outcome: Result) -> dict[str, Any]:
        return {"x": outcome.x.tolist(), "nfev": outcome.nfev, "violation": outcome.violation, "ending": outcome.ending}

    def suite(self) -> Suite:
        """A suite of this one test, which has no table."""
        return Suite(self.name, self.title, "its best value", (self,), sizes=(1,), runs=1)
