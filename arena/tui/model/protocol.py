"""Which tests a race has, and how often each is run."""

import secrets
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from arena.core import InputError
from arena.core.limits import MAX_BUDGET, MAX_RUNS, check_count
from arena.lab.plan import plan
from arena.problems.benchmark import Test
from arena.problems.suites import STAND, SUITES, Suite

_SEEDS = 1_000_000  # few enough digits to read out and type


def new_seed() -> int:
    return secrets.randbelow(_SEEDS)


def has_table(suite: Suite) -> bool:
    """False for a user's objective, where only raw values mean anything."""
    return SUITES.get(suite.name) is suite


@dataclass(frozen=True)
class Protocol:
    suite: Suite
    runs: int
    budget: int
    problems: tuple[str, ...] = ()  # none means the suite's, and so for the sizes
    sizes: tuple[int, ...] = ()
    seed: int | None = None  # none means a new one for each race

    @classmethod
    def of(cls, suite: Suite) -> "Protocol":
        return cls(suite, suite.runs, suite.budget)

    @classmethod
    def recalled(cls, saved: dict[str, Any]) -> "Protocol":
        """What `remembered` gave, if it can still be run."""
        with suppress(InputError, KeyError, TypeError, AttributeError):
            narrowed = tuple(saved["problems"]), tuple(saved["sizes"])
            return cls(SUITES[saved["suite"]], saved["runs"], saved["budget"], *narrowed).checked()
        return cls.of(STAND)

    @property
    def remembered(self) -> dict[str, Any]:
        narrowed = {"problems": list(self.problems), "sizes": list(self.sizes)}
        return {"suite": self.suite.name, "runs": self.runs, "budget": self.budget} | narrowed

    @cached_property
    def tests(self) -> tuple[Test, ...]:
        return self.suite.select(self.problems, self.sizes)

    def checked(self) -> "Protocol":
        check_count("the number of runs", self.runs, MAX_RUNS)
        check_count("the budget", self.budget, MAX_BUDGET)
        plan([], self.tests, runs=self.runs, budget=self.budget, seed=self.seed or 0)
        return self

    @property
    def is_full(self) -> bool:
        """Whether its results enter the table."""
        suite = self.suite
        enough = self.budget == suite.budget and self.runs >= suite.runs
        return has_table(suite) and enough and set(self.tests) >= set(suite.tests)

    @property
    def summary(self) -> str:
        tests = self.tests[0].label if len(self.tests) == 1 else f"{len(self.tests)} tests"
        return f"{tests} × {self.runs} run{'s' * (self.runs > 1)} × {self.budget:,} evaluations"

    @property
    def options(self) -> list[str]:
        """The command line's options that give it, less the suite and the seed."""
        given: list[tuple[str, object]] = [("--problem", name) for name in self.problems]
        given += [("--size", size) for size in self.sizes]
        given += [("--runs", self.runs)] * (self.runs != self.suite.runs or not has_table(self.suite))
        given += [("--budget", self.budget)] * (self.budget != self.suite.budget)
        return [str(word) for option in given for word in option]
