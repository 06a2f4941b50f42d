"""What every run is made of: a space, a problem, an algorithm and the one run loop."""

from arena.core.algorithm import Algorithm, Search
from arena.core.errors import ArenaError, InputError, RunError
from arena.core.hints import Hints
from arena.core.parameters import Parameter, param
from arena.core.problem import Problem
from arena.core.result import Result
from arena.core.run import Run, run
from arena.core.space import Space

__all__ = [
    "Algorithm",
    "ArenaError",
    "Hints",
    "InputError",
    "Parameter",
    "Problem",
    "Result",
    "Run",
    "RunError",
    "Search",
    "Space",
    "param",
    "run",
]
