import csv
import io
import os
import re
import subprocess
import sys
from pathlib import Path

import pytest

from arena.algorithms.catalogue import catalogue
from arena.cli.app import COMMANDS

ROOT = Path(__file__).parents[2]
SMALL = ("--problem", "hilly", "--size", 3, "--runs", 2, "--budget", 200, "--jobs", 1)


def test_score_agrees_with_the_authors_code_in_all_nine_tests_and_enters_the_table(cli):
    (score,) = cli("score", "AAm", "--seed", 1, "--format", "json").json()
    assert (score["algorithm"], score["params"]) == ("AAm", {"popSize": 50, "inhProbab": 0.5})
    assert (score["suite"], score["budget"], score["seed"]) == ("stand", 10_000, 1)
    assert score["percent_ci95"][0] < score["percent"] < score["percent_ci95"][1]
    with (ROOT / "tests" / "data" / "reference_runs.csv").open() as file:
        reference = [row for row in csv.DictReader(file) if row["algorithm"] == "AAm"]
    for test, row in zip(score["tests"], reference, strict=True):
        assert (test["problem"], test["parameters"]) == (row["surface"], 2 * int(row["copies"]))
        error = float(row["sd"]) * (1 / 10 + 1 / int(row["runs"])) ** 0.5
        assert test["result"] == pytest.approx(float(row["mean"]), abs=4 * error + 0.005)

    assert re.search(
        r"AAm, at \d\d\.\d\d% over 2 protocols, holds place \d+ of 45", cli("score", "AAm", "--seed", 1).out
    )
    (row,) = (row for row in cli("table", "--format", "json").json() if row["algorithm"] == "AAm")
    assert [test["run_count"] for test in row["tests"][:3]] == [60, 60, 20]
    log = cli("score", "AAm", "--seed", 1, "--format", "mql5").out.splitlines()
    assert log[0] == "AAm|archery algorithm M|50.0|0.5|"
    assert log[2] == f"5 Hilly's; Func runs: 10000; result: {score['tests'][0]['result']}"
    assert log[-1] == f"All score: {score['score']:.5f} ({score['percent']:.2f}%)"


def test_an_unsaved_newcomer_is_placed_and_names_whom_it_knocks_out(cli, home):
    last = cli("table", "--format", "json").json()[-1]["algorithm"]
    assert f"Knocked out: {last}." in cli("score", "DE:popSize=40", "--no-save").out
    assert not home.exists()


def test_a_partial_protocol_says_why_it_is_not_rated(cli):
    assert "does not enter the table" in cli("score", "AAm", *SMALL).out
    (row,) = csv.DictReader(io.StringIO(cli("score", "AAm", *SMALL, "--format", "csv").out))
    assert (row["problem"], row["size"], row["parameters"], row["run_count"]) == ("Hilly", "3", "6", "2")


def test_run_is_the_first_run_of_score(cli):
    one = cli("run", "p+o-es", "f17", "--size", 2, "--budget", 300, "--format", "json").json()
    (score,) = cli(
        "score", "(P+O)ES", "--problem", "F17", "--size", 2, "--budget", 300, "--runs", 1, "--format", "json"
    ).json()
    assert (one["value"], one["result"]) == (score["tests"][0]["values"][0], score["tests"][0]["runs"][0])
    assert (len(one["x"]), score["suite"], score["percent_ci95"]) == (4, "classic", None)


def test_table_gives_programs_the_45_places_unless_asked_for_all(cli, home):
    assert [row["rank"] for row in cli("table", "--format", "json").json()] == list(range(1, 46))
    assert len(cli("table", "--all", "--format", "json").json()) == len(catalogue())
    published = cli("table", "--published", "--format", "json").json()
    assert [published[6][key] for key in ("algorithm", "source", "score", "percent")] == [
        "AAm",
        "published",
        5.548,
        61.64,
    ]
    assert not home.exists()


def test_list_spells_names_as_their_authors_do(cli):
    algorithms = {each["name"]: each for each in cli("list", "--format", "json").json()}
    assert {"AAm-2", "(P+O)ES", "Micro-AIS", "GSA-2009"} < algorithms.keys()
    assert sum(each["stand_in"] for each in algorithms.values()) == 11
    assert {"Hilly", "F23"} < {each["name"] for each in cli("list", "problems", "--format", "json").json()}
    assert "classic-shifted" in cli("list", "suites").out


