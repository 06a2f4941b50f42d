"""Feeding a run from a user's objective, so that no ending loses a value that was returned."""

import pickle
from contextlib import closing
from functools import partial

import numpy as np

from arena.core import InputError, Run
from arena.core.problem import total_violation
from arena.kernels import Array
from arena.lab.pool import Pool
from arena.lab.spawning import count_workers
from arena.lab.worker import Reply
from arena.problems.own.objective import Objective, stacked

Answer = tuple[Array, Array | None]


class PointWorkers:
    """The processes that share each batch. They are kept from one run of an objective to the next."""

    def __init__(self, count: int) -> None:
        self.count = count_workers("workers", None if count == -1 else count)
        self._pools: dict[Objective, Pool] = {}

    def pool(self, objective: Objective) -> Pool:
        if objective not in self._pools:
            try:
                self._pools[objective] = Pool(self.count, partial(_answer, objective))
            except (TypeError, ValueError, pickle.PicklingError) as error:
                raise InputError(f"the objective can't be sent to workers: {error}") from None
        return self._pools[objective]

    def close(self) -> None:
        while self._pools:
            self._pools.popitem()[1].close()


class Evaluator:
    def __init__(self, objective: Objective, run: Run, workers: PointWorkers) -> None:
        self._objective, self._run, self._workers = objective, run, workers
        self._answers: dict[int, Answer] = {}  # by their first row in the waiting batch

    def step(self) -> None:
        points, count = self._run.points, self._workers.count
        share = -(-len(points) // count) if self._objective.vectorized else 1
        requests = ((row, points[row : row + share]) for row in range(0, len(points), share))
        if count == 1:
            for row, some in requests:
                self._answers[row] = self._objective.evaluate(some)
        else:
            with closing(self._workers.pool(self._objective).replies(requests, bool)) as replies:
                for (row, _), reply, content in replies:
                    if reply is Reply.ERROR:
                        raise content
                    self._answers[row] = content
        self._run.tell(*self._joined())

    def stop(self, ending: str) -> None:
        if rows := sorted(row + each for row, (values, _) in self._answers.items() for each in range(len(values))):
            self._run.points = self._run.points[rows]
        self._run.stop(ending, *(self._joined()[:2] if rows else ()))

    def _joined(self) -> tuple[Array, Array | None, Array | None]:
        values, blocks = zip(*(self._answers.pop(row) for row in sorted(self._answers)), strict=True)
        constraints = None if blocks[0] is None else stacked(list(blocks))
        return np.concatenate(values), None if constraints is None else total_violation(constraints), constraints


def _answer(objective: Objective, request: tuple[int, Array], tell: object) -> Answer:
    return objective.evaluate(request[1])
