"""What tells one call on a user's objective from another, in a form that is the same in every process."""

import dataclasses
import hashlib
import inspect
import json
import os
from collections.abc import Mapping, Sequence, Set
from contextlib import suppress
from datetime import date, time, timedelta
from enum import Enum
from functools import partial
from numbers import Number
from typing import TYPE_CHECKING, Any

import numpy as np

from arena.problems.own.objective import Objective

if TYPE_CHECKING:
    from arena.lab.task import Task

_LONGEST = 300  # letters; what is longer is kept as a digest
_DEEPEST = 8  # which also ends a cycle


def signature_of(objective: Objective, tasks: Sequence["Task"]) -> dict[str, Any]:
    """Functions count by name and not by code, so that a run can go on after a fault in one has been mended."""
    first, space = tasks[0], objective.space
    parts = {
        "objective": _function(objective.function),
        "direction": "maximise" if objective.maximise else "minimise",
        "space": objective.domain.named or np.stack([space.low, space.high, space.step], axis=1),
        "args": objective.args,
        "x0": objective.starts,
        "constraints": [
            [each.function and _function(each.function), each.args, each.low, each.high, each.tolerance, each.matrix]
            for each in objective.constraints
        ],
        "algorithm": list(dict.fromkeys(task.algorithm.label for task in tasks)),
        "budget": list(dict.fromkeys(task.budget for task in tasks)),
        "seed": first.rng.bit_generator.state if first.rng else first.seed,
    }
    plain = {name: _plain(part) for name, part in parts.items()}
    texts = {name: json.dumps(part) for name, part in plain.items()}
    return {name: plain[name] if len(text) <= _LONGEST else _digest(text.encode()) for name, text in texts.items()}


def _function(function: Any) -> Any:
    function = inspect.unwrap(function)
    if isinstance(function, partial):
        return [_function(function.func), function.args, function.keywords]
    return getattr(function, "__name__", type(function).__name__)


def _plain(given: Any, depth: int = 0) -> Any:
    """As JSON values. Of an object whose content can't be read in a stable way, only the class counts."""
    inner = partial(_plain, depth=depth + 1)
    if isinstance(given, np.generic):
        given = given.item()
    if given is None or type(given) in (bool, int, str) or (type(given) is float and np.isfinite(given)):
        return given
    if isinstance(given, Number | str | Enum | os.PathLike | date | time | timedelta | range):
        return str(given)
    if isinstance(given, bytes):
        return _digest(given)
    if depth > _DEEPEST or callable(given):
        return inner(_function(given)) if depth <= _DEEPEST else type(given).__name__
    if dataclasses.is_dataclass(given):
        return [type(given).__name__, *(inner(getattr(given, each.name, None)) for each in dataclasses.fields(given))]
    if isinstance(given, Mapping):
        return [[inner(key), inner(value)] for key, value in given.items()]
    if isinstance(given, list | tuple | Set):
        items = list(map(inner, given))
        return sorted(items, key=repr) if isinstance(given, Set) else items
    if hasattr(given, "__array__"):  # data frames and tensors too
        with suppress(TypeError, ValueError, RuntimeError):
            array = np.asarray(given)
            is_listed = array.dtype.hasobject or array.dtype.names or array.size < _LONGEST
            return inner(array.tolist()) if is_listed else [*array.shape, _digest(array.tobytes())]
    return type(given).__name__


def _digest(content: bytes) -> str:
    return f"sha256:{hashlib.sha256(content).hexdigest()[:16]}"
