"""A few figures that change whenever the results of an algorithm or the values of a problem do.

`python -m tests.fingerprints` records those of whatever is new, or has a raised revision.
"""

import json
from functools import partial
from pathlib import Path

import numpy as np

from arena.algorithms.catalogue import catalogue
from arena.core import Problem, Space, run
from tests.suites import AT_HAND

FILE = Path(__file__).parent / "data" / "fingerprints.json"
TOLERANCE = 2e-5  # far above the last bits, which differ between processors


def of_algorithm(kind):
    """Where it looks in a few epochs, in a dimension below the width of a vector and in one above it."""
    return [_digest(_visited(kind(), dimension)) for dimension in (3, 19)]


def of_problem(benchmark, size):
    instance = benchmark.build(size, np.random.default_rng(1))
    problem, space = instance.problem, instance.problem.space
    points = space.snap(space.low + space.span * np.random.default_rng(2).random((12, space.dimension)))
    values = problem.objective(points)
    constraints = [] if problem.constraints is None else [problem.constraints(points)]
    return [_digest(np.arcsinh(each)) for each in (points, values, instance.scores(values), *constraints)]


def subjects():
    """The revision of each algorithm and problem, and a function that takes its fingerprint."""
    found = {f"algorithm {name}": (kind.revision, partial(of_algorithm, kind)) for name, kind in catalogue().items()}
    for suite in AT_HAND.values():
        for benchmark in suite.problems + suite.spare_problems:
            found[f"problem {benchmark.key}"] = benchmark.revision, partial(of_problem, benchmark, suite.sizes[0])
    return found


def recorded():
    return json.loads(FILE.read_text(encoding="utf-8"))


def _visited(algorithm, dimension):
    seen, centre = [], np.linspace(-2.1, 3.3, dimension)

    def bumpy_bowl(points):
        seen.append(points.copy())
        return ((points - centre) ** 2 + np.sin(3 * points)).sum(axis=1)

    space = Space(np.full(dimension, -4.0), np.linspace(5, 7, dimension))
    run(algorithm, Problem(space, bumpy_bowl), max(300, algorithm.budget_for(4)), np.random.default_rng(1))
    return np.concatenate(seen)


def _digest(numbers):
    """A weighted sum, so that an exchange of two numbers shows too."""
    flat = np.ravel(numbers)
    return round(float(flat @ np.cos(np.arange(flat.size)) / np.sqrt(flat.size)), 6)


if __name__ == "__main__":
    known, lines = recorded(), []
    for name, (revision, take) in subjects().items():
        if known.get(name, {}).get("revision") != revision:
            known[name] = {"revision": revision, "figures": take()}
            print(f"recorded {name}, revision {revision}")
        lines.append(f" {json.dumps(name)}: {json.dumps(known[name])}")
    FILE.write_text("{\n" + ",\n".join(lines) + "\n}\n", encoding="utf-8")
