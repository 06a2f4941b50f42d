"""A user's function as a benchmark, so that jobs can race algorithms on it."""

import inspect
from dataclasses import dataclass
from typing import Any

import numpy as np

from arena.core import InputError, Result
from arena.core.names import look_up
from arena.core.user_modules import load_module
from arena.core.user_source import UserSource, read_source, split_file_spec
from arena.problems.benchmark import Benchmark, Instance
from arena.problems.own.objective import Function, Objective
from arena.problems.suites import Suite

# Runs are seeded by their problem's key, and must not change when a function is renamed.
OWN_KEY = "own objective"


class FileFunction:
    """A function that is pickled as the source of its file."""

    def __init__(self, source: UserSource, name: str) -> None:
        self.source, self.name = source, name
        self.__wrapped__: Function = getattr(load_module(source), name)

    def __call__(self, /, *arguments: Any, **params: Any) -> Any:
        return self.__wrapped__(*arguments, **params)

    def __reduce__(self) -> tuple[Any, ...]:
        return FileFunction, (self.source, self.name)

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


@dataclass(frozen=True)
class OwnProblem(Benchmark):
    """Only its raw values mean anything: with no known optimum, every run's result is 0."""

    objective: Objective

    @property
    def key(self) -> str:
        return OWN_KEY

    @property
    def maximise(self) -> bool:
        return self.objective.maximise

    def parameters(self, size: int) -> int:
        return self.objective.space.dimension

    def build(self, size: int, rng: np.random.Generator) -> Instance:
        return Instance(self.objective.problem, score=np.zeros_like, objective=self.objective)

    def details(self, size: int, outcome: Result) -> dict[str, Any]:
        return {"x": outcome.x.tolist(), "violation": outcome.violation}

    def suite(self) -> Suite:
        """A suite of this one test, which has no table."""
        return Suite(self.name, self.title, "its best value", (self,), sizes=(1,), runs=1)
