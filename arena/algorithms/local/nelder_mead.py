"""The simplex method of J. A. Nelder and R. Mead, with restarts."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from numpy.random import Generator

from arena.core import Algorithm, InputError, Search, Space, param
from arena.core.limits import MAX_COORDINATES
from arena.kernels import Array, Indices, compiled, snap

_CHUNK_COORDINATES = 50_000


@dataclass(frozen=True)
class NelderMead(Algorithm):
    """A simplex reflects its worst vertex through the others, and expands, contracts or shrinks by the outcome.

    It tries one point at a time. Once its values are level it keeps the best vertex and redraws the rest. The simplex
    has a vertex more than there are parameters, so on a budget no larger than that it is random search; otherwise a
    simplex past the limit on coordinates is refused.

    A stand-in: it follows the original publication, and is not the code behind the published row. The uniform start
    and the restart are ours.
    """

    name = "NMm"
    title = "Nelder-Mead method"
    origin = "J. A. Nelder and R. Mead, 1965 (A simplex method for function minimization, Computer Journal 7)"
    stand_in = True

    reflection: float = param(1.0, low=0.0, high=10.0, help="how far past the centre the worst vertex is thrown")
    expansion: float = param(2.0, low=1.0, high=10.0, help="how much a reflection that sets a record is stretched")
    contraction: float = param(0.5, low=0.0, high=1.0, help="share of the way from the centre after a poor reflection")
    shrinking: float = param(0.5, low=0.0, high=1.0, help="share of each edge that is left when the simplex shrinks")
    tolerance: float = param(1e-9, low=0.0, high=1e100, help="gap between best and worst value that starts it afresh")

    def check_memory(self, dimension: int, budget: int) -> None:
        if budget > dimension + 1 and (dimension + 1) * dimension > MAX_COORDINATES:
            raise InputError(
                f"{self.name}: a simplex with {dimension:,} parameters"
                f" is past the limit of {MAX_COORDINATES:,} coordinates"
            )

    def search(self, space: Space, budget: int, rng: Generator) -> Search:
        count, chunk = space.dimension + 1, max(1, _CHUNK_COORDINATES // space.dimension)
        if budget <= count:
            for start in range(0, budget, chunk):
                yield space.sample(rng, min(chunk, budget - start))
            return
        vertices, values, every = np.empty((count, space.dimension)), np.empty(count), np.arange(count)

        def renew(rows: Indices, place: Callable[[Indices], Array]) -> Search:
            """Vertices are built a chunk at a time, as the budget may end before the last."""
            for start in range(0, rows.size, chunk):
                part = rows[start : start + chunk]
                vertices[part] = points = place(part)
                values[part] = yield points

        def redrawn(rows: Indices) -> Array:
            return space.sample(rng, rows.size)

        def shrunk(rows: Indices) -> Array:
            return space.snap(vertices[best] + self.shrinking * (vertices[rows] - vertices[best]))

        yield from renew(every, redrawn)
        box = np.stack([space.low, space.high, space.step])
        while True:
            yield from self._crawl(vertices, values, box)
            best, worst, _ = _extremes(values)
            level = values[best] - values[worst] < self.tolerance
            yield from renew(every[every != best], redrawn if level else shrunk)

    def _crawl(self, vertices: Array, values: Array, box: Array) -> Search:
        """Replace the worst vertex again and again, until the values are level or a contraction fails."""
        total = vertices.sum(axis=0)
        while True:
            best, worst, second_lowest = _extremes(values)
            highest, lowest, leaving = values[best], values[worst], vertices[worst]
            if highest - lowest < self.tolerance:
                return
            point = _from_centre(total, leaving, leaving, -self.reflection, box)
            value = reflected = (yield point)[0]
            if reflected > highest:
                farther = _from_centre(total, leaving, point[0], self.expansion, box)
                expanded = (yield farther)[0]
                if expanded > reflected:
                    point, value = farther, expanded
            elif reflected <= second_lowest:
                outside = reflected > lowest
                point = _from_centre(total, leaving, point[0] if outside else leaving, self.contraction, box)
                value = (yield point)[0]
                if not (value >= reflected if outside else value > lowest):
                    return
            _replace(leaving, point, total)
            values[worst] = value


@compiled
def _extremes(values: Array) -> tuple[int, int, float]:
    """The first best vertex, the last worst one, and the second lowest value."""
    best = worst = 0
    highest, lowest, second_lowest = values[0], values[0], np.inf
    for i in range(1, values.size):
        if values[i] > highest:
            best, highest = i, values[i]
        if values[i] <= lowest:
            worst, lowest, second_lowest = i, values[i], lowest
        elif values[i] < second_lowest:
            second_lowest = values[i]
    return best, worst, second_lowest


@compiled
def _from_centre(total: Array, leaving: Array, towards: Array, share: float, box: Array) -> Array:
    """A batch of one point, `share` of the way to `towards` from the centre of all vertices but the one leaving."""
    point, per_vertex = np.empty((1, total.size)), 1 / total.size
    for c in range(total.size):
        centre = (total[c] - leaving[c]) * per_vertex
        point[0, c] = snap(centre + share * (towards[c] - centre), box[0, c], box[1, c], box[2, c])
    return point


@compiled
def _replace(vertex: Array, point: Array, total: Array) -> None:
    for c in range(total.size):
        total[c] += point[0, c] - vertex[c]
        vertex[c] = point[0, c]
