"""The same landscapes in other coordinates, to show who profits from where a problem's optimum happens to lie."""

from abc import abstractmethod
from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np

from arena.core import Space
from arena.kernels import Array, Indices, compiled
from arena.kernels.objective import CompiledObjective
from arena.problems.benchmark import Benchmark, Instance


@dataclass(frozen=True)
class Transformed(Benchmark):
    """A continuous benchmark without constraints, seen through a change of coordinates. It keeps its name and score."""

    plain: Benchmark

    @property
    def revision(self) -> int | str:  # type: ignore[override]
        return self.plain.revision

    @property
    def maximise(self) -> bool:
        return self.plain.maximise

    @property
    @abstractmethod
    def key(self) -> str: ...

    def parameters(self, size: int) -> int:
        return self.plain.parameters(size)

    def check(self, size: int) -> None:
        self.plain.check(size)


@dataclass(frozen=True)
class Disguised(Transformed):
    """For each run, the coordinates are permuted, mirrored at even odds, and mapped onto ranges of their own."""

    @property
    def key(self) -> str:
        return f"{self.plain.key}/disguised"

    def build(self, size: int, rng: np.random.Generator) -> Instance:
        instance = self.plain.build(size, rng)
        plain, count = instance.problem.space, instance.problem.space.dimension
        start, width = rng.uniform(-100, 100, count), 10 ** rng.uniform(-1, 1, count)
        source, mirrored = rng.permutation(count), rng.random(count) < 0.5
        # Plain coordinate c is `corner + gain · (y - origin)`, where y is coordinate `source[c]` of the disguise.
        gain = np.where(mirrored, -plain.span, plain.span) / width[source]
        mapping = np.stack([start[source], gain, np.where(mirrored, plain.high, plain.low)])
        optimum = None
        if instance.optimum is not None:
            optimum = np.empty(count)
            optimum[source] = mapping[0] + (instance.optimum - mapping[2]) / gain
        space = type(plain)(start, start + width)  # a strict box stays strict
        return _through(instance, lambda points: _unmask(points, source, mapping), space, optimum)


@dataclass(frozen=True)
class Shifted(Transformed):
    """`F(x - o)` on the same box, with o drawn for each run from the middle 80% of it, or at `share` of the range."""

    share: float | None = None

    @property
    def key(self) -> str:
        return f"{self.plain.key}/shifted{'' if self.share is None else f' by {self.share:g}'}"

    def build(self, size: int, rng: np.random.Generator) -> Instance:
        instance = self.plain.build(size, rng)
        space = instance.problem.space
        offset = rng.uniform(0.8 * space.low, 0.8 * space.high) if self.share is None else self.share * space.span
        optimum = None if instance.optimum is None else instance.optimum + offset
        moved = _through(instance, lambda points: points - offset, space, optimum)
        objective = instance.problem.objective
        if isinstance(objective, CompiledObjective) and not objective.offset.size:  # the run loop can then call it
            return replace(moved, problem=replace(moved.problem, objective=replace(objective, offset=offset)))
        return moved


def disguised(plain: Benchmark) -> Disguised:
    return Disguised(plain.name, f"{plain.title}, disguised", plain)


def shifted(plain: Benchmark, share: float | None = None) -> Shifted:
    return Shifted(plain.name, f"{plain.title}, shifted", plain, share)


def _through(instance: Instance, to_plain: Callable[[Array], Array], space: Space, optimum: Array | None) -> Instance:
    objective, exact = instance.problem.objective, instance.exact
    return replace(
        instance,
        problem=replace(instance.problem, space=space, objective=lambda points: objective(to_plain(points))),
        optimum=optimum,
        exact=None if exact is None else lambda points: exact(to_plain(points)),
    )


@compiled
def _unmask(points: Array, source: Indices, mapping: Array) -> Array:
    plain = np.empty(points.shape)
    for i in range(len(points)):
        for c in range(source.size):
            plain[i, c] = mapping[2, c] + mapping[1, c] * (points[i, np.uint32(source[c])] - mapping[0, c])
    return plain
