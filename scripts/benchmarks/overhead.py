"""What an evaluation costs beyond the objective itself, against Optuna with its journal storage and random sampler."""

import sys
import tempfile
from collections.abc import Callable
from functools import partial
from importlib.util import find_spec
from itertools import count
from pathlib import Path
from typing import Any

import arena

from benchmarks.measures import Measure, side_by_side

_EVALUATIONS = 1000
_EXITS = ["trailing", "fixed"]
_SPACE: dict[str, Any] = {
    "fast": arena.Integer(5, 50),
    "slow": arena.Integer(20, 300, step=5),
    "stop": arena.Real(0.5, 5, step=0.1),
    "rate": arena.Real(1e-5, 1e-1, log=True),
    "exit": arena.Choice(_EXITS),
}


def measures() -> list[Measure]:
    if find_spec("optuna") is None:
        print("Optuna is not installed, so the overhead of an evaluation is left out", file=sys.stderr)
        return []
    with tempfile.TemporaryDirectory() as folder:
        files = (Path(folder, f"{number}.jsonl") for number in count())
        ours: dict[str, Callable[[], None]] = {
            "one point at a time, no journal": partial(_arena, 1, None),
            "one point at a time, with a journal": lambda: _arena(1, next(files)),
            "batches of 50, no journal": partial(_arena, 50, None),
            "batches of 50, with a journal": lambda: _arena(50, next(files)),
        }
        *own, against = side_by_side(*ours.values(), lambda: _optuna(next(files)), rounds=3)
    scale = 1e6 / _EVALUATIONS
    return [
        Measure(f"an evaluation, {what}, against Optuna's", time * scale, against * scale, unit="µs")
        for what, time in zip(ours, own, strict=True)
    ]


def _objective(fast: int, slow: int, stop: float, rate: float, exit: str) -> float:
    return fast + slow + stop + rate + len(exit)


def _arena(batch: int, journal: Path | None) -> None:
    arena.minimize(_objective, _SPACE, f"Random:popSize={batch}", _EVALUATIONS, journal=journal)


def _optuna(journal: Path) -> None:
    import optuna
    from optuna.storages.journal import JournalFileBackend, JournalFileOpenLock, JournalStorage

    def objective(trial: Any) -> float:
        return _objective(
            trial.suggest_int("fast", 5, 50),
            trial.suggest_int("slow", 20, 300, step=5),
            trial.suggest_float("stop", 0.5, 5, step=0.1),
            trial.suggest_float("rate", 1e-5, 1e-1, log=True),
            trial.suggest_categorical("exit", _EXITS),
        )

    optuna.logging.set_verbosity(optuna.logging.ERROR)
    lock = JournalFileOpenLock(str(journal))  # the default needs symbolic links, which Windows restricts
    storage = JournalStorage(JournalFileBackend(str(journal), lock))
    study = optuna.create_study(storage=storage, sampler=optuna.samplers.RandomSampler(0))
    study.optimize(objective, n_trials=_EVALUATIONS)
