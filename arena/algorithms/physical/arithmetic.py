"""The arithmetic optimization algorithm, and its form with forced switching.

The symbols and equation numbers are those of Zheng et al. (2022), who give both. `w` is their `(UB - LB) × μ + LB`.
"""

import math
import sys
from dataclasses import dataclass

import numpy as np
from numpy.random import Generator

from arena.algorithms.operators import Draws, pop_size_param
from arena.algorithms.operators.box_steps import box_of
from arena.algorithms.operators.draws import Coins
from arena.algorithms.operators.schedule import progress
from arena.algorithms.operators.turns import InTurn, Opener
from arena.core import InputError, Search, Space, param
from arena.kernels import Array, Indices, Singles, compiled, confine, inlined

_EPS = sys.float_info.epsilon
_LARGEST_EXPONENT = 230.0  # MOP stays within 1e100, so that its product with two coordinates is finite
_MU_HELP = "where in each range the constant w lies; at 0.5 it is 0 on a box that is centred on the origin"


@inlined
def exploration(x_b: float, MOP: float, w: float, heads: bool) -> float:
    """Equation 1, where `heads` is `rand < 0.5`."""
    return x_b * (1 / (MOP + _EPS)) * w if heads else x_b * MOP * w


@inlined
def exploitation(x_b: float, MOP: float, w: float, heads: bool) -> float:
    """Equation 2."""
    return x_b - MOP * w if heads else x_b + MOP * w


@inlined
def mop(t_over_T: float, alpha: float) -> float:
    """Equation 3, `1 - (t / T) ^ (1 / alpha)`, with a cap for IAOA's negative alphas."""
    return 1 - math.exp(min(math.log(t_over_T) / alpha, _LARGEST_EXPONENT))


def moa(t_over_T: float, least: float, most: float) -> float:
    """Equation 4."""
    return least + t_over_T * (most - least)


@inlined
def random_alpha(rand: float) -> float:
    """Equation 5. It is never 0, as no draw is exactly a tenth."""
    return 10 * rand - 1


@inlined
def switching_chance(F: float, bF: float, rand: float) -> float:
    """Equation 6, which gives p. The paper leaves a denominator of 0 open."""
    if bF == F:
        return 0.0
    return math.tanh(abs(rand * (F - bF) / (F + bF))) if F + bF != 0 else 1.0


@dataclass(frozen=True)
class Arithmetic(InTurn):
    """Each coordinate of the best point is multiplied or divided to explore, or added to or subtracted from to exploit.

    The operand `w = low + mu span` is a position used as a step and as a factor, so the search depends on where the
    box lies: around the origin it shrinks towards 0, and far from it most moves end on a bound. Points are made in
    turn, each from the best so far. The paper can be read as choosing a branch once for each agent; here each
    coordinate chooses, which gives the figures of Zheng et al. (2022). So do the defaults, though they list moaMax as
    0.9. As in their text, a coordinate explores when a draw exceeds MOA.
    """

    name = "AOA"
    title = "arithmetic optimization algorithm"
    origin = "L. Abualigah, A. Diabat, S. Mirjalili, M. Abd Elaziz and A. H. Gandomi, 2021"
    revision = 2

    pop_size: int = pop_size_param(30, help="points per iteration")
    alpha: float = param(5.0, low=0.01, high=100.0, help="the larger, the sooner the step factor MOP falls")
    mu: float = param(0.499, low=0.0, high=1.0, help=_MU_HELP)
    moa_min: float = param(0.2, low=0.0, high=1.0, help="chance that a coordinate exploits, at the start")
    moa_max: float = param(1.0, low=0.0, high=1.0, help="chance that a coordinate exploits, at the end")

    def check(self) -> None:
        if self.moa_max < self.moa_min:
            raise InputError(f"moaMax must be at least moaMin, which is {self.moa_min:g}")

    def search_in_turn(self, space: Space, budget: int, rng: Generator, open_turns: Opener) -> Search:
        draws, box, w = Draws(rng), box_of(space), space.span * self.mu + space.low
        x = space.sample(rng, self.pop_size)
        x_b, bF = _best_of(x, (yield x))
        turns = open_turns(_move, _keep_best)
        for t_over_T in progress(self.iterations(budget)):
            MOA = moa(t_over_T, self.moa_min, self.moa_max)
            # Our reading: both choices are made for each coordinate, not once for the agent.
            rand, heads = draws.uniform(x.shape), draws.chance(x.shape, 0.5)
            yield from turns.take((x_b, t_over_T, self.alpha, MOA, rand, heads, w, box), (x_b, bF))


