import math

import numpy as np
import pytest
from scipy import optimize, sparse
from scipy.optimize import Bounds, LinearConstraint, NonlinearConstraint

import arena

BOX = [(-3, 3)] * 2


def distance(x, centre):
    return float(np.square(x - centre).sum())


@pytest.mark.parametrize(
    ("constraints", "answer"),
    [
        (lambda x, centre: x[0] - centre / 2, [1, 2]),
        ({"type": "ineq", "fun": lambda x: 1 - x[0]}, [1, 2]),
        ({"type": "ineq", "fun": lambda x, most: most - x[1], "args": (0.5,)}, [2, 0.5]),
        ({"type": "ineq", "fun": lambda x, centre: centre / 4 - x[1]}, [2, 0.5]),
        ([{"type": "eq", "fun": lambda x: x[0] + x[1] - 5}], [2.5, 2.5]),
        (LinearConstraint([[1, 1], [1, 0]], [5, -np.inf], [5, 2.25]), [2.25, 2.75]),
        (LinearConstraint(sparse.csr_array([[1.0, 1.0]]), ub=2), [1, 1]),
        (NonlinearConstraint(lambda x: x @ x, 1, 2), [1, 1]),
        (NonlinearConstraint(lambda x: x, [2.5, -np.inf], np.inf), [2.5, 2]),
        (NonlinearConstraint(lambda x: x, -np.inf, np.inf), [2, 2]),
    ],
)
def test_each_form_of_constraint_means_what_it_does_in_scipy(constraints, answer):
    def whole_grid(f, bounds, budget, rng):
        f(np.mgrid[0:3.1:0.25, 0:3.1:0.25].reshape(2, -1).T)

    result = arena.minimize(distance, BOX, whole_grid, args=2, constraints=constraints)
    assert (result.success, result.x.tolist()) == (True, answer)


@pytest.mark.parametrize(("off", "feasible"), [(0.9e-4, True), (-0.9e-4, True), (1.1e-4, False), (-1.1e-4, False)])
def test_an_equality_holds_to_the_stated_tolerance(off, feasible):
    result = arena.minimize(sum, BOX, budget=1, x0=[1 + off, 0], constraints={"type": "eq", "fun": lambda x: x[0] - 1})
    assert result.feasible is feasible


@pytest.mark.parametrize(
    ("constraints", "cause"),
    [
        ({"type": "less", "fun": sum}, "'ineq' or 'eq'"),
        ({"type": "eq"}, "fun must be a function"),
        (LinearConstraint([[1, 1, 1]], 0, 1), "3 columns for 2"),
        (NonlinearConstraint(sum, 2, 1), "no value can meet"),
        (NonlinearConstraint(lambda x: x, [0, 0, 0], 1), "returned 2 values, but has 3 limits"),
    ],
)
def test_refusals(constraints, cause):
    with pytest.raises(arena.InputError, match=cause):
        arena.minimize(sum, BOX, constraints=constraints)


def test_scipy_method_is_the_run_of_minimize():
    limit, points = {"type": "ineq", "fun": lambda x: 1 - x[0]}, []
    options = {"algorithm": "DE", "budget": 301, "seed": 3}
    theirs = optimize.minimize(
        distance,
        [9, 0],
        (2,),
        arena.scipy_method,
        bounds=Bounds(-3, 3),
        constraints=limit,
        tol=1e-6,
        callback=points.append,
        options=options,
    )
    ours = arena.minimize(distance, BOX, args=(2,), x0=[3, 0], constraints=limit, **options)
    assert type(theirs) is optimize.OptimizeResult
    assert (theirs.fun, theirs.nfev, theirs.status, theirs.history) == (ours.fun, 301, 0, ours.history)
    assert (theirs.nit, points[-1].tolist()) == (len(points), ours.x.tolist())


def test_scipy_method_takes_scipys_callback_and_options():
    def enough(intermediate_result):
        if math.isfinite(intermediate_result.fun):
            raise StopIteration

    solve = {"fun": sum, "x0": [1, 2], "method": arena.scipy_method, "bounds": BOX}
    assert optimize.minimize(**solve, callback=enough).x.tolist() == [1, 2]
    with pytest.warns(arena.ArenaWarning, match="ignored: maxiter"):
        assert optimize.minimize(**solve, options={"algorithm": "DE", "maxfev": 9, "maxiter": 1}).nfev == 9
    with pytest.raises(arena.InputError, match="bounds are needed"):
        optimize.minimize(**solve | {"bounds": None})
