"""The algorithms of the AA, ASBO, SSABA and IAOA papers, and their rivals, against reference figures.

A figure is a mean over runs. It is the paper's own, unless it is marked as measured: then it comes from a separate
implementation of the same rules, because the paper's is not reproduced or does not exist.
"""

import numpy as np
import pytest

from arena.algorithms.lookup import find_algorithm
from arena.algorithms.operators.encircling import encircle
from arena.algorithms.operators.packed_draws import uniform_pair, uniform_triple
from arena.core import InputError, Problem, Space, run
from arena.kernels import compiled, open_stream
from tests.measuring import best_values

# Each cell is (figure, the factor by which our mean may differ from it), at D = 30.
# The T = 100 columns of the sensitivity tables, with N = 50. Unlike the main tables, they behave like means.
AFTER_100_ITERATIONS = {
    "AA-paper": {"F1": (8.5e-8, 2.5), "F8": (-3693, 1.15), "F12": (0.0274, 1.4), "F13": (0.587, 1.25)},
    "ASBO": {
        "F1": (1.8e-49, 10),  # measured; the paper has 5.9e-55
        "F4": (3.9e-21, 3),  # measured; the paper has 5.9e-24
        "F5": (26.3, 1.02),
        "F8": (-4229, 1.08),
        "F12": (0.0207, 2.5),
        "F13": (0.557, 1.5),
    },
    "SSABA": {"F1": (6.4e-32, 3e3), "F5": (28.4, 1.015), "F8": (-7253, 1.2), "F12": (0.121, 1.8), "F13": (2.05, 1.3)},
}
# The IAOA paper's main table, with N = 30 and T = 500.
ARITHMETIC = {
    "AOA": {"F1": (4.6e-6, 2.2), "F6-smooth": (3.0, 1.15), "F8": (-5522, 1.12), "F12": (0.735, 1.08)},
    "IAOA": {
        "F1": (0, 1),
        "F6-smooth": (2.8e-4, 1.8),  # measured; the paper has 6.8e-4
        "F8": (-7440, 1.15),
        "F12": (6.3e-6, 1.6),  # measured; the paper has 1.8e-5
    },
}
# Measured, under the same protocol.
RIVALS_OF_IAOA = {
    "PSO-inertia": {"F1": (4.9e-4, 10), "F8": (-5220, 1.4), "F9": (92.3, 1.4)},
    "SCA": {"F1": (12.4, 10), "F8": (-3790, 1.08), "F9": (30.0, 2.5)},
    "GWO": {"F1": (3.9e-31, 10), "F5": (26.9, 1.03), "F8": (-6280, 1.2)},
    "WOA": {"F1": (3.2e-75, 1e10), "F5": (27.8, 1.02), "F8": (-10600, 1.2)},
    "SSA": {"F1": (1.1e-7, 10), "F8": (-7810, 1.12), "F9": (44.0, 1.6)},
    "MVO": {"F1": (1.24, 1.4), "F8": (-7680, 1.1), "F9": (133, 1.35)},
}
PSO_OF_IAOA = {"popSize": 30, "wEnd": 0.2, "vMax": 6, "vMaxAbsolute": True}
# Measured on Hilly, Forest and Megacity at 25 copies: means of 10 runs, but of 3 for SHO.
ON_THE_STAND = {
    "GA": (0.515, 0.425, 0.302),
    "GSA-2009": (0.443, 0.475, 0.186),
    "TLBO": (0.415, 0.540, 0.285),
    "TSA": (0.390, 0.193, 0.204),
    "MPA": (0.474, 0.355, 0.303),
    "SHO": (0.294, 0.226, 0.182),
}
# Measured on F1 with N = 50 and T = 1000, in 2 to 5 runs. It tells rules apart far better than the stand does.
ON_THE_SPHERE = {
    "GA": {"F1": (58.1, 2)},
    "GSA-2009": {"F1": (2.4e-17, 2)},
    "TLBO": {"F1": (2.5e-130, 100)},
    "TSA": {"F1": (2.0e-53, 1e4)},
    "MPA": {"F1": (1.4e-49, 300)},
    "SHO": {"F1": (0.10, 30)},
}


def assert_means(algorithm, figures, iterations, runs):
    for function, (figure, factor) in figures.items():
        mean = best_values(algorithm, function, 30, runs, algorithm.budget_for(iterations)).mean()
        least, most = sorted((figure / factor, figure * factor))
        assert least <= mean <= most, function


def batches_of(algorithm, space, iterations):
    batches = []

    def sphere(points):
        batches.append(points.copy())
        return np.square(points).sum(axis=1)

    run(algorithm, Problem(space, sphere), algorithm.budget_for(iterations), np.random.default_rng(0))
    return batches


@pytest.mark.parametrize("name", AFTER_100_ITERATIONS)
def test_matches_its_papers_sensitivity_table(name):
    assert_means(find_algorithm(name), AFTER_100_ITERATIONS[name], iterations=100, runs=20)


