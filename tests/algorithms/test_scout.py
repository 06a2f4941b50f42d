import tracemalloc

import numpy as np
import pytest
from scipy.stats import kstest, mannwhitneyu

from arena.algorithms.hybrid.grouping import find_groups
from arena.algorithms.hybrid.reversals import SmallGroups
from arena.algorithms.hybrid.scout import Scout
from arena.algorithms.hybrid.state import SearchState
from arena.algorithms.hybrid.survey import survey
from arena.algorithms.lookup import find_algorithm
from arena.core import Hints, Problem, Space, run
from arena.problems.suites import SUITES
from scripts.scout_peers import blocks
from tests.algorithms import unseen_problems as unseen
from tests.algorithms.unseen_problems import cube

pytestmark = pytest.mark.filterwarnings("error::RuntimeWarning")


def outcome_of(stage, cost, dimension, rng):
    """Run one stage on the unit cube, and give what it returns and how many evaluations it took."""
    state = SearchState(cube(dimension), 10_000, rng, Hints(np.empty((0, dimension)), np.empty(0)))

    def stages():
        yield from state.visit(state.free, state.best.copy())
        return (yield from stage(state))

    search = stages()
    try:
        while True:
            state.memory.store(-cost(next(search)))
    except StopIteration as end:
        return end.value, 10_000 - 1 - state.left


def sample_and_survey(state):
    return (yield from survey(state, (yield from state.vary(state.free, state.latin_sample(20)))))


def bowl(points):
    return np.square(points - 0.3).sum(axis=1)


@pytest.mark.parametrize("sizes", [[1] * 30, [2] * 25, [1, 1, 3, 4, 7, 12], [30]])
def test_finds_the_groups_in_a_few_evaluations_a_coordinate(sizes):
    rng = np.random.default_rng(0)
    groups = unseen.scattered_groups(rng, sizes)
    found, spent = outcome_of(find_groups, unseen.mean_over(rng, groups, unseen.wells), sum(sizes), rng)
    assert set(map(frozenset, found)) == set(map(frozenset, groups))
    assert spent < 12 * sum(sizes)


@pytest.mark.parametrize(
    ("cost", "traits"),
    [
        (lambda points, rng: bowl(points), set()),
        (lambda points, rng: 1e6 + bowl(points), set()),
        (lambda points, rng: np.sin(20 * points).sum(axis=1), {"rugged"}),
        (lambda points, rng: np.square(points.sum(axis=1) - 3), {"coupled"}),
        (lambda points, rng: bowl(points) + 1e-4 * rng.random(len(points)), {"noisy"}),
        (lambda points, rng: rng.random(len(points)), {"noisy", "drowned", "rugged"}),
    ],
)
def test_the_survey_tells_landscapes_apart(cost, traits):
    rng = np.random.default_rng(0)
    found, spent = outcome_of(sample_and_survey, lambda points: cost(points, rng), 12, rng)
    assert {trait for trait, present in vars(found).items() if present} == traits
    assert spent <= 217


@pytest.mark.parametrize("transform", [np.sqrt, np.log, lambda cost: np.exp(10 * cost)])
def test_finds_groups_by_the_order_of_values_and_joins_no_strangers(transform):
    rng = np.random.default_rng(0)
    groups = unseen.scattered_groups(rng, [2] * 10)
    cost = unseen.mean_over(rng, groups, unseen.wells)

    def stage(state):
        small = SmallGroups(state)
        return (yield from small.find(2000)) and small.groups

    found, _ = outcome_of(stage, lambda points: transform(cost(points)), 20, rng)
    pairs = {frozenset(group) for group in found if group.size > 1}
    assert len(pairs) >= 8
    assert pairs <= set(map(frozenset, groups))


@pytest.mark.parametrize("transform", ["exp(10 h)", "kinked"])
def test_keeps_its_score_under_a_transform(transform):
    rng = np.random.default_rng(0)
    problems = [blocks.STAND[name](rng) for name in ("Hilly 25", "Forest 25", "Megacity 25")]
    found = [run(Scout(), blocks.transformed(each, blocks.TRANSFORMS[transform]), 10_000, rng).x for each in problems]
    assert np.mean([each.objective(x[np.newaxis]) for each, x in zip(problems, found, strict=True)]) > 0.94


