"""The archery algorithm as A. Dik read it, and his three modifications."""

from dataclasses import dataclass
from typing import ClassVar

import numpy as np
from numpy.random import Generator

from arena.algorithms.operators import PersonalBests, pop_size_param
from arena.core import Algorithm, Search, Space, param
from arena.kernels import (
    Array,
    Indices,
    compiled,
    fill_normal,
    make_wheel,
    new_seed,
    open_stream,
    scale,
    snap,
    spin,
    uniform,
)

_MODIFIED = "F. A. Zeidabadi et al., 2022; modified by A. Dik, 2024 (MQL5 article 15782)"
# Coordinates do not meet, so they are done this many at a time, and the targets stay in the processor's nearest cache.
_STRIP = 64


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
            weights, merits = _weigh(fitness, own.fitness, self.damping)
            _shoot(points, own.points, merits, self.damping > 0, make_wheel(weights), inheritance, box, new_seed(rng))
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
def _weigh(fitness: Array, own_fitness: Array, damping: float) -> tuple[Array, Array]:
    """Each archer's weight in the roulette, and its merit: its half of the damped step's factor, or its fitness."""
    worst, best = fitness[0], own_fitness[0]
    for i in range(fitness.size):
        worst, best = min(worst, fitness[i]), max(best, own_fitness[i])
    weights, merits = np.empty(fitness.size), np.empty(fitness.size)
    for i in range(fitness.size):
        weights[i] = fitness[i] - worst
        merits[i] = damping / 2 - scale(fitness[i], worst, best, 0.0, 1.0) if damping else fitness[i]
    return weights, merits


@compiled
def _shoot(
    points: Array,
    own_bests: Array,
    merits: Array,
    damped: bool,
    wheel: Indices,
    inheritance: float,
    box: Array,
    seed: int,
) -> None:
    stream, stepped = open_stream(seed), box[2].any()
    picks, dice, reaches = np.empty(_STRIP, np.uint64), np.empty(_STRIP), np.empty(_STRIP)
    targets, their_merits = np.empty(_STRIP), np.empty(_STRIP)
    for start in range(0, box.shape[1], _STRIP):
        width = min(_STRIP, box.shape[1] - start)
        strip, low, high, step = points[:, start:], box[0, start:], box[1, start:], box[2, start:]
        for i in range(len(points)):
            fill_normal(stream, reaches, width)
            for c in range(width):
                picks[c], dice[c] = spin(stream, wheel), uniform(stream)
            for c in range(width):
                targets[c], their_merits[c] = strip[picks[c], c], merits[picks[c]]
            point, own_best, merit = points[i, start:], own_bests[i, start:], merits[i]
            if damped:
                for c in range(width):
                    reaches[c] *= (targets[c] - own_best[c]) * (merit + their_merits[c])
            else:
                for c in range(width):
                    own, target, intensity = own_best[c], targets[c], 1 + (uniform(stream) < 0.5)
                    reaches[c] *= target - intensity * own if their_merits[c] > merit else own - intensity * target
            for c in range(width):
                shot = snap(own_best[c] + reaches[c] / 8, low[c], high[c], step[c] if stepped else 0.0)
                point[c] = targets[c] if dice[c] < inheritance else shot
