import math

import numpy as np

from arena.core import Result
from arena.core.result import standing


def test_the_best_of_several_runs_is_feasible_and_finite_if_any_is():
    best_first = [(1.0, 0), (2.0, 0), (0.0, 0.5), (math.inf, 0), (math.nan, 0)]
    results = [Result(np.zeros(1), fun, 1, np.zeros(1), np.ones(1, int), violation) for fun, violation in best_first]
    assert sorted(results[2:] + results[:2], key=lambda result: standing(result, maximise=False)) == results
