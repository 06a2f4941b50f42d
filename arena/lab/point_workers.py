"""The processes that share out the points of a batch."""

import pickle
from functools import partial
from typing import NamedTuple

from arena.core import Algorithm, InputError
from arena.core.notices import warn
from arena.kernels import Array
from arena.lab.noise import seed_noise
from arena.lab.pool import SECONDS_TO_LEAVE, Pool
from arena.lab.spawning import count_workers
from arena.problems.own.objective import Answer, Objective


class Request(NamedTuple):
    row: int  # of the first point, in the waiting batch
    points: Array
    place: tuple[int, int, int]  # the seed, the run, and the evaluations before the batch


class PointWorkers:
    """They start when they are first needed, and are kept from one run of an objective to the next."""

    def __init__(self, count: int) -> None:
        self.count = count_workers("workers", None if count == -1 else count)
        self._pools: dict[Objective, Pool] = {}
        self._advised: set[Algorithm] = set()

    def pool(self, objective: Objective) -> Pool:
        if objective not in self._pools:
            try:
                self._pools[objective] = Pool(self.count, partial(_answer, objective))
            except (TypeError, ValueError, RuntimeError, pickle.PicklingError) as error:
                raise InputError(f"the objective can't be sent to a worker process: {error}") from None
        return self._pools[objective]

    def advise(self, algorithm: Algorithm) -> None:
        """Say, once, what to give if the algorithm would leave half of them idle, or more."""
        name = "batch" if "batch" in algorithm.params else "popSize"
        at_once = algorithm.params.get(name)
        if isinstance(at_once, int) and 2 * at_once <= self.count and algorithm not in self._advised:
            self._advised.add(algorithm)
            others = [each for each in algorithm.label.partition(":")[2].split(",") if each.partition("=")[0] != name]
            better = f"{algorithm.name}:{','.join([*filter(None, others), f'{name}={self.count}'])}"
            warn(
                f"with {name}={at_once}, {algorithm.name} leaves most of the {self.count} workers idle:"
                f" give {better} as the algorithm"
            )

    def close(self) -> None:
        while self._pools:
            self._pools.popitem()[1].close(SECONDS_TO_LEAVE)


def _answer(objective: Objective, request: Request, tell: object) -> Answer:
    seed_noise(objective, (*request.place, request.row), request.points.tobytes())
    return objective.evaluate(request.points)
