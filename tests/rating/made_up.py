"""Scores with chosen values, for tests of what is worked out from them."""

from dataclasses import make_dataclass

import numpy as np

from arena.core import Algorithm
from arena.core.run import checkpoints
from arena.lab.task import Record
from arena.problems.suites import SUITES
from arena.rating.scores import Score, TestScore


class Infeasible(float):
    """The value of a run that found no feasible point."""


def score_with(*values_by_test, name="A", suite="classic", budget=100):
    """Each run's trace comes down to its value, which is also its result. Only the stand is maximised."""
    algorithm = make_dataclass("MadeUp", [], bases=(Algorithm,), namespace={"name": name}, frozen=True)()
    tests = (
        TestScore(test, tuple(_record(value, budget) for value in values))
        for test, values in zip(SUITES[suite].tests, values_by_test, strict=False)
    )
    return Score(algorithm, SUITES[suite], budget, 0, tuple(tests))


def runs_with(values, suite="classic"):
    return score_with(values, suite=suite).tests[0]


def _record(value, budget):
    feasible = not isinstance(value, Infeasible)
    trace = (value if feasible else np.nan) + np.linspace(1, 0, len(checkpoints(budget)))
    return Record(float(value), float(value), feasible, budget, 0.0, trace, trace)
