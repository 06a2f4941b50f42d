"""Seeded runs in this process, for tests that hold algorithms against reference figures."""

import numpy as np

from arena.core import run
from arena.problems.suites import suite_of


def best_values(algorithm, problem, size, runs, budget=10_000, seed=0):
    """The best raw value of each run on a benchmark, which may be given by name."""
    benchmark = suite_of([problem]).find_problem(problem) if isinstance(problem, str) else problem
    values = []
    for number in range(runs):
        rng = np.random.default_rng([seed, number, size])
        values.append(run(algorithm, benchmark.build(size, rng).problem, budget, rng).fun)
    return np.array(values)