@pytest.mark.parametrize("name", ARITHMETIC)
def test_matches_the_main_table_of_iaoa(name):
    assert_means(find_algorithm(name), ARITHMETIC[name], iterations=500, runs=5)


@pytest.mark.parametrize("name", RIVALS_OF_IAOA)
def test_rival_matches_under_the_protocol_of_iaoa(name):
    algorithm = find_algorithm(name).with_params(PSO_OF_IAOA if name == "PSO-inertia" else {})
    assert_means(algorithm, RIVALS_OF_IAOA[name], iterations=500, runs=20)


@pytest.mark.parametrize("name", ON_THE_STAND)
def test_rival_matches_on_the_stand(name):
    for surface, figure in zip(("Hilly", "Forest", "Megacity"), ON_THE_STAND[name], strict=True):
        values = best_values(find_algorithm(name), surface, 25, runs=10)
        error = values.std(ddof=1) * np.sqrt(1 / len(values) + 1 / (3 if name == "SHO" else 10))
        assert values.mean() == pytest.approx(figure, abs=4 * error + 0.005), surface


@pytest.mark.parametrize("name", ON_THE_SPHERE)
def test_rival_matches_on_the_sphere(name):
    assert_means(find_algorithm(name), ON_THE_SPHERE[name], iterations=1000, runs=3)


@pytest.mark.parametrize(
    ("name", "iteration"),
    [
        ("AA-paper", [1, 1, 1]),
        ("AOA", [1, 1, 1]),
        ("IAOA", [1, 1, 1]),
        ("ASBO", [1, 3, 3, 3]),
        ("SSABA", [3]),
        ("TLBO", [3, 3]),
        ("MPA", [3, 3]),
        ("GA", [3]),
    ],
)
def test_moves_in_turn_or_in_batches_as_published(name, iteration):
    batches = batches_of(find_algorithm(name).with_params({"popSize": 3}), Space([-1, -1], [2, 2]), iterations=4)
    assert [len(batch) for batch in batches] == [3, *iteration * 4]


@pytest.mark.parametrize(("params", "limits"), [({}, [20, 200]), (PSO_OF_IAOA, [6, 6])])
def test_the_speed_limit_is_a_share_of_the_range_or_absolute(params, limits):
    swarm = find_algorithm("PSO-inertia").with_params(params)
    batches = batches_of(swarm, Space([-100, -1000], [100, 1000]), iterations=10)
    assert np.abs(np.diff(batches, axis=0)).max(axis=(0, 1)) == pytest.approx(limits)


@pytest.mark.parametrize("least", [-1, -2])
def test_the_whales_spiral_ends_on_the_given_range(least):
    whales = find_algorithm("WOA").with_params({"popSize": 10_000, "lMinEnd": least})
    before, after = (batch[:, 0] for batch in batches_of(whales, Space([-1], [1]), iterations=1))
    best = before[np.abs(before).argmin()]
    # In the last iteration a whale that does not spiral lands on the best point. A near one stays inside the box.
    spiralled = (after != best) & (np.abs(before - best) < 0.3)
    factors = np.abs(after - best)[spiralled] / np.abs(before - best)[spiralled]
    turns = np.linspace(least, 1, 10_000)
    assert factors.mean() == pytest.approx(np.abs(np.exp(turns) * np.cos(2 * np.pi * turns)).mean(), rel=0.1)


@pytest.mark.parametrize(("name", "params"), [("AOA", {"moaMax": 0.1}), ("TSA", {"pMin": 5})])
def test_reversed_limits_are_refused(name, params):
    with pytest.raises(InputError, match="Max must be at least"):
        find_algorithm(name).with_params(params)


@pytest.mark.parametrize("count", [1, 2, 3, 4, 5])
def test_every_leader_counts_once_however_many_there_are(count):
    leaders = np.arange(1.0, count + 1)[:, np.newaxis]
    moved = encircle(np.full((100_000, 1), 0.5), leaders, 2.0, 0)
    # U(-2, 2) has the mean square 4/3, and `2 U L - x` has `L²/3 + (L - x)²`.
    variance = 4 / 3 * (leaders**2 / 3 + (leaders - 0.5) ** 2).sum() / count**2
    assert moved.mean() == pytest.approx(leaders.mean(), abs=0.03)
    assert moved.var() == pytest.approx(variance, rel=0.03)


@compiled
def packed_draws(count, seed):
    stream = open_stream(seed)
    draws = np.empty((5, count))
    for i in range(count):
        draws[0, i], draws[1, i] = uniform_pair(stream)
        draws[2, i], draws[3, i], draws[4, i] = uniform_triple(stream)
    return draws


def test_draws_from_one_word_are_uniform_and_independent():
    draws = packed_draws(100_000, 0)
    assert np.abs(np.sort(draws) - np.linspace(0, 1, 100_000)).max() < 0.007
    assert np.corrcoef(draws) == pytest.approx(np.eye(5), abs=0.015)
