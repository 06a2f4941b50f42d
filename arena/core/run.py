"""The one run loop. It owns the budget, the bounds and steps, the sign, bad values, the best point and the trace."""

from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray

from arena.core.algorithm import Algorithm, Search
from arena.core.errors import RunError
from arena.core.hints import Hints
from arena.core.limits import MAX_BUDGET, check_count
from arena.core.problem import Problem, total_violation
from arena.core.result import Result
from arena.core.space import Space
from arena.kernels import Array, Indices
from arena.kernels.ledger import BEST_VALUE, BEST_VIOLATION, TRACED, count_strays, new_ledger, record
from arena.kernels.objective import CompiledObjective

TRACE_LENGTH = 100
_MOST_IDLE_BATCHES = 1000
_UNCONSTRAINED = np.empty(0)
_FLOAT = np.dtype(np.float64)


def checkpoints(budget: int) -> Indices:
    """The evaluations at which a trace notes the best value: evenly spaced, and no more for a larger budget."""
    count = min(TRACE_LENGTH, budget)
    return -(-np.arange(1, count + 1) * budget // count)


class Run:
    """A run that advances a batch at a time: until it is `done`, evaluate `points` and `tell` their values."""

    def __init__(
        self,
        algorithm: Algorithm,
        space: Space,
        budget: int,
        rng: np.random.Generator,
        *,
        maximise: bool,
        starts: Array | None = None,
    ) -> None:
        """`starts` are points to evaluate first, a row each. The algorithm gets the rest of the budget."""
        self.budget = check_count("the budget", budget, MAX_BUDGET)
        algorithm.check_memory(space.dimension, self.budget)
        self.used = 0  # of the budget
        self.calls = 0  # points that reached the objective
        self.done = False
        self.best_point = np.full(space.dimension, np.nan)
        # Finite, in the box and on the grid. It may be the algorithm's own array: copy it to keep or change it.
        self.points: Array = np.empty((0, space.dimension))

        self._name = algorithm.name
        self._space = space
        self._box = np.stack([space.low, space.high])
        self._direction = 1.0 if maximise else -1.0
        self._ledger = new_ledger()
        self._trace = np.stack([checkpoints(budget), np.full(min(TRACE_LENGTH, budget), np.nan)])
        self._sound: NDArray[np.bool_] | None = None  # which rows of the batch have no NaN, if some do
        self._ending = "stopped early"
        self._hints = Hints(self.points, np.empty(0))
        self._search = self._begun(algorithm, rng) if starts is None else self._after(starts, algorithm, rng)
        self._advance(None)

    @property
    def best_value(self) -> float:
        return float(self._ledger[BEST_VALUE])

    @property
    def cut_short(self) -> bool:
        """Whether the algorithm had planned more evaluations than the budget holds."""
        return self._hints.cut_short

    def step(self, problem: Problem) -> None:
        """Evaluate the waiting batch on the problem."""
        points = self.points
        if problem.constraints is None:
            self.tell(problem.objective(points))
        else:
            values, constraints = problem.objective(points), problem.constraints(points)
            self.tell(values, total_violation(constraints), constraints)

    def stride(self, problem: Problem) -> None:
        """As `step`, but it may evaluate a whole round of an algorithm's turns. The run is the same, and faster."""
        turns, objective = self._hints.turns, problem.objective
        if turns and self.points is turns.new and isinstance(objective, CompiledObjective) and not problem.constraints:
            accounts = self._box, self._ledger, self._trace, self._direction, self.best_point
            taken = turns.hurry(self.budget - self.used - 1, objective, *accounts)
            self.used += taken
            self.calls += taken
            self._accept(turns.new)
            if not len(self.points):  # it has a NaN
                self.tell(np.empty(0))
                return
        self.step(problem)

    def tell(self, values: Array, violations: Array | None = None, constraints: Array | None = None) -> None:
        """Take a float64 value for each of `points`, and fetch the next batch.

        `constraints` has the values that `violations` adds up, for an algorithm that can use them.
        """
        self._advance(self._record(values, violations, constraints))

    def stop(self, ending: str, values: Array | None = None, violations: Array | None = None) -> None:
        """End the run now. `values` are those of the first few of `points`, if their evaluation was cut short."""
        if values is not None and len(values):
            self.points, self._sound = self.points[: len(values)], None
            self._record(values, violations)
        self.done, self._ending = True, ending
        self._search.close()

    def result(self) -> Result:
        """The best so far; the run may go on."""
        evaluations, trace = self._trace[:, : int(self._ledger[TRACED])]
        violation = float(self._ledger[BEST_VIOLATION])
        if self.used and self.used not in evaluations[-1:]:
            evaluations = np.append(evaluations, self.used)
            trace = np.append(trace, np.nan if violation else self.best_value)
        return Result(
            x=self.best_point.copy(),
            fun=self.best_value,
            nfev=self.calls,
            trace=trace.copy(),
            trace_evaluations=evaluations.astype(np.int64),
            violation=violation,
            ending=self._ending if self.done else "still running",
        )

    def _begun(self, algorithm: Algorithm, rng: np.random.Generator) -> Search:
        search = algorithm.search_with_hints(self._space, self.budget - self.used, rng, self._hints)
        if not hasattr(search, "send"):
            raise RunError(f"{self._name}.search must be a generator: write `fitness = yield points`")
        return search

    def _after(self, starts: Array, algorithm: Algorithm, rng: np.random.Generator) -> Search:
        self._hints.start_points = self._space.snap(starts)
        self._hints.start_fitness = yield self._hints.start_points
        return (yield from self._begun(algorithm, rng))

    def _record(self, values: Array, violations: Array | None, constraints: Array | None = None) -> Array:
        points, sound = self.points, self._sound
        if values.shape != (len(points),):
            raise RunError(f"the objective gave values of shape {values.shape} for {len(points)} points")
        if not self.calls and len(points):
            self.best_point = points[0].copy()  # it stands if every value turns out to be NaN
        self.calls += len(points)
        if sound is not None:
            points, values = _spread(points, sound), _spread(values, sound)
            violations = None if violations is None else _spread(violations, sound)
            constraints = None if constraints is None else _spread(constraints, sound)
        if violations is None:
            violations = _UNCONSTRAINED
        if constraints is not None:
            self._hints.merits, self._hints.constraints = self._direction * values, constraints
        elif (earlier := self._hints.constraints) is not None:  # no point of this batch was evaluated
            self._hints.merits = np.full(len(values), np.nan)
            self._hints.constraints = np.full((len(values), earlier.shape[1]), np.nan)
        fitness = np.empty(len(values))
        row = record(self._ledger, self._trace, values, violations, self._direction, fitness)
        self.used += len(fitness)
        if row >= 0:
            self.best_point = points[row].copy()
        return fitness

    def _advance(self, fitness: Array | None) -> None:
        idle = 0
        while self.used < self.budget:
            try:
                batch = self._search.send(fitness)  # type: ignore[arg-type]
            except StopIteration as end:
                self.stop(end.value if isinstance(end.value, str) else "the algorithm finished")
                return
            used = self.used
            self._accept(batch)
            if len(self.points):
                return
            fitness = self._record(np.empty(0), None)
            idle = idle + 1 if self.used == used else 0
            if idle > _MOST_IDLE_BATCHES:
                raise RunError(f"{self._name} keeps yielding empty batches")
        self.stop("the budget is spent")

    def _accept(self, batch: Array) -> None:
        space = self._space
        if type(batch) is not np.ndarray or batch.dtype != _FLOAT or not batch.flags.carray:
            batch = self._converted(batch)
        if batch.ndim != 2 or batch.shape[1] != space.dimension:
            raise RunError(
                f"{self._name} yielded shape {batch.shape}: a batch has a row of {space.dimension} for each point"
            )
        if len(batch) > self.budget - self.used:
            batch = batch[: self.budget - self.used]
        self._sound = None
        if space.stepped or count_strays(batch, self._box):
            batch = space.snap(batch)
            if count_strays(batch, self._box):
                self._sound = np.isfinite(batch.sum(axis=1))
                batch = batch[self._sound]
        self.points = batch

    def _converted(self, batch: object) -> Array:
        try:
            return np.array(batch, dtype=np.float64, order="C")
        except (TypeError, ValueError) as error:
            raise RunError(f"{self._name} yielded something that is not an array of numbers: {error}") from None


def _spread(given: Array, sound: NDArray[np.bool_]) -> Array:
    """Put back, as NaN, the rows that never reached the objective."""
    spread = np.full((len(sound), *given.shape[1:]), np.nan)
    spread[sound] = given
    return spread


def run(
    algorithm: Algorithm,
    problem: Problem,
    budget: int,
    rng: np.random.Generator,
    watch: Callable[[Run], None] | None = None,
) -> Result:
    """Run to the end. `watch` is called after each batch, and may stop the run."""
    state = Run(algorithm, problem.space, budget, rng, maximise=problem.maximise)
    while not state.done:
        if watch is None:
            state.stride(problem)
        else:
            state.step(problem)
            watch(state)
    return state.result()
