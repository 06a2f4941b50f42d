"""`arena study` from end to end, on studies that are cut down to a few iterations."""

import re
from dataclasses import replace
from xml.etree import ElementTree

import numpy as np
import pytest

from arena.cli import study_command
from arena.core import extras
from arena.lab.store import Store
from arena.rating.studies import claims, design, results
from arena.rating.studies.papers import PAPERS

FEWER = 100  # times the iterations


@pytest.fixture(autouse=True)
def tiny(monkeypatch):
    """The runs are shorter, but are judged by the claims for the whole ones."""

    def cut_down(paper, **options):
        study = design.design(paper, **options)
        trials = (replace(trial, iterations=trial.iterations // FEWER, runs=2) for trial in study.trials)
        return replace(study, paper=replace(paper, iterations=paper.iterations // FEWER), trials=tuple(trials))

    def claim_for_the_whole(paper, algorithm, test, iterations):
        return claims.claim_of(paper, algorithm, test, 250 if test.problem in ("XOR", "Cancer") else iterations * FEWER)

    monkeypatch.setattr(design, "_QUICK_FUNCTIONS", ("F1", "F8", "F17"))
    monkeypatch.setattr(study_command, "design", cut_down)
    monkeypatch.setattr(results, "claim_of", claim_for_the_whole)


def study(cli, paper, folder, *options):
    return cli("study", paper, "--quick", "--out", folder, "--jobs", 1, *options)


def headings(text):
    return re.findall(r"^## (.*)", text, flags=re.MULTILINE)


def test_a_study_writes_its_report_from_the_runs_and_resumes_from_the_store(cli, tmp_path):
    found = study(cli, "asbo", tmp_path, "--format", "json").json()
    markdown = (tmp_path / "ASBO-quick.md").read_text(encoding="utf-8")
    assert {"Wilcoxon tests", "Friedman ranks", "Sensitivity of ASBO to N and T"} < set(headings(markdown))
    assert "Equal iterations give ASBO 1,560, TLBO 1,050 and MPA 1,050 evaluations, and the rest 550" in markdown
    assert not re.search(r"\bnan\b|None", markdown)
    pictures = re.findall(r"!\[.*\]\((.*)\)", markdown)
    assert [ElementTree.parse(tmp_path / name).getroot().tag[-3:] for name in pictures] == ["svg"] * 3
    assert (tmp_path / "ASBO-quick.html").read_text(encoding="utf-8").count("<img") == 3

    tasks = study_command.design(PAPERS["ASBO"], quick=True).trials[0].tasks(seed=0)
    with Store() as store:
        runs = store.load(task for task in tasks if (task.algorithm.name, task.test.problem) == ("ASBO", "F8"))
    mean = np.mean([run.value for run in runs.values()])
    line = next(each for each in found["measurements"] if (each["algorithm"], each["problem"]) == ("ASBO", "F8"))
    assert (line["mean"], line["claimed_mean"], line["verdict"]) == (pytest.approx(mean), -6000.5372, "worse")
    assert re.search(rf"\| F8 \| 30 \| -6000.54 \|.*\| {mean:.6g} \|.*\| worse \|", markdown)

    # The report states the processor time of its runs, which new runs would not repeat.
    assert study(cli, "ASBO", tmp_path, "--format", "json").json() == found


def test_the_study_of_iaoa_computes_that_its_records_are_infeasible(cli, tmp_path):
    pytest.importorskip("minionpy")
    reply = study(cli, "IAOA", tmp_path)
    assert "3 of the 3 record designs published for IAOA are infeasible: Truss (g1 = +0.000702)" in reply.out
    markdown = (tmp_path / "IAOA-quick.md").read_text(encoding="utf-8")
    assert {"D = 200, 500 and 1000", "Run times", "Training perceptrons", "CEC 2020"} < set(headings(markdown))
    assert "| Spring | IAOA | 0.05008247, 0.363061398, 11.19750818 | 0.012018312 | 0.012018313 |" in markdown


def test_a_study_with_missing_claims_ranks_only_those_at_hand(cli, tmp_path):
    assert "Over the 2 functions with a claim for every algorithm" in study(cli, "SSABA", tmp_path).out
    markdown = (tmp_path / "SSABA-quick.md").read_text(encoding="utf-8")
    assert "| F8-F13 | claimed means |" in markdown
    assert "| F14-F23 | claimed" not in markdown
    assert "| no claim |" in markdown


def test_without_minionpy_the_study_goes_on_and_says_what_it_lacks(monkeypatch):
    monkeypatch.setattr(extras, "find_spec", lambda name: None)
    planned = design.design(PAPERS["IAOA"])
    assert design.Topic.CEC not in {trial.topic for trial in planned.trials}
    assert 'pip install "minionpy"' in planned.omissions[0]


def test_bad_input_is_refused_before_any_run(cli, tmp_path, home):
    (tmp_path / "file").touch()
    assert "did you mean IAOA" in study(cli, "IOAA", tmp_path).refusal()
    assert "can't write to the folder" in study(cli, "AA", tmp_path / "file").refusal()
    assert "the seed must be" in study(cli, "AA", tmp_path, "--seed=-1").refusal()
    assert not home.exists()
