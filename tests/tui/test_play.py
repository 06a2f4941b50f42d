import re
import shlex
import shutil
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest

from arena.formats.naming import name_in_words
from arena.lab.executor import InProcess
from arena.lab.protocol import Protocol
from arena.lab.store import Store
from arena.problems.suites import STAND, SUITES
from tests.suites import AT_HAND
from tests.tui.driving import playing
from tests.tui.fixed_data import Climber, Drifter, Scripted, record_of


async def test_a_newcomer_races_two_algorithms_and_finds_them_in_the_table():
    async with playing() as user:
        await user.press("/", "d", "r", "enter")
        await user.race()
        await user.sees("Climber wins", "ahead of Drifter", "180 runs in", "Knocked out: MA, SFL")
        assert f"seed {user.playground.race.seed}" in user.screen
        await user.press("3")
        await user.sees("▶", "Knocked out: MA, SFL")
        assert "Climber" in user.line_with("▶")
        await user.press("end")
        await user.sees("── knocked out")
        assert "MA" in user.screen.split("── knocked out")[1]


async def test_the_copied_command_gives_the_race_again(real_catalogue, cli):
    async with playing(executor=InProcess()) as user:
        await user.press("down", "x")
        await user.set_tests(sizes=2, runs=2, budget=200)
        await user.race()
        await user.press("c")
        command, (score,) = shlex.split(user.app.clipboard), user.playground.race.scores
        await user.sees("Not rated")
    assert command[:3] == ["arena", "score", "AAm"]
    (again,) = cli(*command[1:], "--no-save", "--jobs", 1, "--format", "json").json()
    assert [test["runs"] for test in again["tests"]] == [test.runs for test in score.tests]


async def test_each_race_draws_a_new_seed_unless_one_is_given():
    async with playing() as user:
        await user.set_tests(runs=1)
        seeds = set()
        for _ in range(3):
            await user.race()
            seeds.add(user.playground.race.seed)
        await user.set_tests(seed=7)
        await user.race()
        assert len(seeds) > 1
        assert {task.seed for task in user.playground.race.outcome.records} == {7}


async def test_choices_are_remembered():
    async with playing() as user:
        await user.press("p", "up", "2", "5", "enter", "ctrl+t")
        await user.set_tests("classic", sizes="3 4", runs=2)
        await user.race()
        assert user.playground.race.algorithms == (Climber(), Climber(pop_size=25))
    async with playing() as user:
        assert user.playground.roster.picked == [Climber(), Climber(pop_size=25)]
        await user.sees("● classic", "46 tests × 2 runs")
        assert not user.app.current_theme.dark


async def test_the_choices_of_release_7981100_open_whole(home, real_catalogue):
    home.mkdir()
    shutil.copy(Path(__file__).parents[1] / "data" / "playground_7981100.json", home / "playground.json")
    for _ in range(2):  # and again after they have been written anew
        async with playing() as user:
            playground = user.playground
            assert [each.label for each in playground.roster.picked] == ["AAm", "AAm:inhProbab=0.3", "DE:popSize=20"]
            assert playground.protocol == Protocol(SUITES["classic"], 3, 2000, ("F1", "F9"), (5, 25))
            assert not user.app.current_theme.dark
            await user.sees("the rest, by rating")


async def test_a_preset_says_how_long_it_takes_and_whether_it_is_rated(monkeypatch):
    monkeypatch.setattr("arena.tui.model.pace.seconds_a_draw", lambda: 1e-6)
    slow = Scripted(record_of=lambda task: replace(record_of(task), seconds=20.0))
    async with playing(executor=slow, workers=2) as user:
        assert re.search(r"○ Quick look +\d+ s +not rated", user.screen)
        assert re.search(r"● Full protocol +\d+ (s|min) +enters table", user.screen)
        await user.click_on("Quick look")
        await user.race()
        await user.sees("18 runs in", "this race is not rated")
        await user.press("n")
        assert re.search(r"● Full protocol +15 min", user.screen)  # 90 runs of 20 s, two at a time
        await user.press("n")
        await user.sees("● F1–F23", "69 tests × 10 runs")


