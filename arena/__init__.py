"""Race population optimisers, rate them, and put the winners to work."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from arena.api.ask_and_tell import Optimizer as Optimizer
    from arena.api.optimizing import maximize as maximize
    from arena.api.optimizing import minimize as minimize
    from arena.api.scoring import score as score
    from arena.core import Algorithm as Algorithm
    from arena.core import ArenaError as ArenaError
    from arena.core import InputError as InputError
    from arena.core import Result as Result
    from arena.core import RunError as RunError
    from arena.core import Search as Search
    from arena.core import Space as Space
    from arena.core import param as param

__version__ = "0.1.0"

# Loaded on first use, so that `arena --help` does not wait for NumPy.
_HOMES = {
    "Algorithm": "arena.core",
    "ArenaError": "arena.core",
    "InputError": "arena.core",
    "Optimizer": "arena.api.ask_and_tell",
    "Result": "arena.core",
    "RunError": "arena.core",
    "Search": "arena.core",
    "Space": "arena.core",
    "maximize": "arena.api.optimizing",
    "minimize": "arena.api.optimizing",
    "param": "arena.core",
    "score": "arena.api.scoring",
}
__all__ = list(_HOMES)


def __getattr__(name: str) -> Any:
    if name not in _HOMES:
        raise AttributeError(f"module 'arena' has no attribute {name!r}")
    return getattr(import_module(_HOMES[name]), name)


def __dir__() -> list[str]:
    return sorted([*globals(), *_HOMES])
