"""How long a race will take on this machine."""

import time
from collections import defaultdict
from collections.abc import Sequence
from functools import cache
from statistics import median

import numpy as np

from arena.core import Algorithm
from arena.lab.progress import duration, work_of
from arena.lab.protocol import Protocol, has_table
from arena.tui.model.race import Race, moved_protocol
from arena.tui.preferences import Preferences

# What a unit of work costs a compiled algorithm, in normal draws of NumPy's.
_DRAWS_A_UNIT = 1.0
_DRAWS_TIMED = 20_000
_SECONDS_TO_JUDGE = 5


class Pace:
    """Processor seconds for a unit of work, as earlier races measured them, or else guessed from a short timing."""

    def __init__(self, preferences: Preferences, workers: int) -> None:
        self._preferences = preferences
        self._side_by_side = float(workers)  # fewer if the last race shared the cores with other programs
        saved: dict[str, object] = preferences.recall("pace", {})
        self._known = {key: pace for key, pace in saved.items() if isinstance(pace, float) and 0 <= pace < 1}
        self._of_objective: dict[str, float] = {}  # which may be another function next time

    def learn(self, race: Race) -> None:
        samples: dict[str, list[tuple[float, int]]] = defaultdict(list)
        for standing in race.standings.values():
            for lane in standing.lanes:
                # A first run also loads its code, or compiles it.
                if later := [record.seconds for record in lane.records[1:]]:
                    work = work_of(lane.budget, lane.test)
                    samples[_key(standing.algorithm, lane.test.size)].append((median(later), work))
        paces = {key: sum(seconds for seconds, _ in own) / sum(work for _, work in own) for key, own in samples.items()}
        (self._known if race.scored else self._of_objective).update(paces)
        worked = sum(record.seconds for record in race.outcome.records.values())
        if race.seconds > _SECONDS_TO_JUDGE and worked and race.scored and race.is_plain_work:
            self._side_by_side = worked / race.seconds
        self._preferences.remember(pace=dict(self._known))

    def seconds(self, algorithms: Sequence[Algorithm], protocol: Protocol) -> float | None:
        """None for a user's objective that has not been timed."""
        scored, total = has_table(protocol.suite), 0.0
        known = self._known if scored else self._of_objective
        if not (scored or known):
            return None
        guess = _DRAWS_A_UNIT * seconds_a_draw() if scored else median(known.values())
        runs = protocol.runs + (moved.runs if (moved := moved_protocol(protocol)) else 0)
        for algorithm in algorithms:
            budget = protocol.budget_of(algorithm)
            total += sum(
                known.get(_key(algorithm, test.size), guess) * work_of(budget, test) for test in protocol.tests
            )
        return total * runs / self._side_by_side

    def forecast(self, algorithms: Sequence[Algorithm], protocol: Protocol) -> str:
        seconds = self.seconds(algorithms, protocol)
        return "" if seconds is None else duration(max(1.0, seconds))


@cache
def seconds_a_draw() -> float:
    rng, times = np.random.default_rng(0), []
    for _ in range(5):
        started = time.perf_counter()
        rng.standard_normal(_DRAWS_TIMED)
        times.append(time.perf_counter() - started)
    return min(times) / _DRAWS_TIMED


def _key(algorithm: Algorithm, size: int) -> str:
    return f"{algorithm.name} {size}"
