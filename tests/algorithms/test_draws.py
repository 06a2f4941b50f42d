import numpy as np
import pytest
from scipy import stats

from arena.algorithms.operators import Draws

COUNT = 1_000_001


@pytest.fixture(params=[np.random.PCG64, np.random.MT19937])
def draws(request):
    return Draws(np.random.Generator(request.param(0)))


def assert_independent(series):
    """Neighbours, and the two draws that come from one word."""
    for lag in (1, (len(series) + 1) // 2):
        assert abs(np.corrcoef(series[lag:], series[:-lag])[0, 1]) < 4 / np.sqrt(len(series) - lag)


def test_uniform(draws):
    numbers = draws.uniform((COUNT,))
    assert 0 <= numbers.min() < numbers.max() < 1
    assert stats.kstest(numbers, "uniform").pvalue > 1e-3
    assert_independent(numbers)


def test_normal_to_its_tails(draws):
    numbers = draws.normal((COUNT,), 0.5).astype(float) * 2
    assert stats.kstest(numbers, "norm").pvalue > 1e-3
    assert stats.binomtest(int((np.abs(numbers) > 3.5).sum()), COUNT, 2 * stats.norm.sf(3.5)).pvalue > 1e-3
    assert_independent(numbers)
    assert_independent(numbers**2)


@pytest.mark.parametrize("probability", [0, 0.001, 0.3, 0.5, 1])
def test_chance(draws, probability):
    assert stats.binomtest(int(draws.chance((COUNT,), probability).sum()), COUNT, probability).pvalue > 1e-3


def test_intensity(draws):
    counts = np.bincount(draws.intensity((COUNT,)))
    assert (len(counts), counts[0]) == (3, 0)
    assert stats.chisquare(counts[1:]).pvalue > 1e-3


@pytest.mark.parametrize("weights", [[0, 1, 2, 0, 7, 0.01], range(256), range(257)])
def test_roulette(draws, weights):
    weights = np.array(weights, float)
    picks = draws.roulette((COUNT,), weights)
    counts = np.bincount(picks)
    assert not counts[weights == 0].any()
    assert stats.chisquare(counts[weights > 0], COUNT * weights[weights > 0] / weights.sum()).pvalue > 1e-3
    assert_independent(picks)


def test_small_arrays_are_never_given_twice(draws):
    assert len({draws.uniform((3, 5)).tobytes() for _ in range(3000)}) == 3000
