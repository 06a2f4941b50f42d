"""The average and subtraction-based optimizer, in the symbols and with the equation numbers of its paper."""
# ruff: noqa: E741 (I is the paper's symbol)

from dataclasses import dataclass

import numpy as np
from numpy.random import Generator
from numpy.typing import NDArray

from arena.algorithms.operators import Draws, PersonalBests, pop_size_param
from arena.algorithms.operators.box_steps import box_of
from arena.algorithms.operators.draws import Intensities
from arena.core import Algorithm, Search, Space
from arena.kernels import Array, Singles, compiled, confine, inlined


@inlined
def by_average(x: float, L: float, L_is_better: bool, r: float, I: int) -> float:
    """Equation 8."""
    return x + r * (L - I * x if L_is_better else x - L)


@inlined
def by_subtraction(x: float, L: float, r: float) -> float:
    """Equation 11."""
    return x + r * L


@inlined
def by_best(x: float, x_b: float, r: float, I: int) -> float:
    """Equation 13, as the paper's text and figures have it. It is printed as `x + r (x - I x_b)`, a step away."""
    return x + r * (x_b - I * x)


@dataclass(frozen=True)
class AverageAndSubtraction(Algorithm):
    """Members step by the midpoint of the best and the worst, then along their difference, then towards the best.

    Each of the three phases keeps only gains, and the midpoint is evaluated too, so an iteration costs 3N + 1
    evaluations. A step towards a target is `r (target - I x)`, where I is 1 or 2, which draws the search to the origin.
    The paper does not say how often it draws or renews: here r and I are drawn for each coordinate, and each phase
    finds the best and the worst anew. The third phase follows the paper's text and figures: its equation 13 prints a
    step away from the best. ASBO-social is another algorithm.
    """

    name = "ASBO"
    title = "average and subtraction-based optimizer"
    origin = "M. Dehghani et al., 2022 (PeerJ Computer Science 8:e910)"
    revision = 2

    pop_size: int = pop_size_param(50, help="members")

    @property
    def evaluations_per_iteration(self) -> int:
        return 3 * self.pop_size + 1

    def search(self, space: Space, budget: int, rng: Generator) -> Search:
        draws, box = Draws(rng), box_of(space)
        new = space.sample(rng, self.pop_size)
        members = PersonalBests(new, (yield new))
        x, f = members.points, members.fitness
        # Our reading: r and I are drawn for each coordinate, and each phase finds the best and the worst anew.
        while True:
            L = space.snap((x[f.argmax()] + x[f.argmin()]) / 2)  # equation 7
            f_L = yield L[np.newaxis]
            _phase_1(new, x, L, f_L > f, draws.uniform(x.shape), draws.intensity(x.shape), box)
            members.update(new, (yield new))  # equation 9

            L = x[f.argmax()] - x[f.argmin()]  # equation 10
            _phase_2(new, x, L, draws.uniform(x.shape), box)
            members.update(new, (yield new))  # equation 12

            _phase_3(new, x, x[f.argmax()], draws.uniform(x.shape), draws.intensity(x.shape), box)
            members.update(new, (yield new))  # equation 14


@compiled
def _phase_1(
    new: Array, x: Array, L: Array, L_is_better: NDArray[np.bool_], r: Singles, I: Intensities, box: Array
) -> None:
    for i in range(x.shape[0]):
        for d in range(x.shape[1]):
            new[i, d] = confine(by_average(x[i, d], L[d], L_is_better[i], r[i, d], I[i, d]), box, d)


@compiled
def _phase_2(new: Array, x: Array, L: Array, r: Singles, box: Array) -> None:
    for i in range(x.shape[0]):
        for d in range(x.shape[1]):
            new[i, d] = confine(by_subtraction(x[i, d], L[d], r[i, d]), box, d)


@compiled
def _phase_3(new: Array, x: Array, x_b: Array, r: Singles, I: Intensities, box: Array) -> None:
    for i in range(x.shape[0]):
        for d in range(x.shape[1]):
            new[i, d] = confine(by_best(x[i, d], x_b[d], r[i, d], I[i, d]), box, d)
