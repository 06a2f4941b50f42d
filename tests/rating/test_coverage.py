"""The 95% interval, on simulated runs whose true mean is known."""

import numpy as np
import pytest

from arena.rating.intervals import estimate
from arena.rating.lead import lead_of
from tests.rating.made_up import score_with

PROTOCOLS = 3000  # a coverage is then good to ±0.8 points


def skewed(low, high):
    """Most runs near one end, and a tail."""
    return lambda rng, shape: rng.beta(low, high, shape), low / (low + high)


def plateaus(copies):
    """As Megacity: each copy ends on one of a few levels."""
    levels, odds = np.array([3, 5, 7, 13]) / 13, [0.1, 0.25, 0.2, 0.45]
    return lambda rng, shape: rng.multinomial(copies, odds, shape) @ levels / copies, levels @ odds


def stuck(odds):
    """A run solves the test, or ends in a local optimum."""
    return lambda rng, shape: np.where(rng.random(shape) < odds, 0.6, 1.0), 1 - 0.4 * odds


LIKE_THE_STAND = [
    *(skewed(5, 0.7), skewed(60, 25), skewed(2000, 4000)),
    *(skewed(4, 0.5), skewed(30, 20), skewed(500, 2000)),
    *(plateaus(5), plateaus(25), plateaus(500)),
]
LIKE_CLASSIC = [stuck(0.1), stuck(0.3), stuck(0), skewed(1, 8), skewed(8, 1), skewed(20, 20)] * 4


def simulate(tests, runs, protocols=PROTOCOLS):
    rng = np.random.default_rng(0)
    return np.stack([draw(rng, (protocols, runs)) for draw, _ in tests], axis=1).tolist()


@pytest.mark.parametrize(
    ("tests", "runs"),
    [(LIKE_THE_STAND, 10), (LIKE_THE_STAND, 3), (LIKE_CLASSIC, 10), ([plateaus(5)], 10)],
    ids=["stand", "stand, 3 runs", "classic", "one discrete test"],
)
def test_the_interval_covers_the_true_percentage_95_times_in_100(tests, runs):
    truth = 100 * np.mean([mean for _, mean in tests])
    intervals = (estimate(protocol).interval for protocol in simulate(tests, runs))
    assert 0.935 <= np.mean([low <= truth <= high for low, high in intervals]) <= 0.965


def test_the_interval_of_a_lead_covers_95_times_in_100():
    scores = [score_with(*protocol, suite="stand", budget=1) for protocol in simulate(LIKE_THE_STAND, 5, 1200)]
    leads = map(lead_of, scores[::2], scores[1::2])
    assert 0.925 <= np.mean([lead.low <= 0 <= lead.high for lead in leads]) <= 0.975
