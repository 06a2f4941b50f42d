import numpy as np
import pytest

from arena.core import Algorithm, Problem, Run, Space

BOX = Space([-1, -1], [1, 1])


def listener(heard):
    class Listener(Algorithm):
        def search_with_hints(self, space, budget, rng, hints):
            heard.update(budget=budget, points=hints.start_points, fitness=hints.start_fitness)
            yield np.array([[0.5, 0.0], [np.nan, 0.0], [-0.25, 0.0]])
            heard.update(merits=hints.merits, constraints=hints.constraints)
            return "nothing is left to try"

    return Listener()


def finish(run, problem):
    while not run.done:
        run.step(problem)
    return run.result()


def test_start_points_come_first_and_are_paid_from_the_budget():
    run = Run(listener(heard := {}), BOX, 10, np.random.default_rng(0), maximise=False, starts=np.array([[-3.0, 0.5]]))
    result = finish(run, Problem(BOX, lambda points: points[:, 0].copy()))
    assert (heard["budget"], heard["points"].tolist(), heard["fitness"].tolist()) == (9, [[-1, 0.5]], [1])
    assert (result.x.tolist(), result.nfev, result.ending) == ([-1, 0.5], 3, "nothing is left to try")
    assert heard["constraints"] is None


def test_constraint_values_have_a_row_for_each_point_that_was_yielded():
    run = Run(listener(heard := {}), BOX, 10, np.random.default_rng(0), maximise=False)
    finish(run, Problem(BOX, lambda points: 2 * points[:, 0], constraints=lambda points: points[:, :1] - 0.25))
    assert heard["merits"] == pytest.approx([-1, np.nan, 0.5], nan_ok=True)
    assert heard["constraints"][:, 0] == pytest.approx([0.25, np.nan, -0.5], nan_ok=True)
