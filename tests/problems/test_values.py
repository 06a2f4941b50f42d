import csv
from pathlib import Path

import numpy as np
import pytest

from arena.problems.classic import CLASSIC
from arena.problems.suites import STAND, SUITES
from tests import oracles


def rows(name):
    with (Path(__file__).parent.parent / "data" / name).open(encoding="utf-8") as file:
        return list(csv.DictReader(file))


def build(suite, name, size, seed=0):
    return SUITES[suite].find_problem(name).build(size, np.random.default_rng(seed))


def noiseless(instance):
    return instance.exact or instance.problem.objective


def sample(instance, count=20):
    return instance.problem.space.sample(np.random.default_rng(1), count)


def test_surfaces_match_the_authors_values():
    reference = rows("surface_values.csv")
    assert len(reference) == 192
    for row in reference:
        value = build("stand", row["surface"], 1).problem.objective(np.array([[float(row["x"]), float(row["y"])]]))
        assert value[0] == pytest.approx(float(row["value"]), abs=1e-12), row


def test_classic_functions_match_their_reference_values():
    reference = rows("classic_values.csv")
    assert {row["function"] for row in reference} == {benchmark.name for benchmark in CLASSIC}
    for row in reference:
        point = np.array([row["x"].split()], dtype=float)
        size = point.size // SUITES["classic"].find_problem(row["function"]).parameters(1)
        value = noiseless(build("classic", row["function"], size))(point)
        assert value[0] == pytest.approx(float(row["value"]), rel=1e-12, abs=1e-14), row


@pytest.mark.parametrize("size", [1, 5, 37, 500])
def test_compiled_problems_agree_with_plain_numpy(size):
    for benchmark in STAND.problems:
        instance = build("stand", benchmark.name, size)
        points = sample(instance)
        np.testing.assert_allclose(
            instance.problem.objective(points), oracles.stand_values(benchmark.name, points), atol=1e-12
        )
    for name, oracle in oracles.SCALABLE.items():
        instance = build("classic", name, size)
        points = sample(instance, 3) / 2
        np.testing.assert_allclose(noiseless(instance)(points), [oracle(point) for point in points], rtol=1e-11)


@pytest.mark.parametrize("name", [f"F{number}" for number in range(14, 24)])
def test_copies_of_a_fixed_function_are_averaged(name):
    many, one = build("classic", name, 37), build("classic", name, 1)
    point = sample(many, 1)
    singles = [one.problem.objective(copy[None])[0] for copy in point.reshape(37, -1)]
    assert many.problem.objective(point)[0] == pytest.approx(np.mean(singles), rel=1e-12)


def test_the_traps_of_floating_point():
    assert build("classic", "F9", 30).problem.objective(np.full((1, 30), 1e-10)) == 0
    assert build("classic", "F11", 30).problem.objective(np.full((1, 30), 1e-10)) == 0
    points = np.full((2, 1000), 10.0)
    points[1, -1] = 0
    assert build("classic", "F2", 1000).problem.objective(points).tolist() == [np.inf, 9990]
    assert build("classic", "F15", 1).problem.objective(np.array([[0.0, 0, 0, -1]])) == np.inf


def test_f7_adds_one_draw_of_noise_which_its_result_leaves_out():
    instance = build("classic", "F7", 30)
    noise = instance.problem.objective(np.zeros((2000, 30)))
    assert 0 <= noise.min() < noise.max() < 1
    assert noise.mean() == pytest.approx(0.5, abs=0.03)
    assert instance.exact(np.zeros((1, 30))) == 0


@pytest.mark.parametrize("suite", ["stand", "stand-disguised", "classic", "classic-shifted", "bbob"])
def test_the_optimum_is_in_the_box_and_scores_about_1(suite):
    for benchmark in SUITES[suite].problems:
        instance = build(suite, benchmark.name, 5)
        space = instance.problem.space
        assert space.dimension == benchmark.parameters(5)
        assert ((space.low <= instance.optimum) & (instance.optimum <= space.high)).all()
        assert instance.scores(noiseless(instance)(instance.optimum[None]))[0] > 0.99, benchmark.name


def test_the_gap_score_is_0_for_a_random_point_and_white_at_1e_minus_8():
    instance = build("classic", "F1", 25)
    typical = np.median(instance.problem.objective(sample(instance, 5000)))
    values = np.array([np.nan, np.inf, 2 * typical, typical / 100, typical / 1e8, 0])
    np.testing.assert_allclose(instance.scores(values), [0, 0, 0, 0.684, 0.99, 1], atol=0.003)


def test_a_disguise_changes_the_coordinates_but_not_the_landscape():
    plain, first, second = (
        build("stand", "Forest", 3),
        *(build("stand-disguised", "Forest", 3, seed) for seed in (1, 2)),
    )
    assert not np.allclose(first.problem.space.low, second.problem.space.low)
    shares = (first.optimum - first.problem.space.low) / first.problem.space.span
    plain_shares = (plain.optimum - plain.problem.space.low) / plain.problem.space.span
    assert not np.allclose(shares, plain_shares)
    np.testing.assert_allclose(np.sort(np.abs(shares - 0.5)), np.sort(np.abs(plain_shares - 0.5)))
    means = [each.problem.objective(sample(each, 20_000)).mean() for each in (plain, first)]
    assert means[0] == pytest.approx(means[1], abs=0.003)


def test_a_shift_moves_the_optimum_within_the_middle_of_the_box():
    optimum = build("classic-shifted", "F1", 500).optimum
    assert 75 < np.abs(optimum).max() <= 80
    assert not np.allclose(optimum, build("classic-shifted", "F1", 500, seed=1).optimum)
