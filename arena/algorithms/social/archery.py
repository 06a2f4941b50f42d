"""The archery algorithm as A. Dik read it, and his three modifications.

The symbols and equation numbers are those of the paper, which his article cites. The article's `a[i].c` is `x[i]` here,
its `cPrev` is `own`, its `rnd` is `r`, and its `prob1` and `prob2` are `p_i` and `p_k`.
"""
# ruff: noqa: E741 (I is the paper's symbol)

from dataclasses import dataclass
from typing import ClassVar

import numpy as np
from numpy.random import Generator

from arena.algorithms.operators import Draws, PersonalBests, pop_size_param
from arena.algorithms.operators.box_steps import box_of
from arena.algorithms.operators.draws import Coins, Intensities
from arena.algorithms.social.archery_paper import shot
from arena.core import Algorithm, Search, Space, param
from arena.kernels import Array, Picks, Singles, compiled, confine, inlined, scale

_MODIFIED = "F. A. Zeidabadi et al., 2022; modified by A. Dik, 2024 (MQL5 article 15782)"
# The article's r is a normal number on -1..1, whose ends are 8 deviations away.
_DEVIATION = 1 / 8


@inlined
def scaled_shot(own: float, x_k: float, p_i: float, p_k: float, r: float, damping: float) -> float:
    """The article's second modification, which takes the place of equations 5 and 6. Its third has a damping of 2."""
    return own + r * (x_k - own) * (damping - p_i - p_k)


@dataclass(frozen=True)
class Archery(Algorithm):
    """For each coordinate, an archer picks a target by roulette and takes a short normal step from its own best point.

    The step is `r (target - I own)` if the target is fitter and `r (own - I target)` if not, where I is 1 or 2.
    Archers move in turn, so later ones aim at the new points of earlier ones. If all are equally fit, the roulette is
    uniform, where the article divides by 0. The paper's own form is AA-paper.
    """

    name = "AA"
    title = "archery algorithm"
    origin = "F. A. Zeidabadi et al., 2022; as read by A. Dik, 2024 (MQL5 article 15782)"
    revision = 2

    pop_size: int = pop_size_param(50, help="archers")

    @property
    def inheritance(self) -> float:
        """The chance that a coordinate is copied from the target."""
        return 0.0

    def search(self, space: Space, budget: int, rng: Generator) -> Search:
        draws, box = Draws(rng), box_of(space)
        x = space.sample(rng, self.pop_size)
        f = yield x
        own = PersonalBests(x, f)
        while True:
            k = draws.roulette(x.shape, f - f[f.argmin()])  # equations 3 and 4
            r, inherits = draws.normal(x.shape, _DEVIATION), draws.chance(x.shape, self.inheritance)
            self._shoot(x, f, own, k, r, inherits, draws, box)
            f = yield x
            own.update(x, f)  # equation 7 keeps only `own`: the archer itself always moves

    def _shoot(
        self, x: Array, f: Array, own: PersonalBests, k: Picks, r: Singles, inherits: Coins, draws: Draws, box: Array
    ) -> None:
        _volley(x, own.points, f, k, r, draws.intensity(x.shape), inherits, box)  # I is equation 6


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

    @property
    def inheritance(self) -> float:
        return self.inh_probab


@dataclass(frozen=True)
class ModifiedArchery(InheritingArchery):
    """For each coordinate, an archer picks a target by roulette, and copies it or steps from its own best point.

    The step is `r (target - own) (1 - p_own - p_target)`, where r is a small normal number and p is a fitness scaled
    to 0..1. Archers move in turn, so later ones aim at the new points of earlier ones.
    """

    name = "AAm"
    title = "archery algorithm M"
    damping: ClassVar[float] = 1.0

    def _shoot(
        self, x: Array, f: Array, own: PersonalBests, k: Picks, r: Singles, inherits: Coins, draws: Draws, box: Array
    ) -> None:
        minFF, maxFF = f[f.argmin()], own.fitness[own.fitness.argmax()]  # this epoch's worst, and the run's best
        _scaled_volley(x, own.points, f, minFF, maxFF, k, r, self.damping, inherits, box)


@dataclass(frozen=True)
class BolderArchery(ModifiedArchery):
    """AAm with the factor `2 - p_own - p_target`, which takes longer steps."""

    name = "AAm-2"
    title = "archery algorithm M, longer steps"
    damping = 2.0


@compiled
def _volley(x: Array, own: Array, f: Array, k: Picks, r: Singles, I: Intensities, inherits: Coins, box: Array) -> None:
    x_k, f_k = np.empty(x.shape[1]), np.empty(x.shape[1])
    for i in range(x.shape[0]):
        _look_up_targets(x_k, f_k, x, f, k, i)
        for d in range(x.shape[1]):
            new = confine(shot(own[i, d], x_k[d], f_k[d] > f[i], r[i, d], I[i, d]), box, d)
            x[i, d] = x_k[d] if inherits[i, d] else new


@compiled
def _scaled_volley(
    x: Array,
    own: Array,
    f: Array,
    minFF: float,
    maxFF: float,
    k: Picks,
    r: Singles,
    damping: float,
    inherits: Coins,
    box: Array,
) -> None:
    p, x_k, p_k = np.empty(f.size), np.empty(x.shape[1]), np.empty(x.shape[1])
    for i in range(f.size):
        p[i] = scale(f[i], minFF, maxFF, 0.0, 1.0)
    for i in range(x.shape[0]):
        _look_up_targets(x_k, p_k, x, p, k, i)
        for d in range(x.shape[1]):
            new = confine(scaled_shot(own[i, d], x_k[d], p[i], p_k[d], r[i, d], damping), box, d)
            x[i, d] = x_k[d] if inherits[i, d] else new


@inlined
def _look_up_targets(x_k: Array, f_k: Array, x: Array, f: Array, k: Picks, i: int) -> None:
    """As in the article, a target before archer i has moved already, though its fitness is still the old one."""
    for d in range(x.shape[1]):
        x_k[d], f_k[d] = x[k[i, d], d], f[k[i, d]]
