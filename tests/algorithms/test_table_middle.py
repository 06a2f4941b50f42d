"""Guards and quirks of the table's middle rows that a comparison of mean results cannot show."""

from itertools import cycle

import numpy as np
import pytest

from arena.algorithms import contract
from arena.algorithms.evolutionary.turtle_shell_archive import Shell
from arena.algorithms.lookup import find_algorithm
from arena.algorithms.operators.clustering import k_means, spread_seeds
from arena.core import Space
from tests.measuring import best_values

BOX = Space([1, 1, 1], [2, 3, 5])


def batches(label, objective, epochs, space=BOX):
    """What the algorithm proposes in each epoch, before the run loop repairs any of it."""
    search = find_algorithm(label).search(space, 10_000, np.random.default_rng(0))
    proposed = [next(search).copy()]
    while len(proposed) < epochs:
        proposed.append(search.send(objective(proposed[-1])).copy())
    return np.array(proposed)


def flat(points):
    return np.zeros(len(points))


def test_aefa_goes_on_moving_when_all_values_are_equal():
    proposed = batches("AEFA:K0=1", flat, 4)
    assert np.isfinite(proposed).all()
    assert np.diff(proposed, axis=0).any(axis=2).all()


def test_bsa_stays_finite_when_the_values_sum_to_nothing():
    proposed = batches("BSA:flyingProb=0,foragingProb=0", lambda points: np.resize([9.0, -9.0], len(points)), 5)
    assert np.isfinite(proposed).all()


def test_bcom_takes_a_short_first_step_on_negative_values():
    first, second = batches("BCOm", lambda points: -points[:, 0], 2)
    copied = second == first[first[:, 0].argmin()]
    assert 0.3 < copied.mean() < 0.7
    assert (copied | (np.abs(second - first) <= 1e-4 * BOX.span)).all()


def test_boids_fly_on_when_the_rest_of_the_flock_has_no_mass():
    proposed = batches("Boids:popSize=2,cohesionDist=1", lambda points: points[:, 0], 4)
    assert (np.abs(np.diff(proposed, axis=0)) >= 0.99e-4 * BOX.span).all()


def test_asbo_social_scores_as_its_authors_code_does_when_started_afresh():
    algorithm = find_algorithm("ASBO-social")
    results = [
        best_values(algorithm, surface, size, runs).mean()
        for surface in ("Hilly", "Forest", "Megacity")
        for size, runs in ((5, 20), (25, 6), (500, 1))
    ]
    # A. Dik's code of September 2024, with a fresh optimiser for each run, scored 37.3%.
    assert 100 * np.mean(results) == pytest.approx(37.3, abs=2.5)


def test_asbo_social_evaluates_the_origin_in_every_epoch():
    proposed = batches("ASBO-social:numPop=2,epochsForPop=2", lambda points: points[:, 0], 7)
    assert not proposed[:, 0].any()
    assert proposed[:, 1:].all()


def test_tsm_starts_in_the_lowest_sector():
    _, second = batches("TSm:bestProbab=0", flat, 2)
    assert (second <= BOX.low + BOX.span / 100).all()


def test_tsm_counts_do_not_wrap_around():
    # With a rise and a fall in turn, both counts would pass 65,535, and the roulette would start again at sector 0.
    values = cycle([np.zeros(1), np.ones(1)])
    space = Space([0] * 20, [1] * 20)
    proposed = batches("TSm:popSize=1,bestProbab=0,sectorsPerCoord=10", lambda _: next(values), 131_100, space)
    assert (proposed[-20:] < 0.1).mean() < 0.3


@pytest.mark.parametrize(
    "label",
    ["BSO:popSize=1,parentPopSize=2,clustersNumb=9", "TSEA:popSize=2,hClusters=9,neighbNumb=50", "COAm:popSize=2"],
)
def test_clusters_and_nests_may_outnumber_the_points(label):
    contract.steps(find_algorithm(label))


@pytest.mark.parametrize(
    ("newcomer", "kept"),
    [(9.0, [1, 2, 8, 9]), (6.0, [1, 2, 6, 8]), (3.0, [1, 3, 7, 8]), (0.0, [0, 2, 7, 8])],
)
def test_a_full_cell_of_the_shell_evicts_its_worst_but_in_the_bottom_layer_its_best(newcomer, kept):
    shell = Shell(layers=2, columns=1, cell_size=2, dimension=1)
    values = np.array([1.0, 2.0, 7.0, 8.0, newcomer])
    shell.file(values[:, None].copy(), values, np.zeros(5, np.int64), 0.0, 10.0)
    assert sorted(shell.fitness) == sorted(shell.points[:, 0]) == kept


def test_k_means_finds_separate_clumps():
    rng = np.random.default_rng(0)
    points = np.repeat([[0.0, 0.0], [1e4, 0.0], [0.0, 1e4]], 10, axis=0) + rng.random((30, 2))
    centres = spread_seeds(points, 3, rng)
    labels = k_means(points, centres, np.zeros((30, 3)))
    assert centres[labels] == pytest.approx(points.reshape(3, 10, 2).mean(axis=1).repeat(10, axis=0))
