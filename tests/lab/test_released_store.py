"""A store that the release 7981100 made keeps every row, with its figure."""

import lzma
from pathlib import Path

import pytest

STORE = Path(__file__).parent.parent / "data" / "store_7981100.sqlite3.xz"
# As that release's `arena table --all` gave them. AAm, DE and Scout pool the user's protocol with the shipped one.
ROWS = {
    "Scout": 81.82007760568328,
    "AAm:inhProbab=0.3": 65.96541773202038,
    "AAm": 60.00420689441991,
    "DE": 57.49098491690441,
    "HERON": 50.617283945061494,
    "Mine": 26.370940055787283,
}


@pytest.fixture
def table(cli, home):
    home.mkdir()
    (home / "store.sqlite3").write_bytes(lzma.decompress(STORE.read_bytes()))
    return lambda *options: cli("table", "--format", "json", *options).json()


def test_every_row_keeps_its_figure(table):
    rows = table("--all")
    for label, percent in ROWS.items():
        figures = [row["percent"] for row in rows if row["algorithm"].partition("#")[0] == label]
        assert pytest.approx(percent, abs=1e-9) in figures, label


def test_a_row_that_nothing_has_replaced_keeps_its_place(table):
    placed = {row["algorithm"]: row["percent"] for row in table("--all") if row["rank"]}
    for label in ("AAm:inhProbab=0.3", "HERON", "Mine"):
        assert placed[label] == pytest.approx(ROWS[label])


def test_it_takes_new_runs_and_removals(cli, table):
    assert cli("score", "DE", "--size", 2, "--runs", 2, "--budget", 100, "--jobs", 1).status == 0
    assert cli("remove", "Mine", "HERON").status == 0
    assert not {"Mine", "HERON"} & {row["name"] for row in table("--all")}
