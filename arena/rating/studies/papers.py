"""The four papers: who ran against whom, on what, and for how long."""

from dataclasses import dataclass, replace
from typing import Literal

from arena.algorithms.lookup import find_algorithm
from arena.core import Algorithm
from arena.core.names import look_up
from arena.problems.classic import CLASSIC, SMOOTH_STEP, Fixed, Scalable


@dataclass(frozen=True)
class Reboxed(Fixed):
    """A classic function on other ranges than the suite's, whose runs must not be taken for the suite's."""

    @property
    def key(self) -> str:
        return f"{self.name}/from {self.low[0]:g} to {self.high[0]:g}"


@dataclass(frozen=True)
class Paper:
    name: str
    citation: str
    entrants: tuple[str, ...]  # as ALGO, without the population; the paper's own algorithm comes first
    population: int
    iterations: int
    runs: int
    # What its Wilcoxon test pairs: the means or the runs of a group of functions, or the runs of one function.
    wilcoxon_pairs: Literal["means", "runs", "function"]
    departures: tuple[str, ...]  # where this study is not, or may not be, the paper's
    functions: tuple[Scalable | Fixed, ...] = CLASSIC
    parent: str | None = None  # the algorithm that it improves on, and leaves out of its Friedman ranks
    sensitivity_runs: int = 0

    @property
    def algorithms(self) -> tuple[Algorithm, ...]:
        return tuple(find_algorithm(text).with_params({"popSize": self.population}) for text in self.entrants)


def _as_in_iaoa(function: Scalable | Fixed) -> Scalable | Fixed:
    """AOA and IAOA depend on where the box lies, so their study takes the paper's ranges."""
    ranges = {"F14": (-65, 65), "F17": (-5, 5), "F19": (-1, 2)}
    if isinstance(function, Scalable) or function.name not in ranges:
        return SMOOTH_STEP if function.name == "F6" else function
    low, high = ((end,) * len(function.low) for end in ranges[function.name])
    return replace(Reboxed(**vars(function)), low=low, high=high)


_RIVALS = ("GA", "PSO-inertia", "GSA-2009", "TLBO", "GWO", "WOA:lMinEnd=-1", "TSA", "MPA")
_SHARED_DEPARTURES = (
    "The paper gives its rivals' parameters but not their rules, so each follows its common reference form.",
    "F6 has its floor here. The paper's figures for rivals on F6 are not means of whole numbers, and can only come"
    " from the form without it.",
    "Misprinted functions are built as Yao, Liu and Lin define them, on their ranges.",
    "The papers on AA, ASBO and SSABA print nearly the same figures for their rivals, so they do not confirm each"
    " other. The three studies here share those rivals' runs, too.",
)

PAPERS = {
    paper.name: paper
    for paper in (
        Paper(
            "AA",
            'F. A. Zeidabadi et al., "Archery Algorithm: A Novel Stochastic Optimization Algorithm for Solving'
            ' Optimization Problems", Computers, Materials & Continua 72(1), 2022',
            ("AA-paper", *_RIVALS),
            population=50,
            iterations=1000,
            runs=20,
            wilcoxon_pairs="means",
            sensitivity_runs=5,
            departures=(
                "The paper states no number of runs. The study takes that of the SSABA paper, but a quarter of it for"
                " the sensitivity, as AA-paper evaluates one point at a time and is the slowest to run.",
                "AA-paper is the paper's algorithm; the AA of the stand is A. Dik's. Its random factor is uniform,"
                " although the paper also calls it normal.",
                "The claims were read from scanned tables, so a digit may be wrong.",
                *_SHARED_DEPARTURES,
            ),
        ),
        Paper(
            "ASBO",
            'M. Dehghani et al., "A new optimization algorithm based on average and subtraction of the best and worst'
            ' members of the population for solving various optimization problems", PeerJ Computer Science 8:e910,'
            " 2022",
            ("ASBO", *_RIVALS, "SHO"),
            population=50,
            iterations=1000,
            runs=20,
            wilcoxon_pairs="runs",
            sensitivity_runs=20,
            departures=(
                "The paper states no number of runs; the study takes the one that its p-values imply.",
                "ASBO's third phase steps towards the best member, as the paper's text says; its equation steps away."
                " No reading that was tried matches all of the paper's figures, so a miss may be this reading's.",
                *_SHARED_DEPARTURES,
            ),
        ),
        Paper(
            "SSABA",
            'F. A. Zeidabadi et al., "SSABA: Search Step Adjustment Based Algorithm", Computers, Materials & Continua'
            " 71(3), 2022",
            ("SSABA", *_RIVALS),
            population=50,
            iterations=1000,
            runs=20,
            wilcoxon_pairs="means",
            sensitivity_runs=20,
            departures=(
                "The claims were read from scanned tables, so a digit may be wrong. For F5-F7 and F14-F23 only"
                " SSABA's own mean is at hand, from the paper's sensitivity table.",
                *_SHARED_DEPARTURES,
            ),
        ),
        Paper(
            "IAOA",
            'R. Zheng, H. Jia, L. Abualigah, Q. Liu and S. Wang, "An improved arithmetic optimization algorithm with'
            ' forced switching mechanism for global optimization problems", Mathematical Biosciences and Engineering'
            " 19(1), 2022",
            ("IAOA", "AOA", "PSO-inertia:wEnd=0.2,vMax=6,vMaxAbsolute=true", "SCA", "GWO", "WOA", "SSA", "MVO"),
            population=30,
            iterations=500,
            runs=30,
            wilcoxon_pairs="function",
            functions=tuple(map(_as_in_iaoa, CLASSIC)),
            parent="AOA",
            departures=(
                "F6 is the paper's, without the floor, and F14, F17 and F19 are on the paper's ranges.",
                "At D = 1000 the product in F2 overflows on most of the box. Such a value ranks worst, and a run that"
                " never finds a finite one ends on inf.",
                "AOA's moaMax is 1, which gives the paper's figures, although the paper lists 0.9.",
                "The paper gives its rivals' parameters but not their rules, so each follows its common reference"
                " form.",
                "The paper's comparison with six modified algorithms (DSCA, MALO, ROL-GWO, RL-WOA, DESMAOA and HSMSSA)"
                " is left out, as they are not in the catalogue.",
            ),
        ),
    )
}


def find_paper(name: str) -> Paper:
    return look_up("paper", name, PAPERS)