def _best_of(x: Array, F: Array) -> tuple[Array, Array]:
    """X_b and bF. The latter is in an array of one, so that a kernel can change it."""
    return x[F.argmax()].copy(), F.max(keepdims=True)


@compiled
def _move(
    i: int,
    new: Array,
    x_b: Array,
    t_over_T: float,
    alpha: float,
    MOA: float,
    rand: Singles,
    heads: Coins,
    w: Array,
    box: Array,
) -> None:
    """Lines 8 and 11 to 15 of algorithm 1."""
    MOP = mop(t_over_T, alpha)
    for d in range(x_b.size):
        far, near = exploration(x_b[d], MOP, w[d], heads[i, d]), exploitation(x_b[d], MOP, w[d], heads[i, d])
        new[0, d] = confine(far if rand[i, d] > MOA else near, box, d)


@compiled
def _keep_best(i: int, new: Array, F_new: float, x_b: Array, bF: Array) -> None:
    """Line 17 of algorithm 1, and line 21 of algorithm 2."""
    if F_new > bF[0]:
        bF[0] = F_new
        for d in range(x_b.size):
            x_b[d] = new[0, d]


@dataclass(frozen=True)
class ImprovedArithmetic(InTurn):
    """AOA with a random step factor, in which a member explores the more, the further its record is behind the best.

    A member that keeps failing is forced to explore with every coordinate, which scales the whole point at once: that
    is what finds an optimum at the origin exactly. A tenth of the step factors are negative and may be huge; they are
    capped at 1e100. The lag is relative to the values, so adding a constant to the objective changes the search. A
    member that is level with the best does not explore, and one whose lag is undefined always does. The paper can be
    read in several ways. Here, as gives its figures, each coordinate chooses its branch rather than each agent; the
    step factor and the chance to explore are drawn once for the agent; and an agent's fitness is its best so far.
    """

    name = "IAOA"
    title = "improved arithmetic optimization algorithm"
    origin = "R. Zheng, H. Jia, L. Abualigah, Q. Liu and S. Wang, 2022 (Mathematical Biosciences and Engineering 19(1))"
    revision = 2

    pop_size: int = pop_size_param(30, help="members")
    mu: float = param(0.499, low=0.0, high=1.0, help=_MU_HELP)
    limit: int = param(4, low=0, high=1_000_000, help="failures in a row past which a member is forced to explore")

    def search_in_turn(self, space: Space, budget: int, rng: Generator, open_turns: Opener) -> Search:
        draws, box, w = Draws(rng), box_of(space), space.span * self.mu + space.low
        x = space.sample(rng, self.pop_size)
        F, trial = (yield x).copy(), np.zeros(self.pop_size, np.int64)
        x_b, bF = _best_of(x, F)
        turns = open_turns(_switch_and_move, _count_trial)
        for t_over_T in progress(self.iterations(budget)):
            # Our reading: equations 5 and 6 draw once for the agent, and both choices are made for each coordinate.
            own_rand = draws.uniform((self.pop_size, 2))
            rand, heads = draws.uniform(x.shape), draws.chance(x.shape, 0.5)
            for_move = x_b, bF, F, trial, self.limit, t_over_T, own_rand, rand, heads, w, box
            yield from turns.take(for_move, (x_b, bF, F, trial))


@compiled
def _switch_and_move(
    i: int,
    new: Array,
    x_b: Array,
    bF: Array,
    F: Array,
    trial: Indices,
    limit: int,
    t_over_T: float,
    own_rand: Singles,
    rand: Singles,
    heads: Coins,
    w: Array,
    box: Array,
) -> None:
    """Lines 8 to 19 of algorithm 2."""
    RMOP = mop(t_over_T, random_alpha(own_rand[i, 0]))
    p = switching_chance(F[i], bF[0], own_rand[i, 1])
    if trial[i] > limit:
        trial[i], p = 0, 1.0
    for d in range(x_b.size):
        far, near = exploration(x_b[d], RMOP, w[d], heads[i, d]), exploitation(x_b[d], RMOP, w[d], heads[i, d])
        new[0, d] = confine(far if rand[i, d] < p else near, box, d)


@compiled
def _count_trial(i: int, new: Array, F_new: float, x_b: Array, bF: Array, F: Array, trial: Indices) -> None:
    """The counter of failures that the text describes. Our reading: F(i) is the agent's best fitness so far."""
    if F_new > F[i]:
        F[i], trial[i] = F_new, 0
    else:
        trial[i] += 1
    _keep_best(i, new, F_new, x_b, bF)
