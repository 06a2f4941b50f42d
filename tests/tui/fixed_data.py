"""Algorithms and runs whose figures come from a formula, so that screens are the same on every machine."""

from dataclasses import dataclass
from threading import Event

import numpy as np

from arena.core import Algorithm, InputError, param
from arena.core.run import checkpoints
from arena.lab.events import Advanced, Compiling, Finished
from arena.lab.stepping import Frame, Landscape
from arena.lab.task import Record
from arena.rating.row import Row
from arena.rating.table import rank


@dataclass(frozen=True)
class Climber(Algorithm):
    """Gaussian steps around the best point so far."""

    title = "hill climber"
    origin = "a textbook"
    level = 0.93

    pop_size: int = param(50, low=1, help="points an epoch")
    sigma: float = param(0.1, low=0.0, high=1.0, help="step, as a share of the range")

    def check(self):
        if self.sigma == 0 and self.pop_size > 1:
            raise InputError("with no step, one point is enough")

    def search(self, space, budget, rng):
        points = space.sample(rng, self.pop_size)
        while True:
            fitness = yield points
            points = points[fitness.argmax()] + self.sigma * space.span * rng.standard_normal(points.shape)


@dataclass(frozen=True)
class Drifter(Climber):
    """Keeps near the centre."""

    title = "centre seeker"
    stand_in = True
    level = 0.55


# Made-up algorithms under the names of the main race: each has a level, and how much of it a moved optimum leaves.
SIX = {
    name: dataclass(frozen=True)(
        type(name, (Climber,), {"title": title, "level": level, "kept": kept, "revision": "x"})
    )()
    for name, title, level, kept in [
        ("AA", "archery algorithm", 0.42, 0.75),
        ("AAm", "archery algorithm M", 0.90, 1.0),
        ("AAm-2", "archery algorithm M, longer steps", 0.905, 1.0),
        ("ASBO", "average and subtraction-based optimizer", 0.45, 0.6),
        ("IAOA", "improved arithmetic optimization algorithm", 0.39, 0.5),
        ("SSABA", "search step adjustment based algorithm", 0.62, 0.6),
    ]
}


def made_up_table(suite, scores=()):
    """Sixty rows, from 75% down to 16%."""
    count = len(suite.tests)
    percents = {f"Row{number}": 76.0 - number for number in range(1, 61)}
    rows = (
        Row(name, name, "", "measured", (percent / 100,) * count, count * percent / 100, percent)
        for name, percent in percents.items()
    )
    return rank(suite, rows)


def evenly(count, start=0):
    """Numbers spread over 0..1, with no random generator."""
    return np.arange(start + 1, start + count + 1) ** 2 * 7919 % 10007 / 10007


def record_of(task):
    level, size = getattr(task.algorithm, "level", 0.3), task.test.size
    result = level * (0.45 + 5 / (size + 5)) * (0.9 + 0.1 * evenly(1, task.number + len(task.test.problem))[0])
    if hasattr(task.algorithm, "kept"):
        number = task.test.problem.removeprefix("F")
        result *= 0.55 + 0.6 * evenly(1, int(number) + len(task.algorithm.name))[0] if number.isdigit() else 1
        result *= 1 if task.test.benchmark.key == task.test.problem else task.algorithm.kept
    progress = checkpoints(task.budget) / task.budget
    curve = result * (0.3 + 0.7 * progress * 1.1 / (progress + 0.1))
    trace = curve if task.test.benchmark.maximise else 100 * (1 - curve) ** 8
    point = evenly(task.test.parameters, 31 * task.number)
    if isinstance(task.algorithm, Drifter):
        point = 0.4 + point / 5
        trace = trace * 1e3 if "shifted" in task.test.benchmark.key else trace
    return Record(result, trace[-1], True, task.budget, 0.0, trace, curve, {"x": point.tolist()})


class Scripted:
    """An executor. After `pause_after` runs it compiles, half does another, and waits to be stopped."""

    def __init__(self, pause_after=None, record_of=record_of):
        self.pause_after, self.record_of = pause_after, record_of
        self.tasks = []
        self.closed = Event()

    def execute(self, tasks, stop, live):
        for count, task in enumerate(tasks):
            self.tasks.append(task)
            if count == self.pause_after:
                yield Advanced(task, record_of(task).curve[:50])
                yield Compiling()
                stop.wait(60)
                return
            yield Finished(task, self.record_of(task))

    def close(self):
        self.closed.set()


class StillProcess:
    """Shows one frame of a made-up run."""

    compiling = False

    def start(self, task):
        self.task = task
        x, y = np.meshgrid(np.arange(12), np.arange(12))
        heights = 1 / (1 + ((x - 3) ** 2 + (y - 8) ** 2) / 7)
        return Landscape(heights, np.array([[0.29, 0.71]]), "all 5 pairs of parameters")

    def advance(self, evaluations):
        record, spread = record_of(self.task), 1.1 - self.task.algorithm.level
        spots = 0.3 + spread * evenly(100).reshape(-1, 2) + [-0.1, 0.1]
        value = record.curve[59]
        return Frame(spots, spots[:5], 6000, True, value, value, record.curve[:60], record.trace[:60])

    def close(self):
        pass
