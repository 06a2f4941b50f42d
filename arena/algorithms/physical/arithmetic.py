"""The arithmetic optimization algorithm, and its form with forced switching."""

import math
import sys
from dataclasses import dataclass

import numpy as np
from numpy.random import Generator

from arena.algorithms.operators import Best, pop_size_param
from arena.algorithms.operators.schedule import progress
from arena.core import Algorithm, InputError, Search, Space, param
from arena.kernels import Array, compiled, new_seed, open_stream, sign, snap, uniform

_EPSILON = sys.float_info.epsilon
_LARGEST_EXPONENT = 230.0  # MOP stays within 1e100, so that its product with two coordinates is finite
_MU_HELP = "where in each range the constant w lies; at 0.5 it is 0 on a box that is centred on the origin"


@dataclass(frozen=True)
class Arithmetic(Algorithm):
    """Each coordinate of the best point is multiplied or divided to explore, or added to or subtracted from to exploit.

    The operand `w = low + mu span` is a position used as a step and as a factor, so the search depends on where the
    box lies: around the origin it shrinks towards 0, and far from it most moves end on a bound. Points are made in
    turn, each from the best so far. The defaults are those that give the figures of Zheng et al. (2022), who list
    moaMax as 0.9; as in their text, a coordinate explores when a draw exceeds MOA.
    """

    name = "AOA"
    title = "arithmetic optimization algorithm"
    origin = "L. Abualigah, A. Diabat, S. Mirjalili, M. Abd Elaziz and A. H. Gandomi, 2021"

    pop_size: int = pop_size_param(30, help="points per iteration")
    alpha: float = param(5.0, low=0.01, high=100.0, help="the larger, the sooner the step factor MOP falls")
    mu: float = param(0.499, low=0.0, high=1.0, help=_MU_HELP)
    moa_min: float = param(0.2, low=0.0, high=1.0, help="chance that a coordinate exploits, at the start")
    moa_max: float = param(1.0, low=0.0, high=1.0, help="chance that a coordinate exploits, at the end")

    def check(self) -> None:
        if self.moa_max < self.moa_min:
            raise InputError(f"moaMax must be at least moaMin, which is {self.moa_min:g}")

    def search(self, space: Space, budget: int, rng: Generator) -> Search:
        points = space.sample(rng, self.pop_size)
        best = Best(points, (yield points))
        constants, trial = _constants(space, self.mu), np.empty((1, space.dimension))
        for elapsed in progress(self.iterations(budget)):
            mop = 1 - elapsed ** (1 / self.alpha)
            moa = self.moa_min + (self.moa_max - self.moa_min) * elapsed
            for _ in range(self.pop_size):
                _calculate(trial, best.point, constants, mop, 1 - moa, new_seed(rng))
                fitness = yield trial
                if fitness[0] > best.fitness:
                    best.update(trial, fitness)


@dataclass(frozen=True)
class ImprovedArithmetic(Algorithm):
    """AOA with a random step factor, in which a member explores the more, the further its record is behind the best.

    A member that keeps failing is forced to explore with every coordinate, which scales the whole point at once: that
    is what finds an optimum at the origin exactly. A tenth of the step factors are negative and may be huge; they are
    capped at 1e100. The lag is relative to the values, so adding a constant to the objective changes the search. A
    member that is level with the best does not explore, and one whose lag is undefined always does.
    """

    name = "IAOA"
    title = "improved arithmetic optimization algorithm"
    origin = "R. Zheng, H. Jia, L. Abualigah, Q. Liu and S. Wang, 2022 (Mathematical Biosciences and Engineering 19(1))"

    pop_size: int = pop_size_param(30, help="members")
    mu: float = param(0.499, low=0.0, high=1.0, help=_MU_HELP)
    limit: int = param(4, low=0, high=1_000_000, help="failures in a row past which a member is forced to explore")

    def search(self, space: Space, budget: int, rng: Generator) -> Search:
        points = space.sample(rng, self.pop_size)
        fitness = yield points
        best, records, failures = Best(points, fitness), fitness.tolist(), [0] * self.pop_size
        constants, trial = _constants(space, self.mu), np.empty((1, space.dimension))
        for elapsed in progress(self.iterations(budget)):
            mops, boldness = _random_mops(elapsed, self.pop_size, rng).tolist(), rng.random(self.pop_size).tolist()
            for i in range(self.pop_size):
                if failures[i] > self.limit:
                    exploration, failures[i] = 1.0, 0
                else:
                    exploration = _chance_to_explore(records[i], best.fitness, boldness[i])
                _calculate(trial, best.point, constants, mops[i], exploration, new_seed(rng))
                fitness = yield trial
                if fitness[0] > records[i]:
                    records[i], failures[i] = fitness.item(), 0
                    best.update(trial, fitness)
                else:
                    failures[i] += 1


def _random_mops(elapsed: float, count: int, rng: Generator) -> Array:
    alphas = rng.uniform(-1, 9, count)
    alphas[alphas == 0] = _EPSILON
    return 1 - np.exp(np.minimum(math.log(elapsed) / alphas, _LARGEST_EXPONENT))


def _chance_to_explore(record: float, best: float, boldness: float) -> float:
    if record == best:
        return 0.0
    return math.tanh(boldness * abs((record - best) / (record + best))) if record + best else 1.0


def _constants(space: Space, mu: float) -> Array:
    """The rows w, low, high and step, in one array, as each argument slows a call."""
    return np.stack([space.low + mu * space.span, space.low, space.high, space.step])


@compiled
def _calculate(trial: Array, best: Array, constants: Array, mop: float, exploration: float, seed: int) -> None:
    stream = open_stream(seed)
    inverse = 1 / (mop + _EPSILON)
    for c in range(best.size):
        explores, side, w = uniform(stream) < exploration, sign(stream), constants[0, c]
        moved = best[c] * w * (inverse if side > 0 else mop) if explores else best[c] + side * w * mop
        trial[0, c] = snap(moved, constants[1, c], constants[2, c], constants[3, c])
