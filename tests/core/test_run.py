import pickle
from dataclasses import dataclass

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from arena.algorithms.lookup import find_algorithm
from arena.core import Algorithm, InputError, Problem, Run, RunError, Space, run

LINE = Space([0], [10])


def play(batches, objective, *, budget=100, space=LINE, **options):
    """Send these batches; returns the result, the fitness that each got, and the points that were evaluated."""
    sent, seen = [], []

    @dataclass(frozen=True)
    class Scripted(Algorithm):
        def search(self, space, budget, rng):
            for batch in batches:
                sent.append((yield batch).tolist())

    def noting(points):
        seen.extend(points.tolist())
        return np.array([objective(point) for point in points], dtype=float)

    return run(Scripted(), Problem(space, noting, **options), budget, np.random.default_rng(0)), sent, seen


def test_the_last_batch_is_cut_to_the_budget():
    result, sent, seen = play([[[1], [2]], [[3], [4]], [[5]]], sum, budget=3, maximise=True)
    assert (seen, sent) == ([[1], [2], [3]], [[1, 2]])
    assert (result.fun, result.x.tolist(), result.nfev, result.trace.tolist()) == (3, [3], 3, [1, 2, 3])


def test_a_minimised_value_is_sent_negated_and_the_first_of_equals_is_best():
    result, sent, _ = play([[[4], [6], [9]]], lambda point: abs(point[0] - 5))
    assert (sent, result.x.tolist(), result.message) == ([[-1, -1, -4]], [4], "the algorithm finished")


def test_points_are_snapped_without_changing_the_algorithms_array():
    batch = np.array([[-np.inf], [4.4], [99.0]])
    _, _, seen = play([batch], sum, space=Space([0], [10], [3]))
    assert (seen, batch.tolist()) == ([[0], [3], [9]], [[-np.inf], [4.4], [99.0]])


def test_a_nan_coordinate_costs_an_evaluation_and_never_reaches_the_objective():
    result, sent, seen = play([[[np.nan]], [[7], [np.nan], [2]], [[5], [6]]], sum, budget=5)
    assert (seen, result.nfev, result.x.tolist()) == ([[7], [2], [5]], 3, [2])
    assert sent[0][0] < sent[1][1] < sent[1][0] == -7


@given(st.lists(st.floats(), min_size=1, max_size=11), st.booleans())
def test_any_values_give_finite_fitness_and_the_true_best(values, maximise):
    batches = [[[place] for place in range(len(values))]]
    result, (fitness,), _ = play(batches, lambda point: values[int(point[0])], maximise=maximise)
    assert np.isfinite(fitness).all()
    finite = np.isfinite(values)
    assert max(np.array(fitness)[~finite], default=-np.inf) < min(np.array(fitness)[finite], default=np.inf)
    best = (max if maximise else min)((value for value in values if not np.isnan(value)), default=np.nan)
    np.testing.assert_equal([result.fun + 0.0, values[int(result.x[0])] + 0.0], [best + 0.0, best + 0.0])
    assert result.success == np.isfinite(best)


def test_feasible_points_rank_above_infeasible_ones_whenever_they_come():
    def at_least_five(points):
        return np.where(points == 0, np.nan, 5 - points)

    result, sent, _ = play([[[0], [1], [4]], [[9], [6]]], sum, constraints=at_least_five)
    assert sorted(sent[0] + sent[1]) == sent[0] + sent[1]
    assert (result.fun, result.feasible) == (6, True)
    result, _, _ = play([[[1], [4]]], sum, constraints=at_least_five)
    assert (result.x.tolist(), result.violation, result.success) == ([4], 1, False)
    assert "no feasible point" in result.message


def test_the_trace_has_the_same_length_at_any_budget():
    result, _, _ = play([np.linspace(0, 10, 5000)[:, None]], sum, budget=5000, maximise=True)
    assert result.trace_evaluations.tolist() == list(range(50, 5001, 50))
    np.testing.assert_array_equal(result.trace, np.linspace(0, 10, 5000)[49::50])


@pytest.mark.parametrize(
    ("batches", "cause"),
    [([[1.0]], "shape"), ([[[1, 2]]], "shape"), (["text"], "not an array"), ([np.empty((0, 1))] * 2000, "empty")],
)
def test_a_bad_batch_is_named(batches, cause):
    with pytest.raises(RunError, match=cause):
        play(batches, sum)


@given(st.floats(-1e3, 1e3), st.floats(1e-3, 1e3), st.floats(1e-3, 1), st.floats(allow_nan=False))
def test_snapping_gives_the_nearest_grid_point_in_range(low, span, share, value):
    space = Space([low], [low + span], [span * share])
    grid = np.minimum(low + span * share * np.arange(int(1 / share + 1e-9) + 1), low + span)
    snapped = space.snap([value])
    inside = np.clip(value, low, low + span)
    assert np.abs(grid - snapped).min() < 1e-9
    assert abs(snapped[0] - inside) <= np.abs(grid - inside).min() + 1e-9
    assert space.snap(snapped) == snapped


def test_a_first_grid_point_near_zero_is_not_taken_for_zero():
    assert Space([-(2.0**-23)], [120], [120]).snap([0]).tolist() == [-(2.0**-23)]


def test_the_last_grid_point_survives_rounding():
    assert Space([0], [0.3], [0.1]).snap([0.29]).tolist() == [0.3]


@pytest.mark.parametrize(
    ("box", "cause"),
    [
        (([0, 2], [1, 1]), "reversed: parameter 2"),
        (([0], [np.inf]), "finite"),
        (([], []), "needed"),
        (([0], [1], [-1]), "step"),
        (([0], [1], [2]), "wider"),
        (([0], [1], [1, 1]), "2 steps for 1"),
        ((["a"], [1]), "numbers"),
    ],
)
def test_a_bad_box_is_refused(box, cause):
    with pytest.raises(InputError, match=cause):
        Space(*box)


def test_a_batch_from_cached_code_is_not_copied():
    batch = np.zeros((2, 1)).view(pickle.loads(pickle.dumps(np.dtype(float))))  # equal to float64, but another object

    class Fixed(Algorithm):
        def search(self, space, budget, rng):
            yield batch

    assert Run(Fixed(), Space([0], [1]), 5, np.random.default_rng(0), maximise=True).points is batch


def test_a_population_past_the_limit_on_coordinates_is_refused_before_it_is_made():
    space = Space(np.zeros(5001), np.ones(5001))
    with pytest.raises(InputError, match="past the limit of 50,000,000 coordinates"):
        Run(find_algorithm("Random:popSize=10000"), space, 10_000, np.random.default_rng(0), maximise=True)
