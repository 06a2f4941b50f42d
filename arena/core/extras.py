"""Packages that are optional."""

import sys
from importlib.util import find_spec

from arena.core.errors import InputError


def require_extra(extra: str, purpose: str, module: str | None = None) -> None:
    """Refuse, with the command that mends it, if the extra's module is not installed."""
    if find_spec(module or extra) is None:
        package = "dask[distributed]" if extra == "dask" else extra
        raise InputError(f'{purpose} needs the {extra} extra: run "{sys.executable}" -m pip install "{package}"')
