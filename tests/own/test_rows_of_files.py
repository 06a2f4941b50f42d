"""What becomes of a user's rows when their files are edited, copied, moved or share a class name."""

import pytest

from arena.problems.suites import SUITES
from arena.rating.shipped import read_runs
from arena.rating.table import build_table

MINE = """
import arena

class Mine(arena.Algorithm):
    def search(self, space, budget, rng):
        while True:
            yield space.low + SHARE * (space.sample(rng, 5000) - space.low)
"""
SUITE = ("--suite", "engineering", "--jobs", 1)


@pytest.fixture
def mine(write):
    return lambda path, share: write(path, MINE.replace("SHARE", str(share)))


@pytest.fixture
def rows(cli):
    def call(*options):
        table = cli("table", "--suite", "engineering", "--format", "json", *options).json()
        return {row["algorithm"]: (row["percent"], row["earlier_revision"]) for row in table}

    return call


@pytest.fixture
def rate(cli):
    def call(*arguments):
        return [
            pytest.approx(score["percent"]) for score in cli("score", *arguments, *SUITE, "--format", "json").json()
        ]

    return call


def test_two_files_with_one_class_name_are_two_rows(cli, mine, rate, rows):
    (wide,), (narrow,) = rate(mine("wide.py", 1.0)), rate(mine("narrow.py", 0.5))
    both = {"Mine@wide": (wide, False), "Mine@narrow": (narrow, False)}
    assert wide.expected != narrow.expected
    assert rows() == both

    rate("wide.py", "--runs", 1, "--seed", 4)
    assert rows() == both
    assert "Mine@wide, at" in cli("score", "wide.py", *SUITE).out
    together = cli("score", "wide.py", "narrow.py", *SUITE, "--format", "json").json()
    assert [score["label"] for score in together] == list(both)

    assert cli("remove", "Mine@narrow").status == 0
    assert rows("--all") == {"Mine": (wide, False)}


def test_files_of_one_name_are_told_apart_by_their_folders(mine, rate, rows):
    rate(mine("a/mine.py", 1.0), mine("b/mine.py", 0.5))
    assert rows().keys() == {"Mine@a/mine", "Mine@b/mine"}


def test_a_moved_file_keeps_its_one_row(mine, rate, rows, folder):
    (percent,) = rate(mine("here.py", 1.0))
    (folder / "here.py").rename(folder / "there.py")
    assert rows("--all") == {"Mine": (percent, False)}
    rate("there.py")
    assert rows("--all") == {"Mine": (percent, False)}


def test_an_edit_keeps_the_row_until_a_full_protocol_takes_its_place(cli, mine, rate, rows):
    (first,) = rate(mine("mine.py", 1.0))
    rate(mine("mine.py", 0.5), "--runs", 9)
    assert rows("--all") == {"Mine": (first, True)}
    assert "earlier" in cli("table", "--suite", "engineering").out

    (second,) = rate("mine.py")
    assert rows() == {"Mine": (second, False)}
    (replaced,) = rows("--all").keys() - {"Mine"}
    assert rows("--all")[replaced] == (first, True)

    mine("mine.py", 1.0)
    assert rows() == {"Mine": (first, False)}


def test_a_replaced_row_is_removed_alone_and_a_file_with_all_its_revisions(cli, mine, rate, rows):
    for share in (1.0, 0.7, 0.5):
        rate(mine("mine.py", share))
    assert cli("remove", max(rows("--all"))).status == 0
    assert len(rows("--all")) == 2
    assert cli("remove", "mine.py").status == 0
    assert rows("--all") == {}


def test_more_runs_count_only_when_every_test_has_them(mine, rate, rows):
    (ten,) = rate(mine("mine.py", 1.0))
    rate("mine.py", "--problem", "spring", "--runs", 14)
    assert rows() == {"Mine": (ten, False)}
    (fourteen,) = rate("mine.py", "--runs", 14)
    assert rows() == {"Mine": (fourteen, False)} != {"Mine": (ten, False)}


def test_an_infeasible_run_leaves_the_mean_of_a_regenerated_row(cli, write, folder):
    suite = SUITES["engineering"]
    four_points = MINE.replace("SHARE", "1").replace("rng, 5000)", "rng, 4).repeat(2500, axis=0)")
    (score,) = cli("score", write("mine.py", four_points), *SUITE, "--format", "json").json()
    place, test = next(each for each in enumerate(score["tests"]) if len(set(each[1]["feasible"])) == 2)
    feasible = [value for value, is_feasible in zip(test["values"], test["feasible"], strict=True) if is_feasible]
    assert cli("regenerate", "mine.py", *SUITE, "--out", "out").status == 0
    (row,) = build_table(suite, lambda of: read_runs(folder / "out", of)).rows
    assert row.values[place] == pytest.approx(sum(feasible) / len(feasible), rel=1e-5)
