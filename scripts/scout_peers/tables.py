"""The comparisons. Each yields the heads of its columns, and then its rows."""

from collections.abc import Callable, Iterator, Sequence
from functools import cache, partial

import numpy as np

from arena.core import Problem
from arena.kernels import Array

from . import backtests, blocks, designs, simulations
from .peers import best_point, in_rounds

Rows = Iterator[Sequence[str]]
Maker = Callable[[np.random.Generator], Problem]

_FIRST_SEED = 7_000_000  # far from any that Scout was tuned with
_FEW_PEERS = ("Scout", "TPE", "ARRDE", "Random")


def on_backtests() -> Rows:
    yield "evaluations", *_FEW_PEERS
    for budget in (100, 300, 1000):
        cells = []
        for name in _FEW_PEERS:
            seeds = _seeds(6 * (3 if (name, budget) == ("TPE", 1000) else 15))
            cells.append(_mean([_backtest_percent(seed % 6, name, budget, seed) for seed in seeds]))
        yield f"{budget:,}", *cells


def on_simulations() -> Rows:
    yield "simulation", *_FEW_PEERS
    kept_aside: dict[str, list[float]] = {name: [] for name in _FEW_PEERS}
    for make in (*simulations.KEPT_ASIDE, *simulations.TUNED_ON):
        found = {name: [_simulation_percent(make, name, seed) for seed in _seeds(10)] for name in _FEW_PEERS}
        yield _title(make, simulations.TUNED_ON), *map(_mean, found.values())
        for name in _FEW_PEERS if make in simulations.KEPT_ASIDE else ():
            kept_aside[name] += found[name]
    yield "all that were kept aside", *map(_mean, kept_aside.values())


def under_transforms() -> Rows:
    changes: dict[str, Callable[[Problem, np.random.Generator], Problem]] = {
        name: partial(_transformed, transform) for name, transform in blocks.TRANSFORMS.items()
    }
    changes["5% of smooth coupling"] = partial(blocks.coupled, waves=1)
    changes["5% of rippled coupling"] = partial(blocks.coupled, waves=4)
    yield "value", "Scout, stand", "ANS, stand", "Scout, kept aside", "ANS, kept aside"
    for title, change in changes.items():
        cells = [
            _mean([_height(make, change, name, seed) for make in family.values() for seed in _seeds(10)])
            for family in (blocks.STAND, blocks.KEPT_ASIDE)
            for name in ("Scout", "ANS")
        ]
        yield title, *cells


def with_constraints() -> Rows:
    yield "design", "Scout better", "level", "SLSQP better"
    for make in (*designs.KEPT_ASIDE, *designs.TUNED_ON):
        verdicts = []
        for seed in _seeds(10):
            problem = make(np.random.default_rng(seed))
            own, rival = (_value(problem, best_point(name, problem, 1000, seed)) for name in ("Scout", "SLSQP"))
            verdicts.append(0 if np.isclose(own, rival, rtol=1e-4, atol=0) else np.sign(own - rival))
        yield _title(make, designs.TUNED_ON), *(str(verdicts.count(verdict)) for verdict in (-1, 0, 1))


def with_workers() -> Rows:
    yield "workers", "most rounds", "Scout, back-tests", "DE, back-tests", "Scout, simulations", "DE, simulations"
    for workers in (8, 32):
        cells, most = [], 0
        for cases in (
            [_backtest_case(seed % 6) for seed in _seeds(30)],
            [_simulation_case(make, seed) for make in simulations.KEPT_ASIDE for seed in _seeds(4)],
        ):
            own, rival = [], []
            for seed, (problem, median, best) in enumerate(cases, _FIRST_SEED):
                point, rounds = in_rounds(f"Scout:batch={workers}", problem, workers, 1000, seed)
                other, _ = in_rounds("DE:popSize=32", problem, workers, rounds * workers, seed)
                own.append(_percent(_value(problem, point), median, best))
                rival.append(_percent(_value(problem, other), median, best))
                most = max(most, rounds)
            cells += [_mean(own), _mean(rival)]
        yield str(workers), str(most), *cells


TABLES: dict[str, Callable[[], Rows]] = {
    "backtests": on_backtests,
    "simulations": on_simulations,
    "transforms": under_transforms,
    "constraints": with_constraints,
    "workers": with_workers,
}


def _simulation_percent(make: Maker, name: str, seed: int) -> float:
    problem, median, best = _simulation_case(make, seed)
    return _percent(_value(problem, best_point(name, problem, 100, seed)), median, best)


def _backtest_percent(market: int, name: str, budget: int, seed: int) -> float:
    problem, median, best = _backtest_case(market)
    return _percent(_value(problem, best_point(name, problem, budget, seed)), median, best)


@cache
def _backtest_case(market: int) -> tuple[Problem, float, float]:
    median, best = backtests.REFERENCES[market]
    return backtests.backtest(market), median, best


@cache
def _simulation_case(make: Maker, seed: int) -> tuple[Problem, float, float]:
    """With the value of the median random point, and the best of three long runs."""
    rng = np.random.default_rng(seed)
    problem = make(rng)
    median = float(np.median(problem.objective(problem.space.snap(problem.space.sample(rng, 1000)))))
    return (
        problem,
        median,
        min(_value(problem, best_point(name, problem, 5000, seed)) for name in ("DE", "ANS", "ARRDE")),
    )


def _transformed(transform: Callable[[Array], Array], problem: Problem, _: np.random.Generator) -> Problem:
    return blocks.transformed(problem, transform)


def _height(make: Maker, change: Callable[[Problem, np.random.Generator], Problem], name: str, seed: int) -> float:
    """Of the blocks alone, in percent."""
    rng = np.random.default_rng(seed)
    problem = make(rng)
    return 100 * _value(problem, best_point(name, change(problem, rng), 10_000, seed))


def _value(problem: Problem, point: Array | None) -> float:
    return np.inf if point is None else problem.objective(point[np.newaxis]).item()


def _percent(value: float, median: float, best: float) -> float:
    return 100 * (median - value) / (median - best)


def _seeds(count: int) -> range:
    return range(_FIRST_SEED, _FIRST_SEED + count)


def _title(make: Maker, tuned_on: Sequence[Maker]) -> str:
    return make.__name__.replace("_", " ") + " (tuned on)" * (make in tuned_on)


def _mean(figures: Sequence[float]) -> str:
    """With its standard error."""
    return f"{np.mean(figures):.1f} ± {np.std(figures, ddof=1) / np.sqrt(len(figures)):.1f}"
