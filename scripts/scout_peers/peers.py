"""One way to run arena's algorithms and those of other libraries on a problem."""

import warnings
from contextlib import suppress
from dataclasses import replace

import numpy as np

from arena.algorithms.lookup import find_algorithm
from arena.core import Problem, run
from arena.kernels import Array

_SLSQP_TOLERANCE = 1e-8  # it ends on either side of a constraint, so it may break each by this much


class _BudgetSpentError(Exception):
    pass


def best_point(name: str, problem: Problem, budget: int, seed: int) -> Array | None:
    """The best feasible point of a run. TPE, ARRDE and SLSQP minimise; any other name is read as ALGO."""
    if name in _OTHERS:
        return _OTHERS[name](problem, budget, seed)
    result = run(find_algorithm(name), problem, budget, np.random.default_rng(seed))
    return result.x if result.found else None


def in_rounds(name: str, problem: Problem, workers: int, budget: int, seed: int) -> tuple[Array, int]:
    """The best point of a run, and the rounds that it takes if each worker evaluates a point a round."""
    rounds = []

    def counting(points: Array) -> Array:
        rounds.append(-(-len(points) // workers))
        return problem.objective(points)

    result = run(find_algorithm(name), replace(problem, objective=counting), budget, np.random.default_rng(seed))
    return result.x, sum(rounds)


def _tpe(problem: Problem, budget: int, seed: int) -> Array:
    import optuna

    optuna.logging.set_verbosity(optuna.logging.ERROR)
    space, points = problem.space, []

    def suggest(trial: optuna.Trial, c: int) -> float:
        if not space.step[c]:
            return trial.suggest_float(str(c), space.low[c], space.high[c])
        last = round(space.span[c] / space.step[c])
        if space.unordered[c]:
            return trial.suggest_categorical(str(c), range(last + 1))
        return space.low[c] + space.step[c] * trial.suggest_int(str(c), 0, last)

    def objective(trial: optuna.Trial) -> float:
        points.append(space.snap([suggest(trial, c) for c in range(space.dimension)]))
        return problem.objective(points[-1][np.newaxis]).item()

    study = optuna.create_study(sampler=optuna.samplers.TPESampler(seed=seed))
    study.optimize(objective, n_trials=budget)
    return points[study.best_trial.number]


def _arrde(problem: Problem, budget: int, seed: int) -> Array:
    from minionpy import ARRDE

    space, used = problem.space, 0
    least, best = np.inf, space.low

    def objective(batch: list[list[float]]) -> list[float]:
        nonlocal used, least, best
        points = space.snap(batch)
        values = problem.objective(points)
        counted = values[: max(budget - used, 0)]  # it finishes its last generation
        if counted.size and counted.min() < least:
            least, best = counted.min(), points[counted.argmin()]
        used += len(points)
        return values.tolist()

    bounds = list(zip(space.low - space.step / 2, space.high + space.step / 2, strict=True))
    ARRDE(objective, bounds, maxevals=budget, seed=seed).optimize()
    return best


def _slsqp(problem: Problem, budget: int, seed: int) -> Array | None:
    """From random starts in the unit cube. The objective and the constraints at a point count as one evaluation."""
    from scipy.optimize import minimize

    space, rng = problem.space, np.random.default_rng(seed)
    seen: dict[bytes, tuple[float, Array, Array]] = {}

    def measure(place: Array) -> tuple[float, Array, Array]:
        if place.tobytes() not in seen:
            if len(seen) == budget:
                raise _BudgetSpentError
            assert problem.constraints is not None
            point = space.snap(space.low + space.span * place[np.newaxis])
            seen[place.tobytes()] = problem.objective(point).item(), problem.constraints(point)[0], point[0]
        return seen[place.tobytes()]

    with suppress(_BudgetSpentError), warnings.catch_warnings(action="ignore"):
        while True:
            start = rng.random(space.dimension)
            unit = abs(measure(start)[0]) or 1.0
            minimize(
                lambda place, unit: measure(place)[0] / unit,
                start,
                args=(unit,),
                method="SLSQP",
                bounds=[(0, 1)] * space.dimension,
                constraints={"type": "ineq", "fun": lambda place: -measure(place)[1]},
                options={"ftol": 1e-10},
            )
    feasible = [each for each in seen.values() if each[1].max() <= _SLSQP_TOLERANCE]
    return min(feasible, key=lambda each: each[0])[2] if feasible else None


_OTHERS = {"TPE": _tpe, "ARRDE": _arrde, "SLSQP": _slsqp}
