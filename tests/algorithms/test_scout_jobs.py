"""Scout on real jobs: few evaluations, grids, choices, start points, constraints and many workers."""

from dataclasses import replace

import numpy as np
import pytest

import arena
from arena.algorithms.hybrid.gaussian_process import GaussianProcess
from arena.algorithms.hybrid.memory import Memory
from arena.algorithms.hybrid.scout import Scout
from arena.algorithms.lookup import find_algorithm
from arena.core import Problem, Space, run
from scripts.scout_peers import backtests, designs, peers
from tests.algorithms import unseen_problems as unseen
from tests.algorithms.unseen_problems import cube

pytestmark = pytest.mark.filterwarnings("error::RuntimeWarning")


def bowl(points):
    return np.square(points - 0.3).sum(axis=1)


def visited(problem, budget, batch=1):
    batches = []

    def noting(points):
        batches.append(points + 0.0)
        return problem.objective(points)

    result = run(Scout(batch), replace(problem, objective=noting), budget, np.random.default_rng(0))
    return np.concatenate(batches), result


def test_gets_most_of_the_way_on_back_tests_in_a_hundred_evaluations():
    shares = []
    for market, (median, best) in [*enumerate(backtests.REFERENCES)] * 2:
        found = run(Scout(), backtests.backtest(market), 100, np.random.default_rng(len(shares))).fun
        shares.append((median - found) / (median - best))
    assert np.mean(shares) > 0.74  # random search gets 0.61


@pytest.mark.parametrize("batch", [1, 8])
@pytest.mark.parametrize(
    ("space", "cost", "budget"),
    [
        (cube(5, 0.2), bowl, 500),
        (cube(40, 0.5), bowl, 3000),
        (cube(3, [0.25, 0.25, 0]), lambda points: points.sum(axis=1), 2500),
        (cube(4), lambda points: points.sum(axis=1), 3000),
        (Space([-0.3] * 3, [0.7] * 3, 0.1), lambda points: np.zeros(len(points)), 300),
    ],
)
def test_evaluates_no_point_twice(space, cost, budget, batch):
    points, _ = visited(Problem(space, cost), budget, batch)
    assert len(np.unique(points, axis=0)) == len(points) == budget


@pytest.mark.parametrize("batch", [1, 32])
@pytest.mark.parametrize(("dimension", "step", "size"), [(1, 1, 2), (2, 0.25, 25), (11, 1, 2048)])
def test_ends_when_a_grid_is_exhausted_and_says_so(dimension, step, size, batch):
    points, result = visited(Problem(cube(dimension, step), bowl), 10_000, batch)
    assert len(np.unique(points, axis=0)) == len(points) == size
    assert result.ending == f"the grid is exhausted, with all its {size:,} points evaluated"


def test_ends_when_a_range_holds_only_a_few_numbers():
    points, result = visited(Problem(Space([1], [1 + 2 * np.spacing(1.0)]), bowl), 3000)
    assert (len(points), result.ending) == (3, "no new point could be found")


def test_memory_recalls_the_latest_points_after_it_has_wrapped_around():
    memory, points = Memory(10**6, stepped=False), np.arange(100_000.0)[:, np.newaxis]
    for part in np.split(points, 25):
        memory.store(-memory.number(part)[1][:, 0])
    numbers, new = memory.number(np.array([[99_999.0], [81_000], [-0.0], [0.0]]))
    assert memory.fitness(numbers[:2]).tolist() == [-99_999, -81_000]
    assert new.tolist() == [[0]]


@pytest.mark.parametrize("budget", [60, 3000])
def test_starts_from_x0_and_does_not_evaluate_it_again(budget):
    seen, centre = [], np.linspace(0.2, 0.8, 6)

    def narrow_well(x):
        seen.append(tuple(x))
        return min(np.square(x - centre).sum(), 0.03)

    result = arena.minimize(narrow_well, [(0, 1)] * 6, budget=budget, x0=centre + 0.06, seed=0)
    assert result.fun < 0.5 * 6 * 0.06**2
    assert len(set(seen)) == len(seen)


def test_the_model_takes_no_option_for_nearer_than_another():
    rng = np.random.default_rng(0)
    points = np.column_stack([rng.integers(6, size=30), rng.random(30)])
    scores = rng.normal(size=6)[points[:, 0].astype(int)] + points[:, 1]
    predictions = []
    for places in (np.arange(6), rng.permutation(6)):
        model = GaussianProcess(np.array([True, False]))
        for _ in range(5):
            model.place(np.column_stack([places[points[:, 0].astype(int)] / 6, points[:, 1]]))
            model.learn(scores)
        predictions.append(model.left_out(scores[np.newaxis]))
    assert predictions[0] == pytest.approx(predictions[1])


def test_finds_the_best_of_many_options():
    rng = np.random.default_rng(0)
    costs = rng.random((4, 10))
    space = Space([0] * 4, [9] * 4, 1, unordered=True)
    problem = Problem(space, lambda points: costs[np.arange(4), points.astype(int)].sum(axis=1))
    assert run(Scout(), problem, 100, rng).x.tolist() == costs.argmin(axis=1).tolist()


@pytest.mark.parametrize("make", [designs.beam, designs.portfolio, designs.blend])
def test_matches_slsqp_within_constraints(make):
    problem = make(np.random.default_rng(0))
    own, rival = (problem.objective(peers.best_point(name, problem, 600, 0)[np.newaxis]) for name in ("Scout", "SLSQP"))
    assert own <= rival * (1 + 1e-6)


def test_wastes_little_on_slopes_where_a_constrained_problem_has_none():
    terraces = Problem(cube(6), lambda points: np.floor(300 * bowl(points)), constraints=lambda points: points - 0.9)
    points, result = visited(terraces, 100)
    assert (np.abs(np.diff(points, axis=0)).max(axis=1) < 1e-6).sum() < 20
    assert result.fun < 3


@pytest.mark.parametrize(
    ("make", "budget"),
    [
        (lambda rng: backtests.backtest(0), 1000),
        (designs.blend, 1000),
        (lambda rng: unseen.wells_in_groups(rng)[0], 1000),
        (lambda rng: unseen.valley_on_a_grid(rng)[0], 5000),
    ],
)
def test_a_batch_fills_its_rounds_and_beats_de(make, budget):
    problem = make(np.random.default_rng(0))
    (own, rounds), (rival, _) = (
        peers.in_rounds(name, problem, 32, budget, 0) for name in ("Scout:batch=32", "DE:popSize=32")
    )
    assert rounds <= 1.1 * budget / 32
    assert problem.objective(own[np.newaxis]) < problem.objective(rival[np.newaxis])


def test_ten_rounds_in_a_narrow_valley_usually_beat_de():
    def median(name):
        problems = (unseen.small_valley(np.random.default_rng(seed))[0] for seed in range(7))
        return np.median([run(find_algorithm(name), each, 320, np.random.default_rng(0)).fun for each in problems])

    assert median("Scout:batch=32") < median("DE:popSize=32")
