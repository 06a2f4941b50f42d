"""Each log goes to the table of its own stand."""

from dataclasses import replace

import pytest

from arena.formats.logs.reader import read_log
from arena.lab.store import Store
from tests.own.test_import_and_remove import rows
from tests.own.test_log_reader import PRINTED

TWELFTHS = (301 / 600, 1001 / 3000, 7001 / 60000)
THIRTEENTHS = (301 / 650, 1001 / 3250, 7001 / 65000)
FIFTEENTHS = (301 / 750, 1001 / 3750, 7001 / 75000)


def log_with(megacity, header="HERON|Wading Heron Search|50.0|0.2|"):
    lines = [
        f"{size} Megacity's; Func runs: 10000; result: {at}" for size, at in zip((5, 25, 500), megacity, strict=True)
    ]
    return "\n".join([header, *PRINTED.splitlines()[1:10], *lines, ""])


def tables_with(cli, label):
    return [suite for suite in ("stand", "stand-2026") if label in rows(cli, "--suite", suite)]


@pytest.mark.parametrize(
    ("megacity", "suite", "guess", "earlier_scale"),
    [
        (THIRTEENTHS, "stand", False, False),
        (FIFTEENTHS, "stand-2026", False, False),
        ([f"{result:.5f}".replace(".", ",") for result in FIFTEENTHS], "stand-2026", False, False),
        (TWELFTHS, "stand", False, True),
        ((0.5, 0.4, 0.1), "stand", True, False),
        ((1 / 3, 0.4, 0.1), "stand-2026", True, False),
        ((0.512345678912, 0.4, 0.1), "stand", True, False),
    ],
    ids=["13", "15", "15 rounded", "12", "all", "15 and 12", "none"],
)
def test_megacity_tells_the_table(cli, write, megacity, suite, guess, earlier_scale):
    log = write("a.log", log_with(megacity))
    (entry,) = cli("import", log, "--format", "json").json()
    assert (entry["suite"], entry["guess"], entry["earlier_scale"]) == (suite, guess, earlier_scale)
    assert tables_with(cli, "HERON") == [suite]
    assert rows(cli, "--suite", suite)["HERON"]["earlier_scale"] == earlier_scale
    said = " ".join(cli("import", log).out.split())
    assert f"In the table of {suite}," in said
    assert ("a guess" in said, "(earlier scale)" in said) == (guess, earlier_scale)


def test_the_blocks_of_one_file_go_to_their_own_tables(cli, write):
    log = write("a.log", log_with(THIRTEENTHS) + log_with(FIFTEENTHS))
    entries = cli("import", log, "--format", "json").json()
    assert [(each["algorithm"], each["suite"]) for each in entries] == [("HERON", "stand"), ("HERON#2", "stand-2026")]


def test_the_suite_option_overrides_and_corrects(cli, write):
    log = write("a.log", log_with(FIFTEENTHS))
    assert cli("import", log, "--suite", "stand").status == 0
    assert tables_with(cli, "HERON") == ["stand"]
    (entry,) = cli("import", "--suite", "stand-2026", log, "--format", "json").json()
    assert (entry["algorithm"], entry["new"], entry["moved_from"]) == ("HERON", False, "stand")
    assert tables_with(cli, "HERON") == ["stand-2026"]


def test_a_suite_with_other_tests_is_refused(cli, write, home):
    log = write("a.log", PRINTED)
    assert "its tests are those of stand, not of classic" in cli("import", log, "--suite", "classic").refusal()
    assert "stand-2026" in cli("import", log, "--suite", "stand-2062").refusal()
    assert not home.exists()


def test_a_stored_import_stays_where_it_is(cli, write):
    text = log_with(FIFTEENTHS, "C_AO_HERON:50:0.2")
    (entry,) = read_log(text.encode()).entries
    with Store() as store:
        store.add_import(replace(entry, suite="stand", settings="50:0.2"))  # as version 0.1.0 stored it
    (again,) = cli("import", write("a.log", text), "--format", "json").json()
    assert (again["algorithm"], again["suite"], again["new"]) == ("HERON", "stand", False)
    assert "--suite stand-2026" in again["note"]
    assert (tables_with(cli, "HERON"), tables_with(cli, "HERON#2")) == (["stand"], [])


def test_a_stored_import_with_a_garbled_name_is_pointed_out(cli, write):
    (entry,) = read_log(PRINTED.encode()).entries
    with Store() as store:
        store.add_import(replace(entry, name="HERON\\"))
    (again,) = cli("import", write("a.log", PRINTED), "--format", "json").json()
    assert again["new"]
    assert "HERON\\ has the same results" in again["note"]


def test_an_exported_row_names_its_suite_if_its_results_would_mislead(cli, write):
    cli("import", write("a.log", log_with(THIRTEENTHS)), "--suite", "stand-2026")
    exported = cli("table", "--all", "--suite", "stand-2026", "--format", "mql5").out
    entries = read_log(exported.encode()).entries
    assert "HERON" in [entry.name for entry in entries]
    assert {entry.suite for entry in entries} == {"stand-2026"}
