"""The archery algorithm as its paper has it. The paper minimises, so its `F_k < F_i` is a higher fitness here."""
# ruff: noqa: E741 (I is the paper's symbol)

from dataclasses import dataclass

from numpy.random import Generator

from arena.algorithms.operators import Draws, PersonalBests, pop_size_param
from arena.algorithms.operators.box_steps import box_of
from arena.algorithms.operators.draws import Intensities
from arena.algorithms.operators.turns import InTurn, Opener
from arena.core import Search, Space
from arena.kernels import Array, Picks, Singles, compiled, confine, inlined


@inlined
def shot(x_i: float, x_k: float, k_is_better: bool, r: float, I: int) -> float:
    """Equation 5."""
    return x_i + r * (x_k - I * x_i if k_is_better else x_i - I * x_k)


@dataclass(frozen=True)
class PaperArchery(InTurn):
    """For each coordinate, an archer picks a guide by roulette, and steps towards it if it is fitter or else away.

    The step is `r (guide - I x)` or `r (x - I guide)`, and is kept if it gains. With I = 2, a converged population
    shrinks towards the origin. Archers are evaluated in turn. The paper does not say how often it draws: here r is
    drawn for each coordinate and I once for the archer, which gives its figures. It calls r normal, but only a uniform
    one gives them. If all are equally fit, the roulette is uniform.
    """

    name = "AA-paper"
    title = "archery algorithm, as in its paper"
    origin = (
        "F. A. Zeidabadi, M. Dehghani, P. Trojovský, Š. Hubálovský, V. Leiva and G. Dhiman, 2022"
        " (Computers, Materials & Continua 72(1))"
    )
    revision = 2

    pop_size: int = pop_size_param(50, help="archers")

    def search_in_turn(self, space: Space, budget: int, rng: Generator, open_turns: Opener) -> Search:
        draws, box, turns = Draws(rng), box_of(space), open_turns(_shoot, _keep_if_better)
        x = space.sample(rng, self.pop_size)
        archers = PersonalBests(x, (yield x))
        x, f = archers.points, archers.fitness
        while True:
            k = draws.roulette(x.shape, f - f.min())  # equations 3 and 4
            r = draws.uniform(x.shape)  # our reading: uniform, and for each coordinate
            I = draws.intensity((self.pop_size,))  # equation 6; our reading: once for the archer
            yield from turns.take((x, f, k, r, I, box), (x, f))


@compiled
def _shoot(i: int, new: Array, x: Array, f: Array, k: Picks, r: Singles, I: Intensities, box: Array) -> None:
    for d in range(x.shape[1]):
        new[0, d] = confine(shot(x[i, d], x[k[i, d], d], f[k[i, d]] > f[i], r[i, d], I[i]), box, d)


@compiled
def _keep_if_better(i: int, new: Array, f_new: float, x: Array, f: Array) -> None:
    """Equation 7."""
    if f_new > f[i]:
        f[i] = f_new
        for d in range(x.shape[1]):
            x[i, d] = new[0, d]
