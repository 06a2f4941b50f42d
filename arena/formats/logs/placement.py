"""Which table a log's results belong in, and how sure that is."""

from collections.abc import Sequence
from dataclasses import dataclass

from arena.problems.megacity_scale import EARLIER_STEPS, STEPS_2024, STEPS_2026, fitting_steps
from arena.problems.suites import STAND, STAND_2026, Suite

_PARTS = {EARLIER_STEPS: "twelfths", STEPS_2024: "thirteenths", STEPS_2026: "fifteenths"}
_STANDS = {EARLIER_STEPS: "the earlier scale", STEPS_2024: STAND.name, STEPS_2026: STAND_2026.name}


@dataclass(frozen=True)
class Placement:
    """A table, with the reason in words."""

    suite: Suite
    reason: str
    is_guess: bool = False


def place_by_megacity(results: Sequence[str]) -> Placement:
    """Every version of the stand prints the same names, so only the nine results, as written, can tell them apart."""
    fitting = fitting_steps(results)
    if not fitting:
        return Placement(STAND, "the Megacity results fit no stand's steps", is_guess=True)
    suite = STAND_2026 if fitting[0] == STEPS_2026 else STAND
    if len(fitting) > 1:
        stands = " and ".join(_STANDS[steps] for steps in fitting)
        return Placement(suite, f"the Megacity results fit {stands} alike", is_guess=True)
    return Placement(suite, f"the Megacity results are in {_PARTS[fitting[0]]}")
