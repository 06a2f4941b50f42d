"""The perceptrons against a plain NumPy network, and their data against its checksum."""

from itertools import product

import numpy as np
import pytest
from scipy.special import expit

from arena.core import Result
from arena.problems.networks import cancer_rows
from arena.problems.suites import SUITES

XOR, CANCER = SUITES["networks"].problems
BITS = np.array(list(product((0, 1), repeat=3)))


def plain_error(point, inputs, targets):
    count = inputs.shape[1]
    units = 2 * count + 1
    weights, output_weights, biases, output_bias = np.split(point, np.cumsum([units * count, units, units]))
    hidden = expit(inputs @ weights.reshape(units, count).T + biases)
    return np.mean((expit(hidden @ output_weights + output_bias.sum()) - targets) ** 2)


def details_at(network, point):
    return network.details(1, Result(point, 0.0, 1, np.empty(0), np.empty(0)))


def test_the_data_are_wolbergs():
    scores, classes = cancer_rows()[:, :9], cancer_rows()[:, 9]
    assert (scores.shape, scores.sum()) == ((699, 9), 19670)
    assert (scores == 0).sum(axis=0).tolist() == [0, 0, 0, 0, 0, 16, 0, 0, 0]
    assert [(classes == kind).sum() for kind in (2, 4)] == [458, 241]
    assert [(classes[599:] == kind).sum() for kind in (2, 4)] == [79, 21]


@pytest.mark.parametrize(("network", "parameters"), [(XOR, 36), (CANCER, 209)])
def test_the_error_is_that_of_a_plain_network(network, parameters):
    training = (cancer_rows()[:599] - 1) / 9 if network is CANCER else np.column_stack([BITS, BITS.sum(axis=1) % 2])
    rng = np.random.default_rng(0)
    problem = network.build(1, rng).problem
    points = problem.space.sample(rng, 6) * np.array([[1], [1], [1], [0.1], [0.1], [0]])
    assert points.shape[1] == network.parameters(1) == parameters
    expected = [plain_error(point, training[:, :-1], training[:, -1]) for point in points]
    assert problem.objective(points) == pytest.approx(expected, rel=1e-10)


@pytest.mark.parametrize(("output", "rate", "accuracy"), [(0.12, 79, 79), (0.22, 0, 79), (0.3, 21, 21), (0.5, 0, 21)])
def test_the_rate_is_stricter_than_accuracy(output, rate, accuracy):
    point = np.zeros(209)
    point[171] = 2 * np.log(output / (1 - output))  # every hidden unit gives 1/2, so the output is constant
    found = details_at(CANCER, point)
    assert (found["classification_rate"], found["accuracy"]) == (rate, accuracy)


def test_a_trained_network_beats_a_constant_output_and_shows_its_rates(cli):
    job = "score", "GWO", "--problem", "Cancer", "--runs", 2, "--budget", 3000, "--jobs", 1
    ((test,),) = (score["tests"] for score in cli(*job, "--format", "json").json())
    assert max(test["values"]) < 0.01148 / 2
    assert min(test["accuracy"]) > 90
    assert test["classification_rate"][0] == details_at(CANCER, np.array(test["x"][0]))["classification_rate"]
    assert f"{np.mean(test['accuracy']):.1f}" in cli(*job).out
    assert "classification rate" in cli("run", "GWO", "XOR", "--budget", 100).out
