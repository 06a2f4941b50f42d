import csv
from dataclasses import dataclass
from xml.etree import ElementTree

import pytest

import arena
from arena.algorithms.lookup import find_algorithm
from arena.formats.reports.sweep import sweep_report
from arena.lab.jobs import Lab
from arena.lab.protocol import Protocol
from arena.lab.store import Store
from arena.problems.suites import STAND
from arena.rating.parameter_grid import read_grid
from arena.rating.sweep import sweep

QUICK = "--size", 25, "--runs", 5, "--jobs", 1


def test_an_inheritance_of_three_tenths_beats_a_half_and_is_measured_afresh(cli):
    def swept(format):
        return cli("sweep", "AAm", "inhProbab=0.3:0.5:0.2", *QUICK, "--format", format)

    def percent(seed):
        return cli("score", "AAm:inhProbab=0.3", *QUICK, "--seed", seed, "--format", "json").json()[0]["percent"]

    found = swept("json").json()
    winner = found["winner"]
    assert (winner["label"], winner["seed"]) == ("AAm:inhProbab=0.3", 1)
    assert found["gain_ci95"][0] > 2
    with Store() as store:  # the table can see the fresh runs, and none of the grid's
        samples = store.samples(STAND.select(sizes=[25]), STAND.budget)
    assert {seed for _, tests in samples for runs in tests.values() for seed, _ in runs} == {1}
    assert winner["percent"] == percent(1) != percent(0) == found["settings"][0]["percent"]

    assert f"{winner['percent']:.2f}%" in swept("table").out.splitlines()[-1]
    assert [row["stage"] for row in csv.DictReader(swept("csv").out.splitlines())] == [
        "sweep",
        "sweep",
        "winner",
        "start",
    ]
    assert {"inhProbab", "0.3", "0.5"} <= set(ElementTree.fromstring(swept("svg").out).itertext())


def test_ranges_land_on_decimals_and_repeats_count_once():
    grid = read_grid(find_algorithm("AAm"), ["inh_probab=0.1:0.7:0.1,0.30", "POPSIZE=50:20:-25, 25"])
    assert grid.axes == {"inhProbab": (0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7), "popSize": (25, 50)}
    assert len(set(grid.settings())) == 14


@dataclass(frozen=True)
class Picky(arena.Algorithm):
    mode: str = arena.param("plain")
    points: int = arena.param(1)

    def search(self, space, budget, rng):
        if self.mode == "broken":
            raise ValueError("this mode is broken")
        yield space.sample(rng, self.points)


def test_a_setting_that_fails_leaves_the_rest():
    grid = read_grid(Picky(), ["mode=$a:b$,broken", "points=1,500"])
    found, outcome = sweep(grid, STAND, Protocol.of(sizes=[1], runs=1).tasks, Lab().run)
    assert (found.winner.algorithm, len(outcome.failures)) == (Picky("$a:b$", 500), 2)
    assert ">$a:b$<" in sweep_report(found).text("svg")


@pytest.mark.parametrize(
    ("values", "cause"),
    [
        ([], "name a parameter"),
        (["popSize"], "NAME=A,B,C"),
        (["popSize=,"], "NAME=A,B,C"),
        (["popsise=5"], "did you mean popSize"),
        (["popSize=5", "pop_size=6"], "twice"),
        (["popSize=10:20:2.5"], "whole number"),
        (["inhProbab=0.5:1.5:0.5"], "from 0 to 1"),
        (["inhProbab=0:1"], "three numbers"),
        (["inhProbab=0:1:0"], "never reaches"),
        (["inhProbab=1:0:0.1"], "never reaches"),
        (["inhProbab=0:nan:0.1"], "never reaches"),
        (["inhProbab=0:1:1e-300"], "limit of 1,000"),
        (["inhProbab=0:1:0.01", "popSize=10:100:1"], "limit of 1,000"),
    ],
)
def test_refusals(cli, values, cause):
    assert cause in cli("sweep", "AAm", *values).refusal()
