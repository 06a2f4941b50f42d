import csv
from xml.etree import ElementTree

import numpy as np
import pytest

QUICK = "--size", 5, "--budget", 1000, "--jobs", 1


def test_a_comparison_is_of_the_runs_that_score_gives(cli, tmp_path):
    found = cli("compare", "AAm", "Random", "DE", *QUICK, "--format", "json", "--out", tmp_path / "paper").json()
    (score,) = cli("score", "AAm", *QUICK, "--format", "json").json()
    values, own = score["tests"][0]["values"], found["tests"][0]["results"][0]
    figures = np.mean(values), np.std(values, ddof=1), np.median(values), max(values)
    assert [own[key] for key in ("mean", "sd", "median", "best")] == pytest.approx(figures)
    assert found["tally"][0] == {"against": "Random", "wins": 3, "ties": 0, "losses": 0}
    assert found["friedman"]["mean_ranks"][1] == 3

    files = {path.name: path.read_text(encoding="utf-8") for path in (tmp_path / "paper").iterdir()}
    assert r"\begin{tabular}" in files.pop("tables.tex")
    assert set(files) == {"convergence.svg", "box-plots.svg", "critical-difference.svg"}
    assert all("Random" in "".join(ElementTree.fromstring(svg).itertext()) for svg in files.values())

    def printed(format):
        return cli("compare", "AAm", "Random", "DE", *QUICK, "--format", format).out

    assert found["conclusion"].startswith("At 1,000 evaluations each, AAm is better than Random on 3 of 3 tests")
    assert printed("table").splitlines()[-1] == found["conclusion"]
    assert len(list(csv.DictReader(printed("csv").splitlines()))) == 9
    assert printed("html").count("<figure>") == 3


def test_equal_iterations_are_said_to_be_unequal_evaluations(cli):
    out = cli("compare", "AAm", "AAm:popSize=5", "--problem", "Spring", "--iterations", 1, "--jobs", 1).out
    assert "evaluations differ" in out
    assert "AAm had 100, AAm:popSize=5 had 10" in out
    assert "feasible" in out.splitlines()[1]


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["AAm"], "two different"),
        (["AAm", "aam"], "two different"),
        (["AAm", "DE", "--budget", 5, "--iterations", 5], "not both"),
        (["AAm", "DE", "--out", __file__], "can't write"),
    ],
)
def test_refusals(cli, arguments, cause):
    assert cause in cli("compare", *arguments).refusal()
