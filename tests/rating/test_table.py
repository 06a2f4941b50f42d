from dataclasses import replace

import numpy as np
import pytest

from arena.algorithms.catalogue import catalogue
from arena.algorithms.lookup import find_algorithm
from arena.formats.table_sheet import rows_in_view, source_label
from arena.lab.entry import Entry
from arena.lab.store import Imported
from arena.problems.suites import STAND, SUITES
from arena.rating.published import published_rows
from arena.rating.shipped import Measured, read_runs, shipped_folder
from arena.rating.table import build_table, current_table


def runs_at(level, *, seed=0, runs=10, spread=0.0, suite=STAND, tests=None):
    """Made-up runs with this mean in every test."""
    results = level + spread * np.resize([-1, 1], runs)
    return {
        test: {(seed, number): (result, result) for number, result in enumerate(results)}
        for test in tests or suite.tests
    }


def entry(text, **changes):
    return replace(Entry.of(find_algorithm(text)), **({"created": 1.0, "used": 1.0} | changes))


def table_of(*stored, shipped=(), disguised=(), imports=()):
    measured = [Measured(replace(each, created=0.0, used=0.0), samples, 0) for each, samples in shipped]
    return build_table(
        STAND,
        lambda suite: measured if suite is STAND else [],
        lambda suite: stored if suite is STAND else disguised,
        imports,
    )


def test_with_no_runs_it_is_the_published_table():
    table = table_of()
    assert [row.algorithm for row in table.rows] == [row.algorithm for row in published_rows()]
    assert (table.find("AAm").rank, table.find("AAm").percent) == (7, 61.64)
    assert sum(row.earlier_scale for row in table.rows) == 25


def test_a_measured_row_takes_the_place_of_the_published_one():
    table = table_of((entry("AAm"), runs_at(0.9)), (entry("SSG"), runs_at(0.8)))
    first, second = table.ranked[:2]
    assert (len(table.ranked), first.algorithm, first.source, first.published_percent) == (45, "AAm", "measured", 61.64)
    assert (second.algorithm, second.stand_in, second.published_percent) == ("SSG", True, None)


def test_only_the_named_rows_of_the_user_count_as_keeping_others_out():
    table = table_of((entry("AAm:popSize=9"), runs_at(0.5)), (entry("AAm:popSize=8"), runs_at(0.6)))
    assert [len(table.kept_out_by(labels)) for labels in (["ANS"], ["AAm:popSize=9", "ANS"])] == [0, 1]


def test_a_newcomer_knocks_out_the_last():
    table = table_of((entry("AAm:popSize=9"), runs_at(0.5)))
    assert [row.algorithm for row in table.kept_out_by(["AAm:popSize=9"])] == ["SFL"]
    assert table.find("AAm").source == "published"
    assert table.find("SFL") not in rows_in_view(table)
    assert table.find("SFL") in rows_in_view(table, everything=True)


def test_a_tie_leaves_the_incumbent_in_place():
    table = table_of((entry("AAm:popSize=9"), runs_at(2.104 / 9)))
    assert [row.algorithm for row in table.ranked[44:]] == ["SFL", "AAm:popSize=9"]


def test_headline_and_own_rows_stay_in_view_and_random_is_the_floor():
    weak = [(entry(name), runs_at(0.1)) for name in ("SSABA", "GWO", "SCA")]
    table = table_of((entry("GA:popSize=8"), runs_at(0.05)), shipped=[*weak, (entry("Random"), runs_at(0.9))])
    below = [(row.algorithm, row.rank) for row in rows_in_view(table, also=["SCA"])[45:]]
    assert below == [("SSABA", 46), ("SCA", 48), ("GA:popSize=8", 49), ("Random", None)]


def test_only_a_full_protocol_enters():
    for partial in (runs_at(0.9, runs=9), runs_at(0.9, tests=STAND.tests[1:])):
        assert table_of((entry("AAm"), partial)).find("AAm").source == "published"


def test_a_row_pools_each_seed_and_run_once():
    again, lucky, partial = runs_at(0.5), runs_at(0.8, seed=1), runs_at(1.0, seed=2, runs=3)
    stored = {test: again[test] | lucky[test] | partial[test] for test in STAND.tests}
    row = table_of((entry("AAm"), stored), shipped=[(entry("AAm"), runs_at(0.5, runs=20))]).find("AAm")
    assert (len(row.runs[0]), row.percent, row.own) == (30, pytest.approx(60), False)
    assert row.protocols == 2


