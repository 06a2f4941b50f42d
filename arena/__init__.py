"""Race population optimisers, rate them, and put the winners to work."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from arena.api.ask_and_tell import Optimizer as Optimizer
    from arena.api.for_scipy import scipy_method as scipy_method
    from arena.api.optimizing import maximize as maximize
    from arena.api.optimizing import minimize as minimize
    from arena.api.scoring import score as score
    from arena.core import Algorithm as Algorithm
    from arena.core import ArenaError as ArenaError
    from arena.core import Hints as Hints
    from arena.core import InputError as InputError
    from arena.core import Result as Result
    from arena.core import RunError as RunError
    from arena.core import Search as Search
    from arena.core import Space as Space
    from arena.core import param as param
    from arena.core.notices import ArenaWarning as ArenaWarning
    from arena.problems.own.history import History as History
    from arena.problems.own.parameters import Choice as Choice
    from arena.problems.own.parameters import Integer as Integer
    from arena.problems.own.parameters import Real as Real
    from arena.rating.scores import Score as Score
    from arena.rating.scores import TestScore as TestScore

__version__ = "0.1.0"

# Loaded on first use, so that `arena --help` does not wait for NumPy.
_HOMES = {
    "Algorithm": "arena.core",
    "ArenaError": "arena.core",
    "ArenaWarning": "arena.core.notices",
    "Choice": "arena.problems.own.parameters",
    "Hints": "arena.core",
    "History": "arena.problems.own.history",
    "InputError": "arena.core",
    "Integer": "arena.problems.own.parameters",
    "Optimizer": "arena.api.ask_and_tell",
    "Real": "arena.problems.own.parameters",
    "Result": "arena.core",
    "RunError": "arena.core",
    "Score": "arena.rating.scores",
    "Search": "arena.core",
    "Space": "arena.core",
    "TestScore": "arena.rating.scores",
    "maximize": "arena.api.optimizing",
    "minimize": "arena.api.optimizing",
    "param": "arena.core",
    "scipy_method": "arena.api.for_scipy",
    "score": "arena.api.scoring",
}
__all__ = list(_HOMES)


def __getattr__(name: str) -> Any:
    if name not in _HOMES:
        raise AttributeError(f"module 'arena' has no attribute {name!r}")
    return getattr(import_module(_HOMES[name]), name)


def __dir__() -> list[str]:
    return sorted([*globals(), *_HOMES])
