"""Optimisers of other libraries, named `LIBRARY:NAME`. A library is only imported when it is needed."""

from functools import cache, partial
from importlib.metadata import version
from importlib.util import find_spec

from arena.algorithms.external import Locator, named_class
from arena.algorithms.libraries import nevergrad_optimisers
from arena.algorithms.libraries.cma_strategy import CovarianceAdaptation
from arena.algorithms.libraries.scipy_optimisers import DualAnnealing, ScipyEvolution
from arena.core import Algorithm
from arena.core.extras import require_extra
from arena.core.names import look_up

_ADAPTERS: dict[str, dict[str, type[Algorithm]]] = {
    "scipy": {"differential_evolution": ScipyEvolution, "dual_annealing": DualAnnealing},
    "cma": {"CMA": CovarianceAdaptation},
    "nevergrad": {name: nevergrad_optimisers.adapter(name) for name in nevergrad_optimisers.LISTED},
}
LIBRARIES = tuple(_ADAPTERS)


def listed_names() -> list[str]:
    return [f"{library}:{name}" for library, adapters in _ADAPTERS.items() for name in adapters]


def installed_kinds() -> list[type[Algorithm]]:
    return [_named_class(library, name) for library in LIBRARIES if find_spec(library) for name in _ADAPTERS[library]]


def library_kind(library: str, name: str) -> type[Algorithm]:
    require_extra(library, f"{library}:{name}")
    names = list(_ADAPTERS[library])
    if library == "nevergrad" and name not in names:
        names += nevergrad_optimisers.all_names()
    return _named_class(library, look_up(f"algorithm of {library}", name, {each: each for each in names}))


@cache
def _named_class(library: str, name: str) -> type[Algorithm]:
    kind = _ADAPTERS[library].get(name) or nevergrad_optimisers.adapter(name)
    spec = f"{library}:{name}"
    return named_class(
        kind, spec, f"{version(library)}-{kind.revision}", Locator(spec, partial(library_kind, library, name))
    )
