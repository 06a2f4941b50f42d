"""How time and memory grow with the size and the budget."""

import tracemalloc
from functools import partial

from arena.algorithms.catalogue import catalogue
from arena.lab.task import Task, perform
from arena.problems.benchmark import Test
from arena.problems.suites import STAND

from benchmarks.measures import Measure, side_by_side

_USUAL = (500, 10_000)
_LARGER = {"5,000 copies": (5000, 10_000), "100,000 evaluations": (500, 100_000)}
_KEEPS_A_SIMPLEX = "NMm"


def measures() -> list[Measure]:
    found = []
    usual = _task("AAm", *_USUAL)
    for what, effort in _LARGER.items():
        larger = _task("AAm", *effort)
        ours, against = side_by_side(partial(perform, larger), partial(perform, usual))
        found.append(Measure(f"time of an AAm run at {what}, against 500 and 10,000", ours, against))
        found.append(Measure("its peak memory", _peak(larger), _peak(usual), unit="MB"))
    return [
        *found,
        _most_growth("ten times the copies", (50, 2000), (500, 2000)),
        _most_growth("ten times the budget", (50, 10_000), (50, 100_000)),
    ]


def _most_growth(what: str, smaller: tuple[int, int], larger: tuple[int, int]) -> Measure:
    peaks = {}
    for name in catalogue().keys() - {_KEEPS_A_SIMPLEX}:
        perform(_task(name, *smaller))  # loads its code
        peaks[name] = _peak(_task(name, *larger)), _peak(_task(name, *smaller))
    name = max(peaks, key=lambda name: peaks[name][0] / peaks[name][1])
    return Measure(f"peak memory at {what}, where it grows most ({name})", *peaks[name], unit="MB")


def _task(name: str, size: int, budget: int) -> Task:
    return Task(catalogue()[name](), Test(STAND.problems[0], size), budget, seed=0, number=0)


def _peak(task: Task) -> float:
    tracemalloc.start()
    perform(task)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak / 1e6
