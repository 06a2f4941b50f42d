"""A user's function as a benchmark, so that jobs can race algorithms on it."""

import inspect
import sys
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np

from arena.core import InputError, Result
from arena.core.names import look_up
from arena.core.user_modules import load_by_name
from arena.core.user_source import UserSource, read_source, split_file_spec
from arena.problems.benchmark import Benchmark, Instance
from arena.problems.own.constraints import Function
from arena.problems.own.objective import Objective
from arena.problems.suites import Suite

# Runs are seeded by their problem's key, and must not change when a function is renamed.
OWN_KEY = "own objective"


class FileFunction:
    """A function that is pickled as the source of its file."""

    def __init__(self, source: UserSource, name: str, is_objective: bool) -> None:
        self.source, self.name, self._is_objective = source, name, is_objective
        self.__wrapped__: Function = getattr(load_by_name(source, replace=is_objective), name)
        with suppress(TypeError, ValueError):  # compiled code may have none
            self.__signature__ = inspect.signature(self.__wrapped__, follow_wrapped=False)

    def __call__(self, /, *arguments: Any, **params: Any) -> Any:
        return self.__wrapped__(*arguments, **params)

    def __reduce__(self) -> tuple[Any, ...]:
        return FileFunction, (self.source, self.name, self._is_objective)

    @classmethod
    def find(cls, spec: str, beside: UserSource | None = None) -> "FileFunction":
        """From `FILE.py:FUNCTION`, or from a name in the file `beside`. A file's only function needs no name."""
        if file := split_file_spec(spec):
            source, name = read_source(file[0], current_folder=True), file[1]
        elif beside:
            source, name = beside, spec.strip()
        else:
            raise InputError(f"an objective is written FILE.py:FUNCTION, not {spec!r}")
        if str(Path.cwd()) not in sys.path:
            sys.path.append(str(Path.cwd()))  # for imports that the text does not show, and for child processes
        module = load_by_name(source, replace=beside is None)
        if not callable(getattr(module, name, None)):
            functions = inspect.getmembers(module, inspect.isfunction)
            known = {name: name for name, function in functions if function.__module__ == module.__name__}
            name = (
                next(iter(known))
                if len(known) == 1 and not name
                else look_up(f"function of {source.path}", name, known)
            )
        return cls(source, name, beside is None)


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
