"""The suites: which benchmarks, at which sizes, make a protocol."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import cached_property

from arena.core.names import look_up
from arena.problems.bbob import BBOB
from arena.problems.benchmark import Benchmark, Test
from arena.problems.cec2020 import CEC2020, DIMENSIONS
from arena.problems.classic import CLASSIC, FIXED, SCALABLE, SMOOTH_STEP
from arena.problems.engineering import DESIGNS
from arena.problems.networks import NETWORKS
from arena.problems.stand import SURFACES, SURFACES_2026
from arena.problems.transforms import disguised, shifted

_CLASSIC_GROUPS = (("F1-F7", "F1"), ("F8-F13", "F8"), ("F14-F23", "F14"))
_BBOB_GROUPS = (("B1-B5", "B1"), ("B6-B9", "B6"), ("B10-B14", "B10"), ("B15-B19", "B15"), ("B20-B24", "B20"))
_CEC_GROUPS = (("C1-C4", "C1"), ("C5-C7", "C5"), ("C8-C10", "C8"))
_BY_GAP = "1 - (gap / gap0)^(1/4), where gap0 is the median gap of a random point"


@dataclass(frozen=True, eq=False)
class Suite:
    name: str
    title: str
    scoring: str  # what the result of a run is
    problems: tuple[Benchmark, ...]
    sizes: tuple[int, ...] = (5, 25, 500)
    budget: int = 10_000
    runs: int = 10
    spare_problems: tuple[Benchmark, ...] = ()  # can be picked, but are no part of the protocol
    cross_check: str | None = None  # the suite with the same landscapes in other coordinates
    # Where there are too many problems for a column each: (heading, first problem), for runs of them.
    groups: tuple[tuple[str, str], ...] = ()
    finer_runs: tuple[tuple[int, int], ...] = ()  # (size, runs) where the shipped table takes more runs

    @cached_property
    def tests(self) -> tuple[Test, ...]:
        """The full protocol."""
        return tuple(Test(benchmark, size) for benchmark in self.problems for size in self.sizes)

    def select(self, problems: Iterable[str] = (), sizes: Iterable[int] = ()) -> tuple[Test, ...]:
        """The tests of these problems at these sizes; none given means those of the protocol."""
        benchmarks = [self.find_problem(name) for name in problems] or self.problems
        chosen_sizes = list(sizes) or self.sizes
        return tuple(dict.fromkeys(Test(benchmark, size) for benchmark in benchmarks for size in chosen_sizes))

    def find_problem(self, name: str) -> Benchmark:
        known = {benchmark.name: benchmark for benchmark in self.problems + self.spare_problems}
        return look_up(f"problem of {self.name}", name, known)

    def shipped_runs(self, size: int) -> int:
        return dict(self.finer_runs).get(size, self.runs)


STAND = Suite(
    "stand",
    "Hilly, Forest and Megacity, as in the MQL5 articles",
    "its best value",
    SURFACES,
    cross_check="stand-disguised",
    finer_runs=((5, 50), (25, 50)),
)

STAND_2026 = Suite(
    "stand-2026",
    "the stand as its author changed it in April 2026",
    STAND.scoring,
    SURFACES_2026,
    cross_check="stand-2026-disguised",
)


def _in_disguise(stand: Suite, called: str) -> Suite:
    return replace(
        stand,
        name=f"{stand.name}-disguised",
        title=f"{called} in permuted, mirrored and rescaled coordinates",
        problems=tuple(map(disguised, stand.problems)),
        cross_check=None,
        finer_runs=(),
    )


# A problem's bare name means the first suite that has it.
SUITES = {
    suite.name: suite
    for suite in (
        STAND,
        _in_disguise(STAND, "the stand"),
        STAND_2026,
        _in_disguise(STAND_2026, "the stand of 2026"),
        Suite(
            "classic",
            "F1-F23 of Yao, Liu and Lin",
            _BY_GAP,
            CLASSIC,
            spare_problems=(SMOOTH_STEP,),
            cross_check="classic-shifted",
            groups=_CLASSIC_GROUPS,
        ),
        Suite(
            "classic-shifted",
            "F1-F23 with the optimum moved",
            _BY_GAP,
            # F8 falls below its minimum outside its box, and F14-F23 have little room in theirs.
            (
                *(disguised(plain) if plain.name == "F8" else shifted(plain) for plain in SCALABLE),
                *map(disguised, FIXED),
            ),
            spare_problems=(shifted(SMOOTH_STEP),),
            groups=_CLASSIC_GROUPS,
        ),
        Suite(
            "bbob",
            "the 24 shifted and mostly rotated BBOB functions",
            _BY_GAP,
            BBOB,
            sizes=(5, 25),
            groups=_BBOB_GROUPS,
        ),
        Suite(
            "engineering",
            "a truss, a pressure vessel and a spring, with constraints",
            "1 - (gap / best)^(1/4), where the gap is to the best known feasible value; 0 if it is not feasible",
            DESIGNS,
            sizes=(1,),
        ),
        Suite(
            "networks",
            "training the XOR and cancer perceptrons",
            "1 - (error / error0)^(1/4), where error0 is the median error of a random point; no minimum is known",
            NETWORKS,
            sizes=(1,),
        ),
        Suite(
            "cec2020",
            "the ten functions of CEC 2020, the fourth unshifted",
            _BY_GAP,
            CEC2020,
            sizes=DIMENSIONS,
            groups=_CEC_GROUPS,
        ),
    )
}


def find_suite(name: str) -> Suite:
    return look_up("suite", name, SUITES)


def suite_of(problems: Iterable[str]) -> Suite:
    """The first suite that has the first of these problems, or the stand if none is named."""
    homes: dict[str, Suite] = {}
    for suite in SUITES.values():
        for benchmark in suite.problems + suite.spare_problems:
            homes.setdefault(benchmark.name, suite)
    return next((look_up("problem", name, homes) for name in problems), STAND)
