"""Spiral dynamics optimisation, after K. Tamura and K. Yasuda."""

from dataclasses import dataclass

import numpy as np
from numpy.random import Generator

from arena.algorithms.operators import Best, pop_size_param
from arena.algorithms.operators.box_steps import inverse_spans
from arena.core import Algorithm, Search, Space, param
from arena.kernels import Array, compiled


@dataclass(frozen=True)
class SpiralDynamics(Algorithm):
    """Every point spirals in on the best one so far.

    Each epoch passes a point's offset in each coordinate on to the next, and shrinks it. Nothing is random after the
    start. A position may leave the box, and is then evaluated at the box's edge.

    A stand-in: it follows the original publication, and is not the code behind the published row. Measuring offsets in
    shares of the range is ours.
    """

    name = "SDOm"
    title = "spiral dynamics optimisation"
    origin = "K. Tamura and K. Yasuda, 2011 (JACIII 15), with their rotation and rate of 2016 (SICE JCMSI 9)"
    stand_in = True

    pop_size: int = pop_size_param(50)
    contraction: float = param(
        0.001, low=1e-100, high=1.0, help="share of an offset that is left at the end of the run"
    )

    def search(self, space: Space, budget: int, rng: Generator) -> Search:
        shrunk_span, per_span = self.contraction ** (1 / self.epochs(budget)) * space.span, inverse_spans(space)
        positions = space.sample(rng, self.pop_size)
        best = Best(positions, (yield positions))
        while True:
            positions = _turn(positions, best.point, shrunk_span, per_span)
            points = space.snap(positions)
            best.update(points, (yield points))


@compiled
def _turn(positions: Array, centre: Array, shrunk_span: Array, per_span: Array) -> Array:
    turned = np.empty(positions.shape)
    for i in range(len(positions)):
        turned[i, 0] = centre[0] - shrunk_span[0] * ((positions[i, -1] - centre[-1]) * per_span[-1])
        for c in range(centre.size - 1):
            turned[i, c + 1] = centre[c + 1] + shrunk_span[c + 1] * ((positions[i, c] - centre[c]) * per_span[c])
    return turned
