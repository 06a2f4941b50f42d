"""The typical course of a test's runs."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from arena.core.run import checkpoints
from arena.kernels import Array, Indices
from arena.rating.scores import TestScore

_LOG_FROM_DECADES = 2


@dataclass(frozen=True, eq=False)
class Convergence:
    """The quartiles of the best raw value so far. Each is NaN for as long as too few runs have a finite one."""

    evaluations: Indices
    lower: Array
    median: Array
    upper: Array


def convergence_of(test: TestScore, budget: int) -> Convergence:
    traces = [record.trace for record in test.records]
    return Convergence(checkpoints(budget), *quartiles(traces, test.test.benchmark.maximise))


def quartiles(traces: Sequence[ArrayLike], maximise: bool) -> tuple[Array, Array, Array]:
    """The lower quartile, median and upper quartile of traces of one length. A run with no value yet is the worst."""
    values = np.array(traces, dtype=float)
    ordered = np.sort(np.where(np.isnan(values), -np.inf if maximise else np.inf, values), axis=0)
    ordered[np.isinf(ordered)] = np.nan

    def quantile(share: float) -> Array:
        below, part = divmod(share * (len(ordered) - 1), 1)
        return (1 - part) * ordered[int(below)] + part * ordered[int(below) + (part > 0)]

    return quantile(0.25), quantile(0.5), quantile(0.75)


def suits_log_scale(series: Iterable[ArrayLike]) -> bool:
    """Whether no value is negative, and those above 0 span more than two powers of ten. Zeros need a floor."""
    values = np.concatenate([np.empty(0), *map(np.ravel, series)])
    values = values[np.isfinite(values)]
    positive = values[values > 0]
    return bool(positive.size and values.min() >= 0 and np.ptp(np.log10(positive)) > _LOG_FROM_DECADES)
