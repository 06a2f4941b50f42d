import csv
import io
import sys
from pathlib import Path

import pytest

from arena.cli import import_command

LOGS = Path(__file__).parent.parent / "data" / "logs"
PRINTED = (LOGS / "printed.txt").read_text(encoding="utf-8")
ONE_POINT = """
def solve(f, bounds, budget, rng):
    f(rng.uniform(*bounds.T))
"""


def rows(cli, *options):
    return {row["algorithm"]: row for row in cli("table", "--all", "--format", "json", *options).json()}


def imported(cli):
    return [label for label, row in rows(cli).items() if row["source"] == "imported"]


def test_good_blocks_enter_beside_bad_ones_and_only_once(cli):
    for is_new in (True, False):
        reply = cli("import", LOGS / "*.txt", "absent.log", "--format", "csv")
        assert reply.status == 2
        assert [line.split(" is not rated")[0].split()[-1] for line in reply.err.splitlines()[:3]] == [
            "TYPO",
            "HEAVY",
            "ELDER",
        ]
        assert "can't import absent.log" in reply.err.splitlines()[3]
        assert [row["new"] for row in csv.DictReader(io.StringIO(reply.out))] == [str(is_new).lower()] * 4
        assert imported(cli) == ["HERON", "(M_N)XS", "LICHEN", "SLOPE"]
    assert rows(cli)["HERON"]["score"] == pytest.approx(4.55556, abs=1e-5)


def test_standard_input(cli, monkeypatch):
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO((LOGS / "two_charts.log").read_bytes())))
    assert [each["algorithm"] for each in cli("import", "-", "--format", "json").json()] == ["OTTER", "WREN"]


@pytest.mark.parametrize(
    ("given", "expected"),
    [
        ("run[1].log", ["BRACKETS"]),
        ("run[12].log", ["ONE", "TWO"]),
        ("run?.log", ["ONE", "TWO"]),
        ("run[1]*", ["BRACKETS"]),
        ("[old]/*.log", ["OLD"]),
        ("[old]/run?.log", ["OLD"]),
        ("*", ["ONE", "TWO", "BRACKETS"]),
    ],
)
def test_a_real_name_comes_before_a_pattern(cli, write, given, expected):
    for file, name in {"run1.log": "ONE", "run2.log": "TWO", "run[1].log": "BRACKETS"}.items():
        write(file, PRINTED.replace("HERON", name))
    Path("[old]").mkdir()
    write("[old]/run1.log", PRINTED.replace("HERON", "OLD"))
    assert sorted(each["name"] for each in cli("import", given, "--format", "json").json()) == sorted(expected)


@pytest.mark.skipif(sys.platform == "win32", reason="no name has a question mark there")
def test_a_question_mark_in_a_real_name(cli, write):
    write("why?.log", PRINTED)
    write("whys.log", PRINTED.replace("HERON", "OTHER"))
    for given in ("why?.log", "why?.*"):
        assert [each["name"] for each in cli("import", given, "--format", "json").json()] == ["HERON"]


def test_refusals_leave_no_store(cli, write, home, monkeypatch):
    assert "at least one log" in cli("import").refusal()
    assert "unknown option --fromat" in cli("import", LOGS / "printed.txt", "--fromat").refusal()
    assert "no line of the stand's" in cli("import", write("empty.log", "")).refusal()
    assert "can't import ." in cli("import", ".").refusal()
    assert "entry of your own" in cli("remove", "HERON").refusal()
    assert "only entries of your own" in cli("remove", "AAm").refusal()
    monkeypatch.setattr(import_command, "MAX_LOG_BYTES", 100)
    assert "past the limit" in cli("import", LOGS / "printed.txt").refusal()
    assert not home.exists()


def test_an_import_takes_no_other_rows_name(cli, write):
    before = rows(cli)
    log = "".join(PRINTED.replace("HERON", name) for name in ("AAm", "ans", "Random", "cma:CMA", "HERON"))
    log += PRINTED.replace("|50.0|", "|60.0|")
    labels = [each["algorithm"] for each in cli("import", write("a.log", log), "--format", "json").json()]
    assert labels == ["AAm#2", "ans#2", "Random#2", "cma:CMA#2", "HERON", "HERON#2"]
    after = rows(cli)
    assert all(
        (after[label]["source"], after[label]["score"]) == (row["source"], row["score"])
        for label, row in before.items()
    )


def test_the_whole_table_imports_back(cli, write):
    table = rows(cli)
    entries = cli("import", write("a.log", cli("table", "--all", "--format", "mql5").out), "--format", "json").json()
    assert [entry["score"] for entry in entries] == pytest.approx([row["score"] for row in table.values()], abs=1e-3)
    again = cli("import", write("b.log", cli("table", "--all", "--format", "mql5").out), "--format", "json").json()
    assert len(again) == 2 * len(entries)
    assert not any(entry["new"] for entry in again)


@pytest.mark.parametrize("suite", ["stand", "stand-disguised", "stand-2026", "stand-2026-disguised"])
def test_a_score_imports_back_into_its_own_suite(cli, write, suite):
    write("ASBO.py", ONE_POINT)
    log = cli("score", "ASBO.py", "--suite", suite, "--jobs", 1, "--format", "mql5").out
    (entry,) = cli("import", write("a.log", log), "--format", "json").json()
    assert (entry["algorithm"], entry["suite"]) == ("ASBO@ASBO#2", suite)
    assert entry["score"] == pytest.approx(rows(cli, "--suite", suite)["ASBO@ASBO"]["score"])


@pytest.mark.parametrize("name", ["[bold]x[/]", "<b>x</b>", "=1+1", "蜂群", "x'); DROP TABLE imports;--"])
def test_names_stay_text(cli, write, name):
    assert name in cli("import", write("a.log", PRINTED.replace("HERON", name))).out
    assert imported(cli) == [name]
    assert "<b>x" not in cli("table", "--format", "html").out
    assert ",=1+1" not in cli("table", "--all", "--format", "csv").out
    assert name in cli("remove", name).out
    assert not imported(cli)


def test_remove_takes_all_that_are_named_or_none(cli):
    cli("import", LOGS / "two_charts.log", LOGS / "printed.txt")
    assert "did you mean WREN" in cli("remove", "OTTER", "WRN").refusal()
    assert len(imported(cli)) == 3
    assert cli("remove", "otter", "WREN").status == 0
    assert imported(cli) == ["HERON"]


def test_runs_and_an_earlier_import_of_one_name_are_removed_apart(cli, write):
    write("HERON.py", ONE_POINT)
    cli("import", LOGS / "printed.txt")
    assert cli("score", "HERON.py", "--jobs", 1).status == 0
    assert (rows(cli)["HERON"]["source"], imported(cli)) == ("measured", ["HERON#log"])
    assert "your runs of HERON" in cli("remove", "HERON.py").out
    assert imported(cli) == ["HERON"]
    assert cli("score", "HERON.py", "--jobs", 1).status == 0
    assert "the import HERON#log" in cli("remove", "HERON#log").out
    assert (rows(cli)["HERON"]["source"], imported(cli)) == ("measured", [])