def test_stays_ahead_of_ans_under_weak_coupling():
    rng = np.random.default_rng(0)
    problems = [blocks.coupled(make(rng), rng, waves=1) for make in [*blocks.STAND.values()] * 2]
    own, rival = (
        sum(run(each, problem, 10_000, rng).fun for problem in problems) for each in (Scout(), find_algorithm("ANS"))
    )
    assert own > rival


# The one left out is a documented limit: Scout is only level with its rivals there.
@pytest.mark.parametrize("make", [make for make in unseen.BUDGETS if make is not unseen.wells_that_do_not_add_up])
def test_beats_its_rivals_on_problems_from_no_suite(make):
    seeds = range(1 if make is unseen.many_ripples else 3)
    own = unseen.median_error("Scout", make, seeds)
    assert all(own < unseen.median_error(rival, make, seeds) for rival in unseen.RIVALS)


@pytest.mark.parametrize(("size", "runs", "least"), [(5, 3, 0.93), (25, 2, 0.9), (500, 1, 0.44)])
def test_holds_its_score_in_disguise(size, runs, least):
    rng = np.random.default_rng(0)
    instances = [surface.build(size, rng) for surface in SUITES["stand-disguised"].problems * runs]
    assert np.mean([each.result_of(run(Scout(), each.problem, 10_000, rng)) for each in instances]) > least


@pytest.mark.parametrize(("dimension", "budget", "runs"), [(10, 2000, 80), (200, 1000, 4)])
def test_best_points_on_pure_noise_are_uniform(dimension, budget, runs):
    rng = np.random.default_rng(0)
    noise = Problem(cube(dimension), lambda points: rng.random(len(points)))
    places = np.ravel([run(Scout(), noise, budget, rng).x for _ in range(runs)])
    assert kstest(places, "uniform").pvalue > 0.001
    assert np.isin(places, (0, 1)).mean() < 0.003


def test_does_as_well_in_permuted_mirrored_and_rescaled_coordinates():
    rng = np.random.default_rng(0)
    cost, order = unseen.valley(rng, 6), rng.permutation(6)
    start, width, mirrored = rng.uniform(-50, 50, 6), np.geomspace(0.01, 100, 6), np.arange(6) % 2
    plain = Problem(cube(6), cost)
    disguised = Problem(Space(start, start + width), lambda x: cost(np.abs(mirrored - (x - start) / width)[:, order]))
    errors = [[run(Scout(), problem, 30, rng).fun for _ in range(60)] for problem in (plain, disguised)]
    assert mannwhitneyu(*errors).pvalue > 0.001


def test_reaches_an_optimum_in_a_corner_past_fixed_and_stepped_coordinates():
    space = Space([0, 2, -1, 0, 5], [1, 2, 1, 1, 9], [0, 0, 0, 0.3, 1])
    slope = Problem(space, lambda points: points @ [1.0, 1, -1, -1, 1])
    assert run(Scout(), slope, 200, np.random.default_rng(0)).x == pytest.approx([0, 2, 1, 0.9, 5])


@pytest.mark.parametrize("scale", [1e-200, 1e290])
def test_the_scale_of_the_values_does_not_matter(scale):
    rng = np.random.default_rng(0)
    cost = unseen.valley(rng, 6)
    assert run(Scout(), Problem(cube(6), lambda points: scale * cost(points)), 500, rng).fun < 1e-9 * scale


def peak_memory(*runs):
    tracemalloc.start()
    for problem, budget in runs:
        run(Scout(), problem, budget, np.random.default_rng(0))
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak


def test_ten_times_the_budget_takes_little_more_memory():
    problem = SUITES["stand"].problems[0].build(50, np.random.default_rng(0)).problem
    run(Scout(), problem, 10_000, np.random.default_rng(0))  # loads the kernels
    assert peak_memory((problem, 100_000)) < 1.2 * peak_memory((problem, 10_000))


def test_keeps_no_square_matrix_with_many_coordinates():
    rng = np.random.default_rng(0)

    def noise(points):
        return rng.random(len(points))

    for cost in (bowl, noise):
        run(Scout(), Problem(cube(40), cost), 1000, rng)  # loads the kernels
    assert peak_memory((Problem(cube(2000), bowl), 9000), (Problem(cube(2000), noise), 500)) < 8 * 2000**2 / 2
