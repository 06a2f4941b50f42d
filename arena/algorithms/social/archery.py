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
        box = np.stack([space.low, space.high, space.step])
        points = space.sample(rng, self.pop_size)
        fitness = yield points
        own = PersonalBests(points, fitness)
        while True:
            worst = fitness.min()
            wheel = make_wheel(fitness - worst)
            if self.damping:
                pulls = self.damping / 2 - rescale(fitness, worst, own.fitness.max())
                _shoot_damped(points, own.points, pulls, wheel, inheritance, box, new_seed(rng))
            else:
                _shoot(points, own.points, fitness, wheel, inheritance, box, new_seed(rng))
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
    points: Array, own_bests: Array, fitness: Array, wheel: Indices, inheritance: float, box: Array, seed: int
) -> None:
    stream = open_stream(seed)
    shot = np.empty(box.shape[1])
    for i in range(len(points)):
        for c in range(shot.size):
            k, inherits, reach = spin(stream, wheel), uniform(stream) < inheritance, normal(stream) / 8
            own, target, intensity = own_bests[i, c], points[k, c], 1 + (uniform(stream) < 0.5)
            aim = target - intensity * own if fitness[k] > fitness[i] else own - intensity * target
            shot[c] = target if inherits else own + reach * aim
        for c in range(shot.size):
            points[i, c] = snap(shot[c], box[0, c], box[1, c], box[2, c])


@compiled
def _shoot_damped(
    points: Array, own_bests: Array, pulls: Array, wheel: Indices, inheritance: float, box: Array, seed: int
) -> None:
    stream = open_stream(seed)
    shot = np.empty(box.shape[1])
    for i in range(len(points)):
        for c in range(shot.size):
            k, inherits, reach = spin(stream, wheel), uniform(stream) < inheritance, normal(stream) / 8
            own, target = own_bests[i, c], points[k, c]
            aim = (target - own) * (pulls[i] + pulls[k])
            shot[c] = target if inherits else own + reach * aim
        for c in range(shot.size):
            points[i, c] = snap(shot[c], box[0, c], box[1, c], box[2, c])