def test_a_seed_with_one_test_short_of_runs_is_not_pooled():
    short = runs_at(0.9, seed=1) | runs_at(0.9, seed=1, runs=9, tests=STAND.tests[-1:])
    stored = {test: runs | short[test] for test, runs in runs_at(0.5).items()}
    row = table_of((entry("AAm"), stored)).find("AAm")
    assert (row.percent, row.protocols) == (pytest.approx(50), 1)


def test_an_earlier_revision_keeps_its_row_until_a_later_one_takes_its_place():
    old = entry("AAm:popSize=9", revision="0"), runs_at(0.9)
    row = table_of(old).find("AAm:popSize=9")
    assert (row.rank, row.percent, source_label(row)) == (1, pytest.approx(90), "earlier")
    assert table_of(old, (entry("AAm:popSize=9"), runs_at(0.3, runs=9))).find("AAm:popSize=9") == row

    table = table_of(old, (entry("AAm:popSize=9"), runs_at(0.6, seed=1)))
    new, replaced = table.find("AAm:popSize=9"), table.find("AAm:popSize=9#r0")
    assert (new.percent, source_label(new)) == (pytest.approx(60), "yours")
    assert (replaced.percent, replaced.rank, source_label(replaced)) == (pytest.approx(90), None, "earlier")
    assert replaced not in rows_in_view(table)
    assert replaced in rows_in_view(table, everything=True)


def test_of_two_texts_that_are_not_at_hand_the_one_rated_last_stands():
    old, new = (
        entry("AAm", name="Mine", label="Mine", revision=revision, used=used) for revision, used in (("a", 1), ("b", 2))
    )
    assert table_of((new, runs_at(0.3)), (old, runs_at(0.9, seed=1))).find("Mine").percent == pytest.approx(30)


def test_an_import_never_displaces_a_measured_row():
    table = table_of(
        (entry("AAm"), runs_at(0.5)), imports=[Imported("stand", "AAm", "", (0.9,) * 9, label="AAm", created=2)]
    )
    assert [(row.source, round(row.percent)) for row in table.rows if row.name == "AAm"] == [
        ("imported", 90),
        ("measured", 50),
    ]


def test_rank_ranges_span_the_neighbours_that_cant_be_told_apart():
    levels = {"GA": 0.95, "GWO": 0.851, "WOA": 0.85, "SCA": 0.75}
    table = table_of(*((entry(name), runs_at(level, spread=0.03)) for name, level in levels.items()))
    assert [row.rank_range for row in table.ranked[:4]] == [(1, 1), (2, 3), (2, 3), (4, 4)]


@pytest.mark.parametrize(
    ("level", "random_level", "drops"),
    [(0.7, 0.3, True), (0.785, 0.3, False), (0.9, 0.3, False), (0.7, 0.2, False), (0.6, 0.2, True), (0.79, 0.4, False)],
)
def test_only_a_drop_clearly_beyond_random_searchs_is_marked(level, random_level, drops):
    def both(aam, random, suite):
        return [(entry(n), runs_at(at, spread=0.03, suite=suite)) for n, at in (("AAm", aam), ("Random", random))]

    row = table_of(*both(0.8, 0.3, STAND), disguised=both(level, random_level, SUITES["stand-disguised"])).find("AAm")
    assert (row.cross_check.percent, row.drops) == (pytest.approx(100 * level), drops)


def test_the_mark_tells_the_shipped_classic_rows_apart():
    marked = {row.algorithm for row in current_table(SUITES["classic"]).rows if row.drops}
    assert {"SSABA", "ASBO", "IAOA"} <= marked
    assert not {"Random", "AAm", "DE"} & marked
    assert len(marked) < len(catalogue()) / 2


@pytest.mark.parametrize(
    "name", ["stand", "stand-disguised", "stand-2026", "stand-2026-disguised", "classic", "classic-shifted", "bbob"]
)
def test_the_shipped_tables_measure_the_whole_catalogue(cli, name):
    suite = SUITES[name]
    assert {row.algorithm: row.source for row in current_table(suite).rows} == dict.fromkeys(catalogue(), "measured")
    for measured in read_runs(shipped_folder(), suite):
        assert [len(measured.samples[test]) for test in suite.tests] == [
            suite.shipped_runs(test.size) for test in suite.tests
        ]
    shown = cli("table", "--suite", name, "--all", "--format", "csv").out
    assert shown == (shipped_folder() / f"{name}.csv").read_text(encoding="utf-8-sig")
