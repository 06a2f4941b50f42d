"""The archery algorithm as A. Dik read it, and his three modifications."""

from dataclasses import dataclass
from typing import ClassVar

import numpy as np
from numpy.random import Generator

from arena.algorithms.operators import PersonalBests, pop_size_param, rescale
from arena.core import Algorithm, Search, Space, param
from arena.kernels import (
    Array,
    Indices,
    compiled,
    make_wheel,
    new_seed,
    normal,
    open_stream,
    snap,
    spin,
    uniform,
)

_MODIFIED = "F. A. Zeidabadi et al., 2022; modified by A. Dik, 2024 (MQL5 article 15782)"


@dataclass(frozen=True)
class Archery(Algorithm):
    """For each coordinate, an archer picks a target by roulette and takes a short normal step from its own best point.

    The step is `r (target - I own)` if the target is fitter and `r (own - I target)` if not, where I is 1 or 2.
    Archers move in turn, so later ones aim at the new points of earlier ones. The paper's own form is AA-paper.
    """

    name = "AA"
    title = "archery algorithm"
    origin = "F. A. Zeidabadi et al., 2022; as read by A. Dik, 2024 (MQL5 article 15782)"
    # The step is `r (target - own) (damping - p_own - p_target)`; 0 stands for the original step.
    damping: ClassVar[float] = 0.0

    pop_size: int = pop_size_param(50, help="archers")

    def search(self, space: Space, budget: int, rng: Generator) -> Search:
        inheritance = getattr(self, "inh_probab", 0.0)
        points = space.sample(rng, self.pop_size)
        fitness = yield points
        own = PersonalBests(points, fitness)
        while True:
            worst = fitness.min()
            wheel = make_wheel(fitness - worst)
            standing = rescale(fitness, worst, own.fitness.max()) if self.damping else fitness
            box = space.low, space.high, space.step
            _shoot(points, own.points, standing, wheel, inheritance, self.damping, *box, new_seed(rng))
            fitness = yield points
            own.update(points, fitness)


@dataclass(frozen=True)
class InheritingArchery(Archery):
    """AA, except that a coordinate may be copied from the target instead."""

    name = "AAm-inherit"
    title = "archery algorithm M, inheritance alone"
    origin = _MODIFIED

    inh_probab: float = param(
        0.5,
        low=0.0,
        high=1.0,
        help="chance to copy a coordinate; the article prints 0.3, but its program copies half the time at any value",
    )


@dataclass(frozen=True)
class ModifiedArchery(InheritingArchery):
    """For each coordinate, an archer picks a target by roulette, and copies it or steps from its own best point.

    The step is `r (target - own) (1 - p_own - p_target)`, where r is a small normal number and p is a fitness scaled
    to 0..1. Archers move in turn, so later ones aim at the new points of earlier ones.
    """

    name = "AAm"
    title = "archery algorithm M"
    damping = 1.0


@dataclass(frozen=True)
class BolderArchery(InheritingArchery):
    """AAm with the factor `2 - p_own - p_target`, which takes longer steps."""

    name = "AAm-2"
    title = "archery algorithm M, longer steps"
    damping = 2.0


@compiled
def _shoot(
    points: Array,
    own_bests: Array,
    standing: Array,
    wheel: Indices,
    inheritance: float,
    damping: float,
    low: Array,
    high: Array,
    step: Array,
    seed: int,
) -> None:
    stream = open_stream(seed)
    targets, aims = np.empty(low.size), np.empty(low.size)
    for i in range(len(points)):
        own = own_bests[i]
        if damping:
            for c in range(low.size):
                k = spin(stream, wheel)
                targets[c] = points[k, c]
                aims[c] = (targets[c] - own[c]) * (damping - standing[i] - standing[k])
        else:
            for c in range(low.size):
                k, intensity = spin(stream, wheel), 1 + (uniform(stream) < 0.5)
                targets[c] = target = points[k, c]
                aims[c] = target - intensity * own[c] if standing[k] > standing[i] else own[c] - intensity * target
        for c in range(low.size):
            stepped = snap(own[c] + normal(stream) / 8 * aims[c], low[c], high[c], step[c])
            points[i, c] = targets[c] if uniform(stream) < inheritance else stepped
