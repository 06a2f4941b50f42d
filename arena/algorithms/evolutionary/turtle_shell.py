"""The turtle shell evolution algorithm."""

from dataclasses import dataclass
from itertools import count

import numpy as np
from numpy.random import Generator

from arena.algorithms.evolutionary.turtle_shell_archive import Shell
from arena.algorithms.operators import Best, pop_size_param
from arena.algorithms.operators.clustering import k_means, spread_seeds
from arena.core import Algorithm, Search, Space, param
from arena.kernels import Array, Indices, Stream, compiled, inlined, integer, new_seed, open_stream, power, uniform

_EPOCHS_BETWEEN_RELAYERING = 50


@dataclass(frozen=True)
class TurtleShell(Algorithm):
    """Breeds from an archive whose cells are layers, by value, crossed with columns, by place.

    Parents come mostly from the top layer. Four children in five mix a parent with the best point and add heavy-tailed
    noise; the others are midpoints of two members of a layer. The columns are k-means clusters of the first points, and
    later points join the column of their nearest neighbours. A full cell never refuses a point, and the bottom layer
    keeps the worst. Every 50 epochs the members are layered afresh, which can overfill a cell for good.
    """

    name = "TSEA"
    title = "turtle shell evolution algorithm"
    origin = "A. Dik, 2024 (MQL5 article 14789)"

    pop_size: int = pop_size_param(100)
    v_clusters: int = param(3, low=1, high=20, help="layers of the archive, by value")
    h_clusters: int = param(20, low=1, high=100, help="columns of the archive, by place")
    neighb_numb: int = param(5, low=1, high=100, help="nearest members that vote on a point's column")
    max_agents_in_cell: int = param(3, low=1, high=100, help="members that a cell takes before it evicts one")

    def search(self, space: Space, budget: int, rng: Generator) -> Search:
        points = space.sample(rng, self.pop_size)
        fitness = yield points
        best, lowest = Best(points, fitness), fitness.min()
        shell = Shell(self.v_clusters, self.h_clusters, self.max_agents_in_cell, space.dimension)
        seeds = spread_seeds(points, self.h_clusters, rng)
        columns = k_means(points, seeds, np.zeros((self.pop_size, self.h_clusters)))
        for epoch in count(2):
            shell.file(points, fitness, columns, lowest, best.fitness)
            box = space.low, space.high
            points = space.snap(_breed(self.pop_size, shell.points, *shell.index(), best.point, *box, new_seed(rng)))
            fitness = yield points
            best.update(points, fitness)
            lowest = min(lowest, fitness.min())
            columns = shell.columns_near(points, self.neighb_numb)
            if epoch % _EPOCHS_BETWEEN_RELAYERING == 0:
                shell.relayer(lowest, best.fitness)


@inlined
def _draw_cells(stream: Stream, sizes: Indices, pair: bool) -> tuple[int, int, int]:
    """A layer and two of its columns whose cells are not empty. Unless a pair is wanted, they are the same."""
    layers, columns = sizes.shape
    while True:
        layer = min(layers - 1, int(layers * (1 - uniform(stream) ** 2)))
        first = integer(stream, columns)
        second = integer(stream, columns) if pair else first
        if sizes[layer, first] and sizes[layer, second]:
            return layer, first, second


@compiled
def _breed(
    brood: int,
    archive: Array,
    members: Indices,
    starts: Indices,
    sizes: Indices,
    best: Array,
    low: Array,
    high: Array,
    seed: int,
) -> Array:
    stream = open_stream(seed)
    children = np.empty((brood, low.size))
    for i in range(brood):
        pair = uniform(stream) >= 0.8
        layer, first, second = _draw_cells(stream, sizes, pair)
        rank = integer(stream, sizes[layer, first]) if pair or uniform(stream) < 0.5 else 0
        parent = members[starts[layer, first] + rank]
        if pair:
            mate = members[starts[layer, second] + integer(stream, sizes[layer, second])]
            for c in range(low.size):
                children[i, c] = (archive[parent, c] + archive[mate, c]) / 2
        else:
            for c in range(low.size):
                inherited, leading, reach = archive[parent, c], best[c], 0.1 * (high[c] - low[c])
                centre = inherited if uniform(stream) < 0.6 else leading
                children[i, c] = power(stream, centre, max(low[c], centre - reach), min(high[c], centre + reach), 30.0)
    return children
