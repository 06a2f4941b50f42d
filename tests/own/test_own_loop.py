import contextlib
import threading
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest

import arena
from arena.api.arguments import algorithm_of

BOX = [(-1, 2), (0, 3)]


@pytest.mark.parametrize("caught", [(), Exception, BaseException])
def test_is_stopped_at_the_budget_whatever_it_catches(caught):
    threads, calls, ends = threading.active_count(), [], []

    def solve(f, bounds, budget, rng):
        try:
            while True:
                with contextlib.suppress(caught):
                    f(rng.uniform(*bounds.T))
        finally:
            ends.append(budget)

    result = arena.minimize(lambda x: calls.append(x) or 0.0, BOX, solve, budget=37)
    assert (result.nfev, len(calls), threading.active_count()) == (37, 37, threads)
    assert ends == ([] if caught is BaseException else [37])


@pytest.mark.parametrize(("optimize", "sign"), [(arena.minimize, 1), (arena.maximize, -1)])
def test_always_minimises_points_or_batches(optimize, sign):
    seen = []

    def solve(f, bounds, budget, rng):
        seen.extend([bounds.tolist(), f([1, 2]), f(np.array([[0, 1], [9, 9]])).tolist()])

    result = optimize(sum, BOX, solve)
    assert seen == [[[-1, 2], [0, 3]], 3 * sign, [sign, 5 * sign]]
    assert (result.nfev, result.message) == (3, "the algorithm finished")


def test_can_run_another_such_function_within_itself():
    def solve(f, bounds, budget, rng):
        arena.minimize(f, bounds, "scipy:dual_annealing", budget=10 * budget)

    result = arena.minimize(lambda x: x @ x, BOX, solve, budget=200)
    assert (result.nfev, result.fun) == (200, pytest.approx(0, abs=1e-9))


def test_further_arguments_are_parameters():
    def solve(f, bounds, budget, rng, iterations=2, *, step_size: float = 1, log=None):
        for _ in range(iterations):
            f([step_size, 0])

    algorithm = algorithm_of(solve).with_params({"iterations": "5", "step_size": "0.5"})
    result = arena.minimize(sum, BOX, algorithm)
    assert (algorithm.label, result.nfev, result.fun) == ("solve:iterations=5,stepSize=0.5", 5, 0.5)


def test_misuse_of_f_is_explained():
    with pytest.raises(ValueError, match="a point of 2 coordinates"):
        arena.minimize(sum, BOX, lambda f, *_: f([1, 2, 3, 4]))
    with ThreadPoolExecutor(1) as pool, pytest.raises(RuntimeError, match="give it a batch"):
        arena.minimize(sum, BOX, lambda f, *_: pool.submit(f, [0, 0]).result())
