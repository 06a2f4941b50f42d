"""An audit: the runs that its checks need, and the verdicts that their records give."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

from arena.algorithms.baselines.random_search import RandomSearch
from arena.core import Algorithm
from arena.core.limits import MAX_RUNS, check_count
from arena.lab.plan import plan
from arena.lab.task import Record, Task
from arena.problems.benchmark import Test
from arena.problems.classic import SCALABLE
from arena.problems.noise import NOISE
from arena.problems.suites import STAND, SUITES, Suite
from arena.problems.transforms import shifted
from arena.rating.biases import (
    SHIFT,
    AgainstRandom,
    CentreBias,
    CoordinateDependence,
    Errors,
    StructuralBias,
    Verdict,
)
from arena.rating.scores import Score, scores_of

_DIMENSION = 30
_MOVABLE = tuple(function for function in SCALABLE if function.name != "F8")  # outside its box, F8 has lower values
_CENTRED = Suite("centred", "", "", _MOVABLE, (_DIMENSION,), budget=50_000, runs=20)
_MOVED = Suite("moved", "", "", tuple(shifted(plain, SHIFT) for plain in _MOVABLE), (_DIMENSION,), 50_000, 20)
_NOISE = Suite("noise", "", "", (NOISE,), (_DIMENSION,), runs=100)
_DISGUISED = SUITES["stand-disguised"]
# A run on noise gives each coordinate a single number, so that check takes more of them.
_NOISE_RUNS_PER_RUN, _FEWEST_NOISE_RUNS = 5, 30


@dataclass(frozen=True)
class Audit:
    algorithm: Algorithm
    centre: CentreBias
    coordinates: CoordinateDependence
    structure: StructuralBias
    against_random: AgainstRandom

    @property
    def verdicts(self) -> list[Verdict]:
        return [check.verdict for check in (self.centre, self.coordinates, self.structure, self.against_random)]


@dataclass(frozen=True)
class AuditPlan:
    """Whom to audit, and how thoroughly. What is None is as each check's full protocol has it."""

    algorithms: tuple[Algorithm, ...]
    runs: int | None = None
    size: int | None = None  # the dimension, and the stand's one size
    budget: int | None = None
    seed: int = 0

    def __post_init__(self) -> None:
        if self.runs is not None:
            check_count("the number of runs of an audit", self.runs, MAX_RUNS // _NOISE_RUNS_PER_RUN, lowest=2)

    @property
    def is_full(self) -> bool:
        return (self.runs, self.size, self.budget) == (None, None, None)

    @cached_property
    def tasks(self) -> list[Task]:
        """One algorithm after another, so that a job which is stopped leaves whole audits."""
        baseline = self._tasks(RandomSearch(), _DISGUISED)
        own = (task for algorithm in self.algorithms for task in self._own_tasks(algorithm))
        return list(dict.fromkeys([*baseline, *own]))

    def audits(self, records: Mapping[Task, Record]) -> list[Audit]:
        """Of the algorithms whose runs are all among the records."""
        baseline = self._tasks(RandomSearch(), _DISGUISED)
        return [
            self._audit(algorithm, records)
            for algorithm in self.algorithms
            if all(task in records for task in (*baseline, *self._own_tasks(algorithm)))
        ]

    @property
    def method(self) -> list[str]:
        """What each check runs, in words."""

        def effort(suite: Suite) -> str:
            return f"{self._runs(suite)} runs of {self._budget(suite):,} evaluations"

        dimension = self._tests(_NOISE)[0].parameters
        sizes = ", ".join(map(str, dict.fromkeys(test.size for test in self._tests(STAND))))
        return [
            f"Centre: F1-F13 without F8, at D = {dimension}, {effort(_CENTRED)}.",
            f"Coordinates and random search: the stand at size {sizes}, {effort(STAND)}.",
            f"Structure: noise at D = {dimension}, {effort(_NOISE)}.",
        ]

    def _audit(self, algorithm: Algorithm, records: Mapping[Task, Record]) -> Audit:
        def score(suite: Suite, of: Algorithm = algorithm) -> Score:
            return scores_of({task: records[task] for task in self._tasks(of, suite)}, suite)[0]

        return Audit(
            algorithm,
            CentreBias(tuple(map(Errors.of, score(_CENTRED).tests, score(_MOVED).tests))),
            CoordinateDependence(score(STAND), score(_DISGUISED)),
            StructuralBias.of(score(_NOISE).tests[0]),
            AgainstRandom(score(_DISGUISED), score(_DISGUISED, RandomSearch())),
        )

    def _own_tasks(self, algorithm: Algorithm) -> Iterable[Task]:
        for suite in (_NOISE, STAND, _DISGUISED, _CENTRED, _MOVED):
            yield from self._tasks(algorithm, suite)

    def _tasks(self, algorithm: Algorithm, suite: Suite) -> list[Task]:
        return plan([algorithm], self._tests(suite), runs=self._runs(suite), budget=self._budget(suite), seed=self.seed)

    def _tests(self, suite: Suite) -> Sequence[Test]:
        return suite.select(sizes=() if self.size is None else [self.size])

    def _runs(self, suite: Suite) -> int:
        if self.runs is None:
            return suite.runs
        return max(_FEWEST_NOISE_RUNS, _NOISE_RUNS_PER_RUN * self.runs) if suite is _NOISE else self.runs

    def _budget(self, suite: Suite) -> int:
        return suite.budget if self.budget is None else self.budget
