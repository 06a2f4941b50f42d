"""A run that is stepped by hand, and the plane that it is drawn on. This is computed in a process of its own."""

import time
from collections import deque
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from arena.kernels import Array
from arena.lab.task import Task
from arena.problems.benchmark import Instance
from arena.problems.classic import Fixed
from arena.problems.stand import Surface

_MAP_SIDES = (8, 24, 72, 216)  # each has nine times the points of the last
_SECONDS_FOR_A_MAP = 2.0
_SECONDS_FOR_A_FRAME = 0.5

Spots = NDArray[np.float32]  # a row (x, y) for each, from 0 to 1 across the box


@dataclass(frozen=True, eq=False)
class Landscape:
    heights: Array  # from 0 (the worst) to 1, with y rising by row; NaN where a point is infeasible or has no value
    summit: Spots
    caption: str


@dataclass(frozen=True, eq=False)
class Frame:
    population: Spots
    best: Spots
    used: int
    done: bool
    value: float
    result: float
    curve: Array  # of results, at the checkpoints so far
    trace: Array  # of raw values


class SteppedRun:
    def __init__(self, task: Task) -> None:
        self._task = task
        self._instance, self._run = task.start()
        benchmark = task.test.benchmark
        self._in_pairs = isinstance(benchmark, Surface | Fixed) and benchmark.parameters(1) == 2
        self._latest: deque[Array] = deque()

    def landscape(self) -> Landscape:
        """Drawn from an instance of its own, so that the run's random numbers are left alone."""
        test = self._task.test
        instance = test.benchmark.build(1 if self._in_pairs else test.size, self._task.generators()[0])
        space, optimum = instance.problem.space, instance.optimum
        through = space.low + space.span / 2 if optimum is None else optimum
        for side in _MAP_SIDES:  # as fine as a slow objective allows
            started = time.thread_time()
            merits = _merits(instance, through, side)
            if side > _MAP_SIDES[0] and 9 * (time.thread_time() - started) > _SECONDS_FOR_A_MAP:
                break
        if self._in_pairs or test.parameters <= 2:
            caption = f"all {test.size} pairs of parameters" if test.parameters > 2 else "the whole surface"
        else:
            caption = f"x1, x2: a slice at the {'centre' if optimum is None else 'optimum'}"
        # The stand's values run from 0 to 1, but most of a surface lies within a few tenths.
        heights = (merits + _ranks(merits)) / 2 if isinstance(test.benchmark, Surface) else _ranks(merits)
        summit = np.empty((0, 2), np.float32) if optimum is None else self._spots(optimum[np.newaxis])
        return Landscape(heights, summit, caption)

    def advance(self, evaluations: int) -> Frame:
        """Step until this many are used, or until it is time to show something."""
        run, population = self._run, max(self._task.algorithm.evaluations_per_iteration, 1)
        deadline = time.monotonic() + _SECONDS_FOR_A_FRAME
        while not run.done and run.used < evaluations and time.monotonic() < deadline:
            self._latest.append((run.points if self._in_pairs else run.points[:, :2]).copy())
            while sum(map(len, self._latest)) - len(self._latest[0]) >= population:
                self._latest.popleft()
            run.step(self._instance.problem)
        outcome = run.result()
        points = np.concatenate(self._latest)[-population:] if self._latest else np.empty((0, 2))
        return Frame(
            population=self._spots(points),
            best=self._spots(outcome.x[np.newaxis]),
            used=run.used,
            done=run.done,
            value=outcome.fun if outcome.feasible else np.nan,
            result=self._instance.result_of(outcome),
            curve=self._instance.scores(outcome.trace),
            trace=outcome.trace,
        )

    def _spots(self, points: Array) -> Spots:
        space = self._instance.problem.space
        pairs = points.reshape(-1, 2) if self._in_pairs else points[:, :2]
        spots = np.full((len(pairs), 2), 0.5, np.float32)
        for axis in np.flatnonzero(space.span[:2]):
            spots[:, axis] = (pairs[:, axis] - space.low[axis]) / space.span[axis]
        return spots[np.isfinite(spots).all(axis=1)]


def _merits(instance: Instance, through: Array, side: int) -> Array:
    """Values on a grid over the first two coordinates, with the sign that makes higher better."""
    problem, space = instance.problem, instance.problem.space
    shares = (np.arange(side) + 0.5) / side
    points, rows = np.tile(through, (side, 1)), []
    points[:, 0] = space.low[0] + shares * space.span[0]
    for share in shares:
        points[:, 1:2] = space.low[1:2] + share * space.span[1:2]
        snapped = space.snap(points)
        values, violations = (instance.exact or problem.objective)(snapped), problem.violations(snapped)
        rows.append(values if violations is None else np.where(violations > 0, np.nan, values))
    return np.array(rows) * (1 if problem.maximise else -1)


def _ranks(merits: Array) -> Array:
    """Ranks from 0 to 1 show a landscape's shape whatever its scale; squaring them sets off the best part."""
    known = np.sort(merits[np.isfinite(merits)])
    ranks = np.searchsorted(known, merits) / max(1, len(known) - 1)
    return np.where(np.isfinite(merits), ranks**2, np.nan)
