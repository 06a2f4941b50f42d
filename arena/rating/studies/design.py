"""Which runs a study takes."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from enum import Enum, auto

from arena.algorithms.lookup import find_algorithm
from arena.core import Algorithm, InputError
from arena.lab.plan import plan
from arena.lab.task import Task
from arena.problems.benchmark import Benchmark, Test
from arena.problems.cec2020 import CEC2020
from arena.problems.classic import Scalable
from arena.problems.engineering import DESIGNS
from arena.problems.networks import NETWORKS
from arena.problems.transforms import shifted
from arena.rating.studies.papers import Paper

DIMENSION = 30
CEC_DIMENSION = 10
_LARGE_DIMENSIONS = (200, 500, 1000)
_POPULATIONS, _ITERATIONS = (20, 30, 50, 80), (100, 500, 800, 1000)
_NETWORK_POPULATIONS, _NETWORK_ITERATIONS, _NETWORK_RUNS = (50, 200), 250, 10
# These two are not the paper's to say.
_ENGINEERING_RUNS, _MOVED_RUNS = 10, 10

_QUICK_FUNCTIONS = ("F1", "F5", "F8", "F10", "F15", "F21")
_QUICK_RUNS, _QUICK_UNTESTED_RUNS = 4, 2  # the rank-sum test finds nothing with fewer than 4


class Topic(Enum):
    MAIN = auto()
    EQUAL = auto()  # the same, at equal evaluations
    MOVED = auto()  # at equal evaluations, with the optimum moved
    FLOOR = auto()  # random search on those
    POPULATION = auto()
    ITERATIONS = auto()
    LARGE = auto()
    ENGINEERING = auto()
    NETWORKS = auto()
    CEC = auto()


@dataclass(frozen=True)
class Trial:
    """Some algorithms, all with one population, on some tests. The paper's own algorithm comes first."""

    topic: Topic
    algorithms: tuple[Algorithm, ...]
    tests: tuple[Test, ...]
    runs: int
    iterations: int

    @property
    def population(self) -> int:
        return self.algorithms[0].population

    @property
    def equal_budget(self) -> int:
        """What the iterations cost an algorithm that evaluates each member once in each."""
        return self.population * (self.iterations + 1)

    @property
    def is_fair(self) -> bool:
        """Whether all get the same evaluations, where the papers give all the same iterations."""
        return self.topic in (Topic.EQUAL, Topic.MOVED, Topic.FLOOR)

    def tasks(self, seed: int) -> list[Task]:
        iterations = None if self.is_fair else self.iterations
        return plan(
            self.algorithms, self.tests, runs=self.runs, budget=self.equal_budget, seed=seed, iterations=iterations
        )


@dataclass(frozen=True)
class Study:
    paper: Paper
    trials: tuple[Trial, ...]
    seed: int = 0
    quick: bool = False
    omissions: tuple[str, ...] = ()  # why a part of it can't be run here

    @property
    def file_stem(self) -> str:
        """A quick report never takes the place of a full one."""
        return f"{self.paper.name}-quick" if self.quick else self.paper.name

    def tasks(self) -> list[Task]:
        """The first run of everything comes first, so that the time left is soon known."""
        tasks = dict.fromkeys(task for trial in self.trials for task in trial.tasks(self.seed))
        return sorted(tasks, key=lambda task: task.number)


def design(paper: Paper, *, quick: bool = False, seed: int = 0) -> Study:
    functions = [each for each in paper.functions if not quick or each.name in _QUICK_FUNCTIONS]
    tests = tuple(Test(each, DIMENSION if isinstance(each, Scalable) else 1) for each in functions)
    main = Trial(Topic.MAIN, paper.algorithms, tests, paper.runs, paper.iterations)
    trials = [main, replace(main, topic=Topic.EQUAL), *_moved(main)]
    omissions = []
    if paper.sensitivity_runs:
        trials += _sensitivity(replace(main, runs=paper.sensitivity_runs))
    if paper.parent:
        trials += _further_trials(main)
        try:
            CEC2020[0].check(CEC_DIMENSION)
        except InputError as error:
            omissions.append(f"CEC 2020 is left out, as {error}")
        else:
            trials.append(
                replace(main, topic=Topic.CEC, algorithms=main.algorithms[:2], tests=_at(CEC_DIMENSION, CEC2020))
            )
    return Study(paper, tuple(map(_shortened, trials) if quick else trials), seed, quick, tuple(omissions))


def _at(size: int, benchmarks: Iterable[Benchmark]) -> tuple[Test, ...]:
    return tuple(Test(benchmark, size) for benchmark in benchmarks)


def _with_population(algorithms: Iterable[Algorithm], population: int) -> tuple[Algorithm, ...]:
    return tuple(algorithm.with_params({"popSize": population}) for algorithm in algorithms)


def _moved(plain: Trial) -> list[Trial]:
    """Only the functions whose optimum is at or next to the centre of the box are moved."""
    central = [test for test in plain.tests if isinstance(test.benchmark, Scalable) and test.problem != "F8"]
    tests = tuple(Test(shifted(test.benchmark), test.size) for test in central)
    moved = replace(plain, topic=Topic.MOVED, tests=tests, runs=_MOVED_RUNS)
    random_search = _with_population([find_algorithm("Random")], plain.population)
    return [moved, replace(moved, topic=Topic.FLOOR, algorithms=random_search)]


def _sensitivity(main: Trial) -> list[Trial]:
    own = main.algorithms[:1]
    return [
        *(replace(main, topic=Topic.POPULATION, algorithms=_with_population(own, each)) for each in _POPULATIONS),
        *(replace(main, topic=Topic.ITERATIONS, algorithms=own, iterations=each) for each in _ITERATIONS),
    ]


def _further_trials(main: Trial) -> list[Trial]:
    scalable = [test.benchmark for test in main.tests if isinstance(test.benchmark, Scalable)]
    large = [replace(main, topic=Topic.LARGE, tests=_at(dimension, scalable)) for dimension in _LARGE_DIMENSIONS]
    networks = [
        Trial(Topic.NETWORKS, _with_population(main.algorithms, count), (test,), _NETWORK_RUNS, _NETWORK_ITERATIONS)
        for test, count in zip(_at(1, NETWORKS), _NETWORK_POPULATIONS, strict=True)
    ]
    engineering = replace(main, topic=Topic.ENGINEERING, tests=_at(1, DESIGNS), runs=_ENGINEERING_RUNS)
    return [*large, *_moved(large[-1]), engineering, *networks]


def _shortened(trial: Trial) -> Trial:
    untested = trial.topic in (Topic.POPULATION, Topic.ITERATIONS, Topic.ENGINEERING, Topic.NETWORKS)
    return replace(trial, runs=_QUICK_UNTESTED_RUNS if untested else _QUICK_RUNS)
