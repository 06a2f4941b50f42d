import csv
from xml.etree import ElementTree

import numpy as np
import pytest


def test_an_audit_in_its_formats(cli):
    def audit(format):
        return cli(
            "audit", "SSABA", "Random", "--runs", 2, "--size", 5, "--budget", 1500, "--jobs", 1, "--format", format
        )

    biased, random = found = audit("json").json()
    assert (biased["centre_bias"]["flagged"], random["centre_bias"]["flagged"]) == (True, False)
    assert np.shape(random["structural_bias"]["points"]) == (30, 5)
    assert audit("json").json() == found  # now from the store

    table = audit("table").out
    assert f"Centre bias: biased. {biased['centre_bias']['sentence']}" in table
    assert "not the full audit" in table
    assert len(list(csv.DictReader(audit("csv").out.splitlines()))) == 8
    assert "Random: clear" in ElementTree.fromstring(audit("svg").out).itertext()


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ([], "at least one"),
        (["DE", "--runs", 1], "from 2"),
        (["DE", "--size", 0], "size"),
        (["DE", "--budget", 0], "budget"),
    ],
)
def test_refusals(cli, arguments, cause):
    assert cause in cli("audit", *arguments).refusal()
