"""Simulated annealing, after S. Kirkpatrick, C. D. Gelatt and M. P. Vecchi."""

import itertools
from dataclasses import dataclass

import numpy as np
from numpy.random import Generator

from arena.algorithms.operators import pop_size_param
from arena.algorithms.operators.box_steps import uniform_steps
from arena.core import Algorithm, Search, Space, param
from arena.kernels import Array


@dataclass(frozen=True)
class SimulatedAnnealing(Algorithm):
    """Independent chains take uniform steps, and accept a loss less and less often as they cool.

    The temperature starts at the standard deviation of the first values, or at 1 if they are level, and falls
    geometrically.

    A stand-in: it follows the original publication, and is not the code behind the published row. The chains, the move
    and the numbers are ours.
    """

    name = "SA"
    title = "simulated annealing"
    origin = "S. Kirkpatrick, C. D. Gelatt and M. P. Vecchi, 1983 (Optimization by simulated annealing, Science 220)"
    stand_in = True

    pop_size: int = pop_size_param(50, help="chains")
    step_size: float = param(0.1, low=0.0, high=1.0, help="longest move in a coordinate, as a share of the range")
    cooling: float = param(0.001, low=0.0, high=1.0, help="share of the temperature that is left at the end of the run")

    def search(self, space: Space, budget: int, rng: Generator) -> Search:
        epochs = self.epochs(budget)
        chains = space.sample(rng, self.pop_size)
        held = yield chains
        first_temperature = _deviation(held) or 1.0
        for epoch in itertools.count(2):
            temperature = first_temperature * self.cooling ** (epoch / epochs)
            points = uniform_steps(chains, self.step_size, space, rng)
            fitness = yield points
            # The chance exp(-loss / temperature), in a form that cannot overflow.
            moves = held - fitness <= temperature * rng.standard_exponential(self.pop_size)
            chains[moves], held = points[moves], np.where(moves, fitness, held)


def _deviation(values: Array) -> float:
    """The standard deviation, of values that may be too large to square."""
    size = np.abs(values).max() or 1.0
    return float(size * (values / size).std())
