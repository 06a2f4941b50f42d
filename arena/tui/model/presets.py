"""The protocols that are one key away, and how a protocol is remembered."""

import secrets
from contextlib import suppress
from typing import Any

from arena.core import InputError
from arena.lab.protocol import Protocol
from arena.problems.suites import STAND, SUITES

PRESETS = {
    "Quick look": Protocol.of(STAND, runs=2),
    "Full protocol": Protocol.of(STAND),
    "F1–F23": Protocol.of("classic"),
}
_SEEDS = 1_000_000  # few enough digits to read out and type


def new_seed() -> int:
    return secrets.randbelow(_SEEDS)


def protocol_to_json(protocol: Protocol) -> dict[str, Any]:
    """All but the seed."""
    effort = {"runs": protocol.runs, "budget": protocol.budget, "iterations": protocol.iterations}
    return {"suite": protocol.suite.name, "problems": list(protocol.problems), "sizes": list(protocol.sizes)} | effort


def protocol_from_json(saved: dict[str, Any], seed: int = 0) -> Protocol | None:
    """None if it is damaged, or can't be run any more."""
    with suppress(InputError, KeyError, TypeError, AttributeError):
        narrowed = tuple(saved["problems"]), tuple(saved["sizes"])
        return Protocol(
            SUITES[saved["suite"]], saved["runs"], saved["budget"], *narrowed, seed, saved.get("iterations")
        )
    return None
