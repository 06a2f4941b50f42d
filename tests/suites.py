"""The suites that can be run here. minionpy has no release for the newest Python."""

from importlib.util import find_spec

from arena.problems.suites import SUITES

AT_HAND = {name: suite for name, suite in SUITES.items() if name != "cec2020" or find_spec("minionpy")}