def test_regenerate_uses_its_own_seed_alone_and_keeps_other_rows(cli, tmp_path):
    options = ("--suite", "engineering", "--out", tmp_path, "--jobs", 1)
    cli("score", "DE", "--suite", "engineering", "--seed", 5, "--format", "json").json()
    for name in ("DE", "Random"):
        assert cli("regenerate", name, *options).status == 0
    (score,) = cli("score", "DE", "--suite", "engineering", "--format", "json").json()
    with (tmp_path / "engineering.csv").open(encoding="utf-8-sig") as file:
        rows = list(csv.DictReader(file))
    assert [(row["rank"], row["algorithm"]) for row in rows] == [("1", "DE"), ("", "Random")]
    assert float(rows[0]["percent"]) == pytest.approx(score["percent"], abs=1e-4)
    assert re.search(r"Runs a test: 10 .*Seed: 0\. Versions: arena .*numpy", (tmp_path / "engineering.md").read_text())


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ("score AAn", "did you mean"),
        ("score", "at least one algorithm"),
        ("score AAm:inhProb=1", "inhProbab"),
        ("score AAm:inhProbab=1.5", "from 0 to 1"),
        ("score AAm:inhProbab=nan", "from 0 to 1"),
        ("score AAm:popSize=2.5", "whole number"),
        ("score AAm:popSize", "NAME=VALUE"),
        ("score AAm:popSize=3,pop_size=4", "twice"),
        ("score AAm --problem Hily", "Hilly"),
        ("score AAm --suite classic --problem Hilly", "unknown problem of classic"),
        ("score AAm --suite stnd", "stand"),
        ("score AAm --size 0", "size"),
        ("score AAm --size 10001", "10,000"),
        ("score AAm:popSize=10000 --size 10000", "limit"),
        ("score TSm:sectorsPerCoord=10000", "500,000,000, past the limit of 100,000,000"),
        ("score NMm --size 4000", "simplex with 8,000 parameters"),
        ("score AAm --budget -1", "budget"),
        ("score AAm --budget 100000001", "100,000,000"),
        ("score AAm --budget 5 --iterations 5", "not both"),
        ("score AAm --runs 0", "runs"),
        ("score AAm --runs many", "--runs"),
        ("score AAm --seed -1", "seed"),
        ("score AAm --jobs 0", "jobs"),
        ("score AAm --format pdf", "--format"),
        ("run AAm F99", "unknown problem"),
        ("table --published --suite classic", "only the stand"),
        ("regenerate AAm --runs 3", "from 10"),
        ("scroe", "score"),
    ],
)
def test_bad_input_gets_one_line(cli, home, arguments, cause):
    assert cause in cli(*arguments.split()).refusal()
    assert not home.exists()


@pytest.mark.parametrize("command", COMMANDS)
def test_every_command_has_help(cli, command):
    assert f"arena {command}" in cli(command, "--help").out


@pytest.mark.parametrize("arguments", [["--help"], ["table"], ["list"]])
def test_quick_commands_import_nothing_heavy(cli_process, arguments):
    reply = cli_process(*arguments, env={"PYTHONPROFILEIMPORTTIME": "1"})
    imported = {line.rpartition("|")[2].strip() for line in reply.err.splitlines()}
    assert reply.status == 0
    assert "cyclopts" in imported
    assert not imported & {"numba", "scipy", "textual", "matplotlib"}


@pytest.mark.parametrize("arguments", [["table"], ["run", "AAm", "Hilly", "--budget", 100]])
def test_a_legacy_code_page_is_enough(cli_process, arguments):
    reply = cli_process(*arguments, env={"PYTHONIOENCODING": "cp1252"})
    assert (reply.status, "AAm" in reply.out) == (0, True)
    assert "\\u" not in reply.out


def test_a_reader_that_leaves_early_is_no_error():
    read, write = os.pipe()
    os.close(read)
    done = subprocess.run([sys.executable, "-m", "arena", "table"], stdout=write, stderr=subprocess.PIPE)
    os.close(write)
    assert (done.returncode, done.stderr) == (0, b"")


def test_the_first_job_says_that_it_compiles_and_the_next_does_not(cli_process, tmp_path):
    job = ("score", "Random", "--problem", "F1", "--size", 2, "--budget", 50, "--jobs", 2, "--no-save")
    first, second = (cli_process(*job, env={"ARENA_CACHE": str(tmp_path)}) for _ in range(2))
    assert (first.err.count("compiling"), second.err, first.out) == (1, "", second.out)
    assert any(tmp_path.rglob("*.code"))


def test_the_scripts_are_doors_to_the_same_commands(cli):
    def script(name, *arguments):
        return subprocess.check_output(
            [sys.executable, ROOT / "scripts" / name, *map(str, arguments)], encoding="utf-8"
        )

    assert script("score.py", "AAm", *SMALL, "--format", "csv") == cli("score", "AAm", *SMALL, "--format", "csv").out
    assert "arena regenerate" in script("regenerate_ratings.py", "--help")
