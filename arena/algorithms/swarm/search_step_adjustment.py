"""The search step adjustment based algorithm, in the symbols and with the equation numbers of its paper."""
# ruff: noqa: E741 (I is the paper's symbol)

from dataclasses import dataclass

from numpy.random import Generator

from arena.algorithms.operators import Draws, PersonalBests, pop_size_param
from arena.algorithms.operators.box_steps import box_of
from arena.algorithms.operators.draws import Intensities
from arena.algorithms.operators.schedule import progress
from arena.core import Algorithm, Search, Space
from arena.kernels import Array, Singles, compiled, confine, inlined


def search_step(t_over_T: float) -> float:
    """Equation 3."""
    return 2 - t_over_T


@inlined
def step_to_best(x: float, x_best: float, S: float, r: float, I: int) -> float:
    """Equation 4."""
    return x + S * r * (x_best - I * x)


@dataclass(frozen=True)
class SearchStepAdjustment(Algorithm):
    """Every member steps towards the best one, by a factor that falls from 2 to 1 over the run.

    The step is `S r (best - I x)`, and is kept unless it loses, so members drift across plateaus. With I = 2, a
    converged population shrinks towards the origin. The paper writes one letter r in the step and in I, and does not
    say how often it draws: here r is drawn for each coordinate, and I apart from it and once for the member, which
    gives its figures. The best member is found once an iteration.
    """

    name = "SSABA"
    title = "search step adjustment based algorithm"
    origin = (
        "F. A. Zeidabadi, A. Dehghani, M. Dehghani, Z. Montazeri, Š. Hubálovský, P. Trojovský and G. Dhiman, 2022"
        " (Computers, Materials & Continua 71(3))"
    )
    revision = 2

    pop_size: int = pop_size_param(50, help="members")

    def search(self, space: Space, budget: int, rng: Generator) -> Search:
        draws, box = Draws(rng), box_of(space)
        new = space.sample(rng, self.pop_size)
        members = PersonalBests(new, (yield new))
        for t_over_T in progress(self.iterations(budget)):
            x_best = members.points[members.fitness.argmax()]
            r = draws.uniform(new.shape)  # our reading: for each coordinate
            I = draws.intensity((self.pop_size,))  # equation 5; our reading: once for the member
            _move(new, members.points, x_best, search_step(t_over_T), r, I, box)
            members.update(new, (yield new), ties_move=True)  # equation 6, which has ≤


@compiled
def _move(new: Array, x: Array, x_best: Array, S: float, r: Singles, I: Intensities, box: Array) -> None:
    for i in range(x.shape[0]):
        for d in range(x.shape[1]):
            new[i, d] = confine(step_to_best(x[i, d], x_best[d], S, r[i, d], I[i]), box, d)
