"""Feeding a run from a user's objective, so that Ctrl-C loses no value that was returned."""

from collections.abc import Callable

import numpy as np

from arena.core import Problem, Result, Run
from arena.kernels import Array

INTERRUPTED = "interrupted"

# The first row of some rows of a batch, their values and their violations.
Answer = tuple[int, Array, Array | None]
# Adds the answers for a batch to the list as they come, in any order.
Evaluate = Callable[[Array, list[Answer]], None]
Callback = Callable[[Result], object]


def answer(problem: Problem, row: int, points: Array) -> Answer:
    return row, problem.objective(points), problem.violations(points)


def in_this_process(problem: Problem, vectorized: bool) -> Evaluate:
    def evaluate(points: Array, answers: list[Answer]) -> None:
        share = len(points) if vectorized else 1
        for row in range(0, len(points), share):
            answers.append(answer(problem, row, points[row : row + share]))

    return evaluate


def drive(run: Run, evaluate: Evaluate, callback: Callback | None = None) -> Result:
    """Take the run to its end. An error of the objective's own is raised as it is."""
    try:
        while not run.done:
            _step(run, evaluate)
            if callback is not None and _asks_to_stop(callback, run.result()) and not run.done:
                run.stop("stopped by the callback")
    except KeyboardInterrupt:
        run.stop(INTERRUPTED)
    finally:
        if not run.done:
            run.stop("failed")
    return run.result()


def _step(run: Run, evaluate: Evaluate) -> None:
    answers: list[Answer] = []
    try:
        evaluate(run.points, answers)
    except KeyboardInterrupt:
        if answers:
            rows = sorted(row + offset for row, values, _ in answers for offset in range(len(values)))
            run.points = run.points[rows]
            run.stop(INTERRUPTED, *_joined(answers))
        raise
    run.tell(*_joined(answers))


def _joined(answers: list[Answer]) -> tuple[Array, Array | None]:
    _, values, violations = zip(*sorted(answers, key=lambda each: each[0]), strict=True)
    return np.concatenate(values), None if violations[0] is None else np.concatenate(violations)


def _asks_to_stop(callback: Callback, so_far: Result) -> bool:
    try:
        return bool(callback(so_far))
    except StopIteration:  # as in SciPy
        return True
