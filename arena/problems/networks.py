"""Training a perceptron with one hidden layer, after S. Mirjalili (2015). The mean squared error is minimised."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cache
from itertools import product
from pathlib import Path
from typing import Any

import numpy as np

from arena.core import Problem, Result, Space
from arena.kernels import Array, compiled, exp, inlined, reduction
from arena.problems.benchmark import Instance
from arena.problems.copies import tile_space
from arena.problems.gaps import gap_score, typical_gap
from arena.problems.one_size import OneSize

_BOUND = 10
_CANCER_TRAINING_ROWS = 599


@dataclass(frozen=True, eq=False)
class Examples:
    inputs: Array  # a column for each example, so that the loops over examples vectorise
    targets: Array

    @classmethod
    def of(cls, rows: Array) -> "Examples":
        """From rows that end in their target."""
        return cls(rows[:, :-1].T.copy(), rows[:, -1].copy())


@dataclass(frozen=True)
class Perceptron(OneSize):
    """n inputs feed 2n + 1 hidden units and one output.

    A point holds the hidden weights unit by unit, the output's weights, the hidden biases, then any output bias.
    """

    examples: Callable[[], tuple[Examples, Examples]]  # to train on, and to test on
    input_count: int
    has_output_bias: bool
    tolerance: float  # how near its target an output must be, to count towards the classification rate

    def parameters(self, size: int) -> int:
        return (2 * self.input_count + 1) * (self.input_count + 2) + self.has_output_bias

    def build(self, size: int, rng: np.random.Generator) -> Instance:
        training, _ = self.examples()
        return Instance(
            Problem(self.space(), lambda points: _errors(points, training)),
            score=lambda values: gap_score(values, 0.0, _typical_error(self)),
        )

    def space(self) -> Space:
        return tile_space([-_BOUND], [_BOUND], self.parameters(1))

    def details(self, size: int, outcome: Result) -> dict[str, Any]:
        """Both shares are percentages of the test examples. Accuracy only asks that the right class be the nearer."""
        _, test = self.examples()
        outputs = _outputs(np.array([outcome.x]), test.inputs)[0]
        boundary = (test.targets.min() + test.targets.max()) / 2
        near_enough = np.abs(outputs - test.targets) < self.tolerance
        on_the_right_side = (outputs - boundary) * (test.targets - boundary) > 0
        return {
            "x": outcome.x.tolist(),
            "classification_rate": 100 * int(near_enough.sum()) / outputs.size,
            "accuracy": 100 * int(on_the_right_side.sum()) / outputs.size,
        }


def _errors(points: Array, examples: Examples) -> Array:
    return _mean_squares(_outputs(points, examples.inputs), examples.targets)


@cache
def _typical_error(network: Perceptron) -> float:
    training, _ = network.examples()
    return typical_gap(lambda points: _errors(points, training), network.space(), 0.0)


@inlined
def _sigmoid(z: float) -> float:
    return 1 / (1 + exp(-z))


@compiled
def _outputs(points: Array, inputs: Array) -> Array:
    """A row for each point, and a column for each example."""
    input_count, examples = inputs.shape
    units = 2 * input_count + 1
    output_weights = units * input_count
    biases = output_weights + units
    outputs, sums = np.empty((len(points), examples)), np.empty(examples)
    for i in range(len(points)):
        point, output = points[i], outputs[i]
        output_bias = point[-1] if point.size > biases + units else 0.0
        for e in range(examples):
            output[e] = output_bias
        for unit in range(units):
            for e in range(examples):
                sums[e] = point[biases + unit]
            for source in range(input_count):
                weight, signal = point[unit * input_count + source], inputs[source]
                for e in range(examples):
                    sums[e] += weight * signal[e]
            weight = point[output_weights + unit]
            for e in range(examples):
                output[e] += weight * _sigmoid(sums[e])
        for e in range(examples):
            output[e] = _sigmoid(output[e])
    return outputs


@reduction
def _mean_squares(outputs: Array, targets: Array) -> Array:
    means = np.empty(len(outputs))
    for i in range(len(outputs)):
        total = 0.0
        for e in range(targets.size):
            total += (outputs[i, e] - targets[e]) ** 2
        means[i] = total / targets.size
    return means


@cache
def _parity_examples() -> tuple[Examples, Examples]:
    examples = Examples.of(np.array([(*bits, sum(bits) % 2) for bits in product((0.0, 1.0), repeat=3)]))
    return examples, examples


def cancer_rows() -> Array:
    """W. H. Wolberg's 699 biopsies: nine scores, then the class."""
    return np.loadtxt(Path(__file__).with_name("wisconsin_cancer.csv"), delimiter=",", encoding="utf-8")


@cache
def _cancer_examples() -> tuple[Examples, Examples]:
    scaled = (cancer_rows() - 1) / 9  # the benchmark scales the class too, so the targets are 1/9 and 1/3
    return Examples.of(scaled[:_CANCER_TRAINING_ROWS]), Examples.of(scaled[_CANCER_TRAINING_ROWS:])


NETWORKS = (
    Perceptron("XOR", "3-7-1 perceptron for the parity of three bits", _parity_examples, 3, True, tolerance=0.05),
    Perceptron("Cancer", "9-19-1 perceptron for Wolberg's biopsies", _cancer_examples, 9, False, tolerance=0.1),
)
