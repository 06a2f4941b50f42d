import re
import shlex
from pathlib import Path

import pytest

from arena.cli.objective_options import ObjectiveOptions
from arena.cli.playground import PlaygroundOptions
from arena.lab.executor import InProcess
from tests.tui.driving import playing

OWN = """\
from dataclasses import dataclass
import arena

@dataclass(frozen=True)
class Mine(arena.Algorithm):
    name = "[b]Mine"
    tries: int = arena.param(10, low=1, help="[/oops]")

    def search(self, space, budget, rng):
        while True:
            yield space.sample(rng, self.tries // 0)
"""


async def test_an_error_shows_the_users_line_the_others_go_on_and_reload_mends_it():
    file = Path("my.py")
    file.write_text(OWN)
    async with playing((120, 36), InProcess(), files=(file,)) as user:
        await user.sees("[x] [b]Mine", "tries 10")
        await user.press("p")
        await user.sees("[/oops]")
        await user.press("4")
        await user.sees("[x] [b]Mine:tries=4", "[x] [b]Mine ")
        await user.press("escape", "x", "/", *"climber", "enter")
        await user.set_tests(sizes=1, runs=1, budget=100)
        await user.race()
        await user.sees("ZeroDivisionError", "line 11", "self.tries // 0")
        assert [score.algorithm.name for score in user.playground.race.scores] == ["Climber"]

        file.write_text(OWN.replace("// 0)", "//)"))
        await user.press("l")
        await user.sees("Your file did not load", "line 11")
        file.write_text(OWN.replace(" // 0", ""))
        broken = user.playground.roster.picked
        await user.press("escape")
        await user.sees("l Reload")
        await user.press("l")
        await user.until(lambda: user.playground.roster.picked != broken)
        await user.race()
        assert [score.algorithm.label for score in user.playground.race.scores] == ["[b]Mine:tries=4", "Climber"]
        await user.press("4")
        await user.sees("● [b]Mine:tries=4")
        await user.press("5")
        await user.sees("Ticked in Play: [b]Mine:tries=4")


async def test_algorithms_race_on_a_users_objective(cli, home, monkeypatch):
    monkeypatch.setattr("arena.tui.model.roster.available_algorithms", _two_of_the_catalogue)
    Path("bowl.py").write_text("def bowl(fast, exit):\n    return abs(fast - 12) + (exit != 'fixed') + 7.5\n")
    own = ObjectiveOptions(param=["fast=10:14:1", "exit=trailing,fixed"])
    objective = PlaygroundOptions(objective="bowl.py:bowl", own=own).setup().objective
    async with playing(executor=InProcess(), objective=objective) as user:
        await user.press("down", "space")
        await user.set_tests(budget=200, runs=2)
        await user.race()
        await user.sees("best point", "4 runs in")
        for name in ("AAm", "Random"):
            assert re.search(r"7\.5 +7\.5 +fast=12 exit=fixed", user.line_with(name))
        await user.press("e", "down", "enter")
        await user.sees("Wrote")
        await user.set_tests(budget=3, runs=5, seed=1)
        await user.race()
        race, command = user.playground.race, shlex.split(user.playground.command)
        await user.press("4")
        await user.sees("lower is better", "median")
    assert not (home / "store.sqlite3").exists()
    printed = cli(*command[1:], "--jobs", 1, "--format", "json").json()
    assert [(each["label"], each["mean"]) for each in printed] == [
        (each.label, each.lanes[0].value) for each in race.ranking
    ]


def _two_of_the_catalogue():
    from arena.algorithms.lookup import find_algorithm

    return {name: find_algorithm(name) for name in ("AAm", "Random")}


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["--load", "missing.py"], "there is no file missing.py"),
        (["--bounds", "-1:1"], "--bounds goes with --objective"),
        (["--objective", "f.py:f"], "--bounds"),
        (["--jobs", "0"], "the number of jobs"),
        (["play", "AAm", "nobody"], "nobody"),
        (["play", "AAm", "--runs", "0"], "the number of runs"),
        (["play", "AAm:popSize=10000", "--size", "5000"], "past the limit"),
        ([], "needs a terminal"),
    ],
)
def test_bad_options_are_refused_before_the_screen_is_taken(cli, arguments, cause):
    assert cause in cli(*arguments).refusal()


async def test_play_starts_its_race_at_once_and_tells_namesakes_apart(cli, monkeypatch):
    setups = []
    monkeypatch.setattr("arena.cli.play_command.open_playground", lambda setup, options: setups.append(setup))
    for name in ("a", "b"):
        Path(f"{name}.py").write_text(OWN.replace(" // 0", "").replace("[b]Mine", "Mine") + f"# {name}")
    cli("play")
    cli(
        "play",
        "a.py",
        "b.py:Mine:tries=5",
        "--load",
        "a.py",
        "--problem",
        "F9",
        "--size",
        2,
        "--iterations",
        3,
        "--seed",
        8,
    )
    plain, racing = setups
    assert plain.first_race is None
    async with playing((120, 30), InProcess(), files=racing.files, first_race=racing.first_race) as user:
        await user.sees("runs in", "seed 8")
        assert sorted(user.ranking) == ["Mine@a", "Mine@b:tries=5"]
        assert {(task.test.problem, task.budget) for task in user.playground.race.outcome.records} == {("F9", 4)}
        assert len([each for each in user.playground.roster.entrants if each.file]) == 3
