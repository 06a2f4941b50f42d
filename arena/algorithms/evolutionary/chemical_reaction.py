"""Chemical reaction optimisation."""

from dataclasses import dataclass

import numpy as np
from numpy.random import Generator
from numpy.typing import NDArray

from arena.algorithms.operators import pop_size_param, rescale
from arena.core import Algorithm, Search, Space, param
from arena.kernels import Array, Indices, Stream, compiled, inlined, integer, near, new_seed, open_stream, uniform

_SYNTHESIS, _WALL_HIT, _COLLISION, _DECOMPOSITION, _SECOND_CHILD = range(5)


@dataclass(frozen=True)
class ChemicalReaction(Algorithm):
    """Molecules cross in pairs or are shaken by normal noise, and a child that gains replaces its parent.

    Two molecules fuse by uniform crossover if both have energy enough, the reverse of the paper, and are both shaken if
    not. A lone one is shaken, or splits into two half-shaken copies once it has failed often. A second child is judged
    and recorded by the value that its slot had an epoch earlier. If two children do not fit, the last slot's old point
    is evaluated again (at first the origin). Shaking leans towards the centre of the box.
    """

    name = "CRO"
    title = "chemical reaction optimisation"
    origin = "A. Lam and V. Li, 2010; as read by A. Dik, 2024 (MQL5 article 15041)"

    pop_size: int = pop_size_param(50, low=2, help="molecules")
    mole_coll: float = param(0.9, low=0.0, high=1.0, help="chance that a reaction has two parents")
    alpha: int = param(200, low=0, high=1_000_000, help="failures after which a lone molecule splits")
    beta: float = param(0.01, low=0.0, high=1.0, help="energy, on a scale of 0 to 1, that both parents need to fuse")
    molec_perturb: float = param(0.5, low=0.0, high=1.0, help="reach of a shake, as a share of the range")

    def search(self, space: Space, budget: int, rng: Generator) -> Search:
        parents = space.sample(rng, self.pop_size)
        recorded = (yield parents).copy()
        highest = recorded.max()
        hits = np.zeros(self.pop_size, np.int64)
        children, stale = np.zeros(parents.shape), np.full(self.pop_size, -np.inf)
        reactions = np.zeros((self.pop_size, 3), np.int64)  # each slot's kind of reaction, and its two parents
        while True:
            energetic = rescale(recorded, recorded.min(), highest) >= self.beta
            rule = energetic, hits > self.alpha, self.mole_coll, self.molec_perturb
            _react(children, reactions, parents, *rule, space.low, space.high, new_seed(rng))
            children = space.snap(children)
            fitness = yield children
            _settle(parents, recorded, hits, reactions, children, fitness, stale)
            highest, stale = max(highest, fitness.max()), fitness


@inlined
def _shake(
    stream: Stream, child: Array, parent: Array, start: int, stop: int, reach: float, low: Array, high: Array
) -> None:
    """A copy of the parent, shaken in the coordinates from `start` to before `stop`."""
    for c in range(low.size):
        shaken = near(stream, parent[c], reach * (high[c] - low[c]), low[c], high[c], 8.0)
        child[c] = shaken if start <= c < stop else parent[c]


@compiled
def _react(
    children: Array,
    reactions: Indices,
    parents: Array,
    energetic: NDArray[np.bool_],
    worn: NDArray[np.bool_],
    pair_chance: float,
    reach: float,
    low: Array,
    high: Array,
    seed: int,
) -> None:
    stream = open_stream(seed)
    count, dimension = parents.shape
    slot = 0
    while slot < count:
        i = j = integer(stream, count)
        if uniform(stream) < pair_chance:
            j = integer(stream, count)
            kind = _SYNTHESIS if energetic[i] and energetic[j] else _COLLISION
        else:
            kind = _DECOMPOSITION if worn[i] else _WALL_HIT
        twins = kind in (_COLLISION, _DECOMPOSITION)
        if twins and slot == count - 1:
            return
        reactions[slot, 0], reactions[slot, 1], reactions[slot, 2] = kind, i, j
        splits = kind == _DECOMPOSITION
        if kind == _SYNTHESIS:
            for c in range(dimension):
                first, second = parents[i, c], parents[j, c]
                children[slot, c] = first if uniform(stream) < 0.5 else second
        else:
            _shake(stream, children[slot], parents[i], 0, dimension // 2 if splits else dimension, reach, low, high)
        if twins:
            slot += 1
            reactions[slot, 0] = _SECOND_CHILD
            _shake(stream, children[slot], parents[j], dimension // 2 if splits else 0, dimension, reach, low, high)
        slot += 1


@inlined
def _replace(parents: Array, recorded: Array, parent: int, child: Array, value: float) -> None:
    recorded[parent] = value
    for c in range(child.size):
        parents[parent, c] = child[c]


@compiled
def _settle(
    parents: Array, recorded: Array, hits: Indices, reactions: Indices, children: Array, fitness: Array, stale: Array
) -> None:
    for slot in range(len(children)):
        kind, i, j = reactions[slot, 0], reactions[slot, 1], reactions[slot, 2]
        if kind == _COLLISION:
            hits[i] += 1
            hits[j] += 1
            if fitness[slot] + stale[slot + 1] > recorded[i] + recorded[j]:
                _replace(parents, recorded, i, children[slot], fitness[slot])
                _replace(parents, recorded, j, children[slot + 1], stale[slot + 1])
        elif kind != _SECOND_CHILD:
            child, value = slot, fitness[slot]
            if kind == _DECOMPOSITION and stale[slot + 1] >= value:
                child, value = slot + 1, stale[slot + 1] if stale[slot + 1] > value else -np.inf  # a tie is a failure
            if value > max(recorded[i], recorded[j]):
                worse = i if recorded[i] < recorded[j] else j
                _replace(parents, recorded, worse, children[child], value)
                hits[worse] = 0
            else:
                hits[i] += 1
                hits[j] += kind == _SYNTHESIS
