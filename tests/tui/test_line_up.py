"""The list of algorithms, the form, and the sweep."""

import re
from dataclasses import replace
from pathlib import Path

import pytest

from arena.algorithms.lookup import available_algorithms
from arena.core import Parameter
from arena.core.parameters import show
from arena.tui.model.steps import stepped, swept_values
from arena.tui.play.picker import Picker
from arena.tui.play.titles import cut_titles
from tests.tui.driving import playing
from tests.tui.fixed_data import Climber, Scripted, record_of

MINE = "def solve(f, bounds, budget, rng):\n    pass\n"


def names(user):
    return [line[4:].split()[0] for line in user.line_up]


async def test_the_six_are_on_top_then_their_kin_then_the_rest_by_rating(real_catalogue):
    Path("zzz.py").write_text(MINE)
    async with playing(files=(Path("zzz.py"),)) as user:
        await user.sees("[x] zzz", "%")
        assert names(user)[:7] == ["zzz", "AA", "AAm", "AAm-2", "ASBO", "IAOA", "SSABA"]
        assert [line[:3] for line in user.line_up[:8]] == ["[x]"] * 7 + ["[ ]"]
        assert names(user)[7:11] == ["AA-paper", "AAm-inherit", "ANS", "CLA"]  # as published
        await user.press("space", "o")
        assert (user.line_up[0][:7], names(user)[9]) == ("[ ] zzz", "(P+O)ES")
        await user.press("/", *"prob")
        assert {"AAm", "AAm-2", "ACS"} <= set(names(user))
        await user.press("escape", "/", *"roulette")
        assert "AA" in names(user)


@pytest.mark.parametrize("width", [14, 20, 42])
def test_no_two_titles_read_alike_when_cut(width):
    titles = {algorithm.title for algorithm in available_algorithms().values()}
    cut = cut_titles(titles, width)
    assert len(set(cut.values())) == len(titles), sorted(cut.values())
    assert max(map(len, cut.values())) <= width


async def test_a_click_on_a_name_selects_it_and_one_on_its_box_ticks_it(six):
    async with playing() as user:
        await user.click_on("Drifter")
        assert user.app.screen.query_one(Picker).current.algorithm.name == "Drifter"
        await user.sees("6 ticked", "─ Drifter ─")
        await user.click_on("[ ] Drifter")
        await user.sees("7 ticked")
        assert names(user)[6:] == ["Drifter~", "Climber"]


async def test_stepping_a_value_makes_a_second_entrant_beside_the_stock_one(real_catalogue):
    async with playing() as user:
        await user.press("down", "x", "p", "left", "left")
        assert [each.label for each in user.playground.roster.picked] == ["AAm", "AAm:inhProbab=0.3"]
        await user.press("up", "right", "+", "down", "left")
        labels = ["AAm", "AAm:popSize=60,inhProbab=0.3", "AAm:popSize=60,inhProbab=0.2"]
        assert [each.label for each in user.playground.roster.picked] == labels
        await user.press("d")
        assert [each.label for each in user.playground.roster.picked] == labels[:2]


async def test_the_form_checks_as_you_type():
    async with playing() as user:
        await user.press("p")
        await user.sees("step, as a share")
        await user.press("7")
        await user.sees("sigma must be a number")
        await user.press("r")
        assert user.playground.race is None
        await user.press("backspace", "0")
        await user.sees("with no step")
        await user.press(".", "3")
        assert user.playground.roster.picked == [Climber(), Climber(sigma=0.3)]


@pytest.mark.parametrize(
    ("default", "low", "high", "values"),
    [
        (0.5, 0.0, 1.0, "0.1 0.2 0.3 0.4 0.5 0.6 0.7 0.8 0.9"),
        (0.9, 0.0, 1.0, "0.2 0.3 0.4 0.5 0.6 0.7 0.8 0.9 1"),
        (0.499, None, None, "0.1 0.2 0.3 0.4 0.499 0.5 0.6 0.7 0.8"),
        (30, 2, None, "2 10 20 30 40 50 60 70 80"),
        (1, 1, 3, "1 2 3"),
        (0.0, 0.0, 0.3, "0 0.01 0.02 0.03 0.04 0.05 0.06 0.07 0.08"),
        (False, None, None, "false true"),
    ],
)
def test_values_step_through_round_numbers_and_the_default(default, low, high, values):
    parameter = Parameter("p", "p", type(default), default, low, high, "")
    swept = swept_values(parameter, default)
    assert " ".join(map(show, swept)) == values
    assert [stepped(parameter, value, -1) for value in swept[1:]] == swept[:-1]


async def test_one_key_sweeps_a_parameter_and_the_best_value_joins_the_line_up(home):
    def peaked(task):
        record = record_of(task)
        return replace(record, result=record.result - 5 * abs(task.algorithm.sigma - 0.12))

    async with playing(executor=Scripted(record_of=peaked)) as user:
        await user.press("g")
        await user.sees("0.12 did best", "810 runs in", "default")
        dots = {line.index("●"): y for y, line in enumerate(user.screen.splitlines()) if "●" in line}
        assert min(dots, key=dots.get) == pytest.approx(user.line_with("0.06").index("0.12"), abs=2)
        assert re.search("┬|┴", user.screen)
        await user.press("enter")
        assert user.playground.roster.picked == [Climber(), Climber(sigma=0.12)]
    assert not (home / "store.sqlite3").exists()
