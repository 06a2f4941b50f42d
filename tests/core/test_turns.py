from dataclasses import replace

import numpy as np
import pytest

from arena.algorithms.lookup import find_algorithm
from arena.algorithms.operators.turns import InTurn
from arena.algorithms.physical.arithmetic import ImprovedArithmetic
from arena.core import Problem, Run, Space, run
from arena.kernels import compiled
from arena.kernels.objective import CompiledObjective
from arena.problems.scalable import sphere
from arena.problems.suites import SUITES, suite_of


def assert_strides_change_nothing(algorithm, problem, budget):
    """Returns how many strides it took."""
    fast, slow = (
        Run(algorithm, problem.space, budget, np.random.default_rng(0), maximise=problem.maximise) for _ in range(2)
    )
    strides = 0
    while not fast.done:
        fast.stride(problem)
        strides += 1
    while not slow.done:
        slow.step(problem)
    assert (fast.used, fast.calls) == (budget, slow.calls)
    for part in ("x", "fun", "trace"):
        np.testing.assert_array_equal(getattr(fast.result(), part), getattr(slow.result(), part))
    return strides


def problem_of(name, size):
    return suite_of([name]).find_problem(name).build(size, np.random.default_rng(0)).problem


@pytest.mark.parametrize("name", ["AOA", "IAOA", "AA-paper"])
@pytest.mark.parametrize(("problem", "size"), [("Hilly", 25), ("F1", 37), ("F2", 2000), ("F20", 5)])
def test_compiled_turns_give_the_same_run_in_fewer_trips(name, problem, size):
    assert assert_strides_change_nothing(find_algorithm(name), problem_of(problem, size), budget=1007) <= 34


def test_a_moved_optimum_takes_the_short_cut_too():
    instance = SUITES["classic-shifted"].find_problem("F9").build(7, np.random.default_rng(0))
    assert assert_strides_change_nothing(find_algorithm("IAOA"), instance.problem, budget=1007) <= 34


@pytest.mark.parametrize("budget", [30, 31, 32, 59, 60, 61])
def test_the_budget_may_end_anywhere_in_a_round(budget):
    assert_strides_change_nothing(find_algorithm("IAOA"), problem_of("F1", 3), budget)


def test_steps_constraints_and_plain_functions_take_no_short_cut():
    plain = problem_of("F1", 3)
    stepped = replace(plain, space=Space(plain.space.low, plain.space.high, 7.0))
    in_python = replace(plain, objective=CompiledObjective(lambda points: points.sum(axis=1)))
    for problem in (stepped, in_python, replace(plain, constraints=lambda points: 5 - points[:, :1])):
        assert_strides_change_nothing(find_algorithm("IAOA"), problem, 300)


@compiled
def stray(i, new, points):
    new[0, 0] = points[i]


@compiled
def note(i, new, fitness, heard):
    heard[i] = fitness


def test_the_loop_still_owns_the_bounds_and_bad_points():
    heard = np.zeros(7)

    class Straying(InTurn):
        pop_size = heard.size

        def search_in_turn(self, space, budget, rng, open_turns):
            turns = open_turns(stray, note)
            yield np.array([[1.0]])
            yield from turns.take((np.array([2, 50, 1, np.nan, 0.5, -np.inf, 2]),), (heard,))

    result = run(Straying(), Problem(Space([-3], [3]), CompiledObjective(sphere)), 100, np.random.default_rng(0))
    assert heard == pytest.approx([-4, -9, -1, -9, -0.25, -9, -4])
    assert (result.x.tolist(), result.nfev) == ([0.5], 7)


def test_a_subclass_that_wraps_the_search_sees_every_point():
    seen = []

    class Watched(ImprovedArithmetic):
        def search(self, space, budget, rng):
            search, fitness = super().search(space, budget, rng), None
            while True:
                seen.extend(points := search.send(fitness))
                fitness = yield points

    run(Watched(), problem_of("F1", 3), 200, np.random.default_rng(0))
    assert len(seen) == 200
