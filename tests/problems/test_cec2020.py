"""CEC 2020 at D = 10 against the organisers' C code of January 2020, but for the unshifted fourth function."""

import numpy as np
import pytest

from arena.core import extras
from arena.problems.suites import SUITES

# The minimum, the value at the origin, and the value at (10, ..., 10).
REFERENCE = {
    "C1": (100, 29975432515.940056, 29161286136.499744),
    "C2": (1100, 5596.150854728435, 4616.858591456273),
    "C3": (700, 939.7163239134325, 937.6403925337597),
    "C4": (1900, 1900, 1907.9924654192334),
    "C5": (1700, 33584263.0596224, 306966828.1471183),
    "C6": (1600, 7700.025655791429, 6994.952143354536),
    "C7": (2100, 2675464151.9326577, 1330120946.3676052),
    "C8": (2200, 5302.4980403395475, 5302.297300324417),
    "C9": (2400, 3392.2088309135484, 3569.98977344947),
    "C10": (2500, 4820.812334105729, 5231.240799592555),
}


def test_values_hold_while_other_functions_and_sizes_are_in_use():
    pytest.importorskip("minionpy")
    rng = np.random.default_rng(0)
    instances = {(test.problem, test.size): test.benchmark.build(test.size, rng) for test in SUITES["cec2020"].tests}
    for name, (minimum, *values) in REFERENCE.items():
        assert instances[name, 20].problem.objective(np.ones((1, 20))) > minimum
        instance = instances[name, 10]
        assert instance.problem.objective(np.array([[0.0] * 10, [10.0] * 10])) == pytest.approx(values, rel=1e-12)
        at_the_minimum, just_above = instance.scores(np.array([minimum, minimum + 1.0]))
        assert at_the_minimum == 1 > just_above


def test_the_fourth_is_labelled(cli):
    titles = {problem["name"]: problem["title"] for problem in cli("list", "problems", "--format", "json").json()}
    assert [name for name in REFERENCE if "unshifted" in titles[name]] == ["C4"]


def test_other_sizes_and_a_missing_extra_are_refused(cli, monkeypatch):
    assert "is 10 or 20" in cli("run", "GWO", "C5", "--size", 5).refusal()
    monkeypatch.setattr(extras, "find_spec", lambda name: None)
    assert 'pip install "minionpy"' in cli("score", "GWO", "--suite", "cec2020").refusal()
