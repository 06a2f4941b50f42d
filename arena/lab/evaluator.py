"""Feeding a run from a user's objective, so that no ending loses a value that was returned."""

import math
import time
from collections.abc import Callable, Iterator
from contextlib import closing
from dataclasses import replace
from typing import TYPE_CHECKING

import numpy as np

from arena.core import Result, Run
from arena.core.problem import total_violation
from arena.kernels import Array
from arena.lab.faults import explain
from arena.lab.journal import Journal
from arena.lab.point_workers import PointWorkers, Request
from arena.lab.worker import Reply
from arena.problems.own.history import Recorder
from arena.problems.own.objective import Answer, Objective
from arena.problems.own.values import stacked

if TYPE_CHECKING:
    from arena.lab.task import Task


class Evaluator:
    def __init__(
        self, task: "Task", objective: Objective, run: Run, workers: PointWorkers, journal: Journal | None
    ) -> None:
        self._task, self._objective, self._run, self._workers, self._journal = task, objective, run, workers, journal
        self._recorder = Recorder(objective.domain, run.budget) if objective.keeps_history else None
        self._answers: dict[int, Answer] = {}  # by their first row in the waiting batch
        self._untold: tuple[int, int, Array, Array | None] | None = None  # between the history and the run
        self._deadline: float | None = None
        self._failures, self._first_error = 0, ""
        self._width = 0  # of the rows of constraint values
        self._best = run.best_point
        workers.advise(task.algorithm)

    def step(self, tick: Callable[[], None]) -> None:
        """Evaluate the waiting batch. `tick` is called after each call of the objective."""
        points = self._run.points
        if self._journal:
            for row, answer in self._journal.recall(self._task, self._run.calls, points):
                self._keep(row, answer)
        if self._objective.vectorized:
            self._evaluate(-(-len(points) // self._workers.count), tick)
        if not self._objective.vectorized or self._answered < len(points):  # a batch that failed goes point by point
            self._evaluate(1, tick)
        if self._answered < len(points):
            self.stop("the time limit is reached")
        else:
            self.tell()

    def tell(self, answer: Answer | None = None) -> None:
        """Pass the batch's answers on, or else this one for all of it."""
        if answer:
            self._answers = {0: answer}
        self._run.tell(*self._entered())
        self._untold = None
        self._note_best()

    def stop(self, ending: str) -> None:
        run = self._run
        if self._answers:
            run.points = run.points[sorted(self._known_rows())]
            self._entered()
        if self._untold and self._untold[0] == run.used:
            run.calls = self._untold[1]
            run.stop(ending, *self._untold[2:])
        else:
            run.stop(ending)
        self._note_best()

    def result(self) -> Result:
        """The best so far, of a batch that is under way too."""
        result, domain = self._run.result(), self._objective.domain
        point, fun, violation = result.x, result.fun, result.violation
        sign = -1 if self._objective.maximise else 1
        for row, answer in self._answers.items():
            usable = np.isfinite(answer.values)
            if answer.constraints is not None:
                usable &= total_violation(answer.constraints) == 0
            best = int(np.where(usable, sign * answer.values, np.inf).argmin())
            if usable[best] and (violation or not sign * fun <= sign * answer.values[best]):
                point, fun, violation = self._run.points[row + best], float(answer.values[best]), 0.0
        is_known = not np.isnan(point[0])
        return replace(
            result,
            x=domain.x(point) if is_known else point,
            fun=fun,
            nfev=result.nfev + self._answered,
            violation=violation,
            params=domain.params(point) if is_known else {},
            history=self._recorder.history(result.x, result.fun) if self._recorder else (),
            failures=self._failures,
            first_error=self._first_error,
        )

    @property
    def _answered(self) -> int:
        return sum(len(answer.values) for answer in self._answers.values())

    def _known_rows(self) -> set[int]:
        return {row + each for row, answer in self._answers.items() for each in range(len(answer.values))}

    def _evaluate(self, share: int, tick: Callable[[], None]) -> None:
        objective = self._objective
        if self._workers.count == 1 and objective.timeout is None:
            for request in self._requests(share):
                try:
                    answer = objective.evaluate(request.points)
                except (Exception, SystemExit) as error:
                    if objective.on_error == "raise":
                        raise
                    self._skip(request, error)
                else:
                    self._receive(request, answer)
                tick()
            return
        replies = self._workers.pool(objective).replies(self._requests(share), bool, objective.timeout)
        with closing(replies):
            for request, reply, content in replies:
                if reply is Reply.ANSWER:
                    self._receive(request, content)
                elif reply is Reply.UNFIT or objective.on_error == "raise" or isinstance(content, KeyboardInterrupt):
                    raise content
                else:
                    self._skip(request, content)
                tick()

    def _requests(self, share: int) -> Iterator[Request]:
        """For the rows that have no answer, as long as there is time. The clock starts with the run's first request."""
        points, known, row = self._run.points, self._known_rows(), 0
        place = self._task.seed, self._task.number, self._run.calls
        while row < len(points):
            if row in known:
                row += 1
                continue
            if self._deadline is None:
                self._deadline = time.monotonic() + (self._objective.time_limit or math.inf)
            elif time.monotonic() > self._deadline:
                return
            end = min(known.intersection(range(row, row + share)), default=row + share) if known else row + share
            yield Request(row, points[row:end], place)
            row = end

    def _skip(self, request: Request, error: BaseException) -> None:
        if len(request.points) == 1:
            self._receive(request, Answer(np.array([np.nan]), None, explain(error)))

    def _receive(self, request: Request, answer: Answer) -> None:
        try:
            if self._journal:
                self._journal.write(self._task, self._run.calls + request.row, request.points, answer)
        finally:
            self._keep(request.row, answer)

    def _keep(self, row: int, answer: Answer) -> None:
        self._answers[row] = answer
        self._failures += bool(answer.error)
        if answer.error and not self._first_error:
            self._first_error = f"{answer.error}\n  at {self._objective.domain.shown(self._run.points[row])}"

    def _entered(self) -> tuple[Array, Array | None, Array | None]:
        """The answers as the run takes them, once they are in the history."""
        answers = [self._answers[row] for row in sorted(self._answers)]
        values = answers[0].values if len(answers) == 1 else np.concatenate([each.values for each in answers])
        violations = constraints = None
        if widths := [each.constraints.shape[1] for each in answers if each.constraints is not None]:
            self._width = max(self._width, *widths)
        if self._width:
            unknown = np.full((1, self._width), np.nan)
            rows = [unknown if each.error or each.constraints is None else each.constraints for each in answers]
            violations = total_violation(constraints := stacked(rows, self._width))
        elif self._objective.constraints:  # every evaluation so far has failed, or no limit is finite
            violations = np.where(np.isnan(values), np.inf, 0)
        if self._recorder:
            errors = {}
            if self._failures:
                rows_before = np.cumsum([0, *(len(each.values) for each in answers)]).tolist()
                errors = {row: each.error.splitlines()[0] for row, each in zip(rows_before, answers) if each.error}  # noqa: B905
            self._recorder.add(self._run.points, values, violations, errors)
        self._answers, self._untold = {}, (self._run.used, self._run.calls, values, violations)
        return values, violations, constraints

    def _note_best(self) -> None:
        if self._recorder and self._run.best_point is not self._best:
            self._best = self._run.best_point
            self._recorder.note_best()
