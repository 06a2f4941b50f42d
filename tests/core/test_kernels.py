import os
import subprocess
import sys
import textwrap

import numpy as np
import pytest
from scipy import stats

from arena.kernels import (
    compiled,
    cos,
    decay,
    exp,
    fill_normal,
    fill_uniform,
    gauss,
    integer,
    log,
    make_wheel,
    normal,
    open_stream,
    power,
    sin,
    spin,
)

DRAWS = 400_000


@compiled
def elementary(x):
    values = np.empty((4, x.size))
    for i in range(x.size):
        values[0, i], values[1, i], values[2, i], values[3, i] = sin(x[i]), cos(x[i]), exp(x[i]), log(abs(x[i]))
    return values


@compiled
def decays(x):
    values = np.empty(x.size)
    for i in range(x.size):
        values[i] = decay(x[i], 4.0)
    return values


@compiled
def normal_draws(count, seed):
    stream = open_stream(seed)
    draws = np.empty(count)
    for i in range(count):
        draws[i] = normal(stream)
    return draws


@compiled
def normal_draws_in_twos(count, seed):
    draws = np.full(count + 1, np.nan)
    fill_normal(open_stream(seed), draws, count)
    return draws[:count]


@compiled
def shaped_draws(wheel, seed):
    stream = open_stream(seed)
    draws = np.empty((4, DRAWS))
    for i in range(DRAWS):
        draws[0, i], draws[1, i] = spin(stream, wheel), integer(stream, 7)
        draws[2, i], draws[3, i] = gauss(stream, 1.0, 0.0, 5.0, 1.5), power(stream, 1.0, 0.0, 5.0, 3.0)
    return draws


def test_elementary_functions_agree_with_numpy():
    rng = np.random.default_rng(0)
    x = np.concatenate([rng.uniform(-600, 600, 50_000), rng.normal(size=50_000), np.pi * np.arange(1, 100)])
    sines, cosines, exponentials, logarithms = elementary(x)
    np.testing.assert_allclose(sines, np.sin(x), rtol=1e-15)
    np.testing.assert_allclose(cosines, np.cos(x), rtol=0, atol=1e-15)
    np.testing.assert_allclose(exponentials, np.exp(x), rtol=1e-15)
    np.testing.assert_allclose(logarithms, np.log(np.abs(x)), rtol=1e-15)
    assert elementary(np.zeros(1))[:3, 0].tolist() == [0, 1, 1]


def test_decay_is_within_the_rounding_of_its_argument():
    x = np.concatenate([np.random.default_rng(0).exponential(size=100_000), np.linspace(0, 149, 1000)])
    assert (np.abs(decays(x) / np.exp(-4 * x) - 1) < 1e-15 + 4 * x * 2.3e-16).all()
    assert decays(np.array([0, 1e9, np.inf, np.nan])) == pytest.approx([1, 0, 0, np.nan], abs=1e-250, nan_ok=True)


@pytest.mark.parametrize("draw", [normal_draws, normal_draws_in_twos])
def test_normal_draws_are_normal_to_their_tails_and_independent(draw):
    draws = draw(10 * DRAWS + 1, 1)
    assert np.isfinite(draws).all()
    assert stats.kstest(draws[:DRAWS], "norm").pvalue > 1e-3
    assert stats.binomtest(int((np.abs(draws) > 4).sum()), draws.size, 2 * stats.norm.sf(4)).pvalue > 1e-3
    for series in (draws, draws**2):
        assert abs(np.corrcoef(series[1:], series[:-1])[0, 1]) < 4 / np.sqrt(draws.size)


def test_uniform_draws_fill_the_square():
    points = fill_uniform(DRAWS, np.array([0.0, -2.0]), np.array([1.0, 2.0]), 2)
    counts = np.histogram2d(*points.T, bins=30, range=[(0, 1), (-2, 2)])[0]
    assert counts.sum() == DRAWS
    assert stats.chisquare(counts.ravel()).pvalue > 1e-3


@pytest.mark.parametrize("weights", [[0, 1, 2, 0, 7, 0.01], [0, 0, 0], [1e300, 1e300, 3e299], [0, 1e-310, 2e-310]])
def test_the_wheel_follows_its_weights(weights):
    weights = np.array(weights, dtype=float)
    counts = np.bincount(shaped_draws(make_wheel(weights), 3)[0].astype(int), minlength=len(weights))
    shares = weights / weights.sum() if weights.any() else np.full(3, 1 / 3)
    assert not counts[shares == 0].any()
    assert stats.chisquare(counts[shares > 0], DRAWS * shares[shares > 0]).pvalue > 1e-3


def test_shaped_draws_follow_their_definitions():
    _, integers, gausses, powers = shaped_draws(make_wheel(np.ones(2)), 4)
    assert stats.chisquare(np.bincount(integers.astype(int))).pvalue > 1e-3
    assert integers.max() == 6
    rng = np.random.default_rng(0)
    z, u = rng.normal(size=DRAWS), rng.uniform(-1, 1, DRAWS)
    share = np.where(np.abs(z) < 1.5, np.abs(z) / 1.5, rng.random(DRAWS))
    assert stats.ks_2samp(gausses, 1 + share * np.where(z >= 0, 4, -1)).pvalue > 1e-3
    assert stats.ks_2samp(powers, 1 + np.abs(u) ** 3 * np.where(u >= 0, 4, -1)).pvalue > 1e-3


def test_the_cache_is_used_and_notices_a_changed_helper(tmp_path):
    (tmp_path / "main.py").write_text(
        textwrap.dedent("""
        from arena.kernels.lazy import compile_listeners, compiled
        from helper import factor

        @compiled
        def scaled(x):
            return factor() * x

        heard = []
        compile_listeners.append(lambda: heard.append(True))
        print(scaled(5), any(heard))
        """)
    )

    def call(factor):
        helper = f"from arena.kernels import inlined\n@inlined\ndef factor():\n    return {factor}\n"
        (tmp_path / "helper.py").write_text(helper)
        env = os.environ | {"ARENA_CACHE": str(tmp_path / "cache")}
        return subprocess.check_output([sys.executable, "-B", tmp_path / "main.py"], env=env, text=True).split()

    assert [call(2), call(2), call(3)] == [["10", "True"], ["10", "False"], ["15", "True"]]
