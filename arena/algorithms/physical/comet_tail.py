"""The comet tail algorithm."""

from dataclasses import dataclass

import numpy as np
from numpy.random import Generator

from arena.algorithms.operators import Best, other_than, other_than_two, pop_size_param
from arena.algorithms.operators.group_bests import GroupBests
from arena.core import Algorithm, InputError, Search, Space, param
from arena.core.limits import MAX_POPULATION
from arena.kernels import Array, compiled, gauss, near, new_seed, open_stream, uniform

_BORROWING_CHANCE = 0.4
_BORROWING_STEP = 0.1
_WIDTH_AT_BEST = 0.1


@dataclass(frozen=True)
class CometTail(Algorithm):
    """Each comet sheds particles in a tail that leans towards the best point, and moves to one that improves on it.

    In each coordinate, the tail grows with the distance from the best point. Its two sides are drawn equally often,
    so near that point half of the draws hardly move. Four coordinates in ten are taken from close to another comet
    instead. All comets have the same number of particles: `popSize` is rounded down to a multiple of `cometsNumb`.
    """

    name = "CTA"
    title = "comet tail algorithm"
    origin = "A. Dik, 2024 (MQL5 article 14841)"

    pop_size: int = pop_size_param(80, low=3, help="particles of all the comets")
    comets_numb: int = param(40, low=3, high=MAX_POPULATION, help="comets")
    power: float = param(4.0, low=0.1, high=8.5, help="deviations that fit in a side of the tail; more is narrower")
    direction: int = param(-1, low=-1, high=1, name="dir", help="-1 leans tails towards the best point, 1 away from it")
    tail_length_ko: float = param(0.2, low=0.0, high=10.0, help="unit of tail length, as a share of the range")
    max_shift_coef: float = param(1.0, low=0.0, high=1.0, help="share of the tail on its leaning side, at the best")
    min_shift_coef: float = param(0.5, low=0.0, high=1.0, help="that share, a whole range away from the best")
    max_size_coef: float = param(0.1, low=0.0, high=100.0, help="length of the tail in units, at the best")
    min_size_coef: float = param(15.0, low=0.0, high=100.0, help="that length, a whole range away from the best")

    def check(self) -> None:
        if self.pop_size < self.comets_numb:
            raise InputError(f"popSize must be at least {self.comets_numb} (cometsNumb), not {self.pop_size}")
        if self.direction == 0:
            raise InputError("dir must be -1 or 1, not 0")

    @property
    def population(self) -> int:
        return self.pop_size - self.pop_size % self.comets_numb

    def search(self, space: Space, budget: int, rng: Generator) -> Search:
        count, box, length = self.population, (space.low, space.high), self.tail_length_ko * space.span
        per_span = 1 / np.maximum(space.span, np.finfo(np.float64).tiny)
        shape = self.max_shift_coef, self.min_shift_coef, self.max_size_coef, self.min_size_coef
        tail = length, per_span, shape, self.direction < 0, self.power
        nuclei = GroupBests(space.sample(rng, self.comets_numb))
        particles = space.snap(_surround(nuclei.points, count, length / 2, *box, new_seed(rng)))
        fitness = yield particles
        best = Best(particles, fitness)
        while True:
            nuclei.update(particles, fitness)
            particles = space.snap(_shed(nuclei.points, count, best.point, *tail, *box, new_seed(rng)))
            fitness = yield particles
            best.update(particles, fitness)


@compiled
def _surround(nuclei: Array, count: int, reach: Array, low: Array, high: Array, seed: int) -> Array:
    stream = open_stream(seed)
    particles = np.empty((count, low.size))
    for i in range(count):
        k = i % len(nuclei)
        for c in range(low.size):
            particles[i, c] = near(stream, nuclei[k, c], reach[c], low[c], high[c], 1.0)
    return particles


@compiled
def _shed(
    nuclei: Array,
    count: int,
    best: Array,
    length: Array,
    per_span: Array,
    shape: tuple[float, float, float, float],
    leans_to_best: bool,
    sigmas: float,
    low: Array,
    high: Array,
    seed: int,
) -> Array:
    stream = open_stream(seed)
    near_shift, far_shift, near_size, far_size = shape
    particles = np.empty((count, low.size))
    for i in range(count):
        k = i % len(nuclei)
        for c in range(low.size):
            nucleus = nuclei[k, c]
            distance = abs(nucleus - best[c]) * per_span[c]
            shift = (1 - distance) * near_shift + distance * far_shift
            width = length[c] * ((1 - distance) * near_size + distance * far_size)
            upper_share = shift if (best[c] > nucleus) == leans_to_best else 1 - shift
            below = _WIDTH_AT_BEST * length[c] if nucleus == best[c] else (1 - upper_share) * width
            above = _WIDTH_AT_BEST * length[c] if nucleus == best[c] else upper_share * width
            in_tail = gauss(stream, nucleus, max(low[c], nucleus - below), min(high[c], nucleus + above), sigmas)

            lender = other_than(stream, len(nuclei), k)
            guide = other_than_two(stream, len(nuclei), k, lender)
            borrowed = nuclei[lender, c] + _BORROWING_STEP * uniform(stream) * (nuclei[guide, c] - nucleus)
            particles[i, c] = borrowed if uniform(stream) < _BORROWING_CHANCE else in_tail
    return particles