@pytest.mark.parametrize("text", ["{", '{"theme": "gone", "entrants": [1, {"name": "gone"}], "tests": {"suite": []}}'])
async def test_damaged_choices_are_passed_over(home, text):
    home.mkdir()
    (home / "playground.json").write_text(text)
    async with playing() as user:
        assert (user.playground.roster.picked, user.playground.protocol.suite) == ([Climber()], STAND)


async def test_keys_answer_in_mid_job_and_stop_keeps_what_has_finished():
    async with playing(executor=Scripted(pause_after=4)) as user:
        await user.press("r")
        await user.sees("compiling code")
        live = user.playground.race.standings[Climber()].lanes[4]
        await user.until(lambda: np.isfinite(live.curve).sum() == 50)
        await user.press("r")
        await user.sees("A job is under way")
        await user.press("s")
        await user.until(lambda: not user.playground.busy)
        assert user.playground.race.summary.startswith("stopped at 4/90 runs")
    with Store() as store:
        ((_, samples),) = store.samples(STAND.tests, STAND.budget)
    assert sum(map(len, samples.values())) == 4


async def test_bad_tests_are_refused_with_their_cause(monkeypatch):
    monkeypatch.setattr("arena.core.extras.find_spec", lambda name: None)
    async with playing() as user:
        await user.set_tests(sizes=0)
        await user.sees("a size must be a whole number")
        await user.press("a")
        await user.sees("tick at least one problem")
        await user.press(*["down"] * list(SUITES).index("bbob"), "enter")
        await user.sees("needs the ioh extra")
        await user.press("escape")
        assert user.playground.protocol.tests == STAND.tests


async def test_every_suite_can_be_picked():
    async with playing() as user:
        await user.press("t")
        for suite in AT_HAND.values():
            await user.sees(f"{len(suite.tests)} tests", "It enters the table", f"[x] {suite.problems[0].name} ")
            await user.press("down")


async def test_flat_nan_and_infinite_curves_draw():
    def odd(task):
        record = record_of(task)
        value = (np.nan, np.inf, -np.inf, 0.0, 1e308, 5.0)[STAND.tests.index(task.test) % 6]
        trace = np.full(len(record.trace), value if isinstance(task.algorithm, Drifter) or task.number else -value)
        return replace(record, value=value, trace=trace, curve=trace)

    async with playing(executor=Scripted(record_of=odd)) as user:
        await user.press("down", "space")
        await user.set_tests(runs=2)
        await user.race()
        await user.press("v")
        await user.sees("none", "-inf")
        await user.press("4")
        for test in STAND.tests[:6]:
            await user.sees(f"{name_in_words(test)}: best value")
            await user.press("l", "down")


async def test_one_infeasible_run_is_counted_and_hides_neither_the_value_nor_the_lead():
    def one_infeasible(task):
        fails = task.number == 0 and task.test.problem == "Spring" and not isinstance(task.algorithm, Drifter)
        return replace(
            record_of(task), **({"result": 0.0, "value": 1.0, "feasible": False} if fails else {"value": 42.5})
        )

    async with playing(size=(120, 40), executor=Scripted(record_of=one_infeasible)) as user:
        await user.press("down", "space")
        await user.set_tests("engineering")
        await user.race()
        await user.sees("Climber wins", "Runs with no feasible point: Climber 1 of 40.")
        assert user.screen.count("42.5") == 9  # in each cell, and in the words for that under the cursor
        race = user.playground.race
        assert [race.leader(column).algorithm for column in range(4)] == [Climber()] * 4


async def test_a_damaged_store_is_named_and_left_alone(home):
    home.mkdir()
    (home / "store.sqlite3").write_text("not a store")
    async with playing() as user:
        await user.race()
        assert "is damaged" in user.playground.race.error
        await user.sees("damaged")
    assert (home / "store.sqlite3").read_text() == "not a store"
