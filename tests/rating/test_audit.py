"""Quick forms of the audit. The figures of the full one are in docs/trust.md."""

from dataclasses import dataclass, replace
from functools import cache
from math import inf, nan

import numpy as np
import pytest

from arena.algorithms.lookup import find_algorithm
from arena.core import Algorithm
from arena.formats.reports.audit import audit_report
from arena.lab.jobs import Lab
from arena.rating.audit import AuditPlan
from arena.rating.biases import CentreBias, CoordinateDependence, Errors, StructuralBias
from tests.rating.diagonal import Diagonal
from tests.rating.made_up import runs_with, score_with


@cache
def audit_of(algorithm):
    plan = AuditPlan((find_algorithm(algorithm) if isinstance(algorithm, str) else algorithm,), 3, 10, 3000)
    (audit,) = plan.audits(Lab(save=False).run(plan.tasks).raise_failures().records)
    return audit


@pytest.mark.parametrize("name", ["AA-paper", "ASBO", "SSABA", "AOA", "IAOA"])
def test_the_papers_algorithms_are_drawn_to_the_centre(name):
    assert audit_of(name).centre.verdict.word == "biased"


@pytest.mark.parametrize("name", ["AAm", "ANS", "DE"])
def test_fair_algorithms_are_cleared_and_beat_random_search(name):
    centre, coordinates, _, random = audit_of(name).verdicts
    assert (centre.word, coordinates.word, random.word) == ("clear", "clear", "better")


def test_random_search_has_no_bias_and_does_not_beat_itself():
    assert [verdict.word for verdict in audit_of("Random").verdicts] == ["clear", "clear", "clear", "no better"]


def test_the_diagonal_searcher_depends_on_coordinates():
    coordinates = audit_of(Diagonal()).coordinates
    assert coordinates.verdict.word == "dependent"
    assert coordinates.plain.percent > 80 > 45 > coordinates.disguised.percent


def test_an_algorithm_with_no_sound_point_is_not_cleared():
    @dataclass(frozen=True)
    class Lost(Algorithm):
        def search(self, space, budget, rng):
            yield np.full((1, space.dimension), nan)

    audit = audit_of(Lost())
    assert [verdict.word for verdict in audit.verdicts[2:]] == ["unknown", "worse"]
    assert "Lost: unknown" in audit_report([audit], AuditPlan(())).text("svg")


def test_the_full_audit_follows_kudelas_protocol():
    tasks = [task for task in AuditPlan((Diagonal(),)).tasks if task.test.problem[1:].isdigit()]
    assert {(task.test.size, task.budget) for task in tasks} == {(30, 50_000)}
    assert {task.test.problem for task in tasks} == {f"F{number}" for number in range(1, 14)} - {"F8"}
    assert len(tasks) == 12 * 2 * 20
    assert {task.start()[0].optimum[0] for task in tasks if task.test.problem == "F1"} == {0, 20}


def test_errors_are_floored_and_their_ratios_averaged_geometrically():
    pairs = ([1e-108, 0], [1e-4, 1e-4]), ([1, 3], [2, 2]), ([inf, 1], [nan, 1]), ([0, 0], [1e-30, 0])
    centre = CentreBias(tuple(Errors.of(runs_with(plain), runs_with(moved)) for plain, moved in pairs))
    assert [errors.ratio for errors in centre.errors] == pytest.approx([1e4, 1, 1, 1])
    assert centre.ratio == pytest.approx(10)


@pytest.mark.parametrize(
    ("drop", "spread", "flagged"),
    [(0.015, 0.001, False), (0.1, 0.3, False), (-0.1, 0.001, False), (0.1, 0.03, True)],
    ids=["significant but slight", "large but unsure", "a rise", "both"],
)
def test_a_drop_must_be_both_significant_and_material(drop, spread, flagged):
    runs = 0.5 + spread * np.linspace(-1, 1, 10)
    assert CoordinateDependence(score_with(runs), score_with(runs - drop)).verdict.flagged is flagged


def structure_of(points):
    noise = runs_with([0] * len(points))
    records = tuple(replace(run, details={"x": point}) for run, point in zip(noise.records, points, strict=True))
    return StructuralBias.of(replace(noise, test=replace(noise.test, size=len(points[0])), records=records))


@pytest.mark.parametrize(
    ("shape", "where"), [((5, 5), "near the centre"), ((0.2, 0.2), "near the bounds"), ((1, 4), "lower bounds")]
)
def test_the_verdict_says_where_points_gather(shape, where):
    assert where in structure_of(np.random.default_rng(0).beta(*shape, (100, 30))).verdict.sentence


@pytest.mark.parametrize(("uneven", "flagged"), [(0, False), (3, False), (4, True)])
def test_over_a_tenth_of_the_coordinates_must_be_uneven(uneven, flagged):
    points = np.random.default_rng(0).random((100, 30))
    points[:, :uneven] = 0.5
    structure = structure_of(points)
    assert (structure.rejected, structure.verdict.flagged) == (uneven, flagged)
