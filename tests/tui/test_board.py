"""The board, its skyline, and the links from it."""

import json
import re
from dataclasses import replace

import pytest

from arena.lab.protocol import Protocol
from arena.lab.store import Store
from arena.problems.suites import STAND
from arena.tui.model.race import Race
from arena.tui.play.board_layout import lay_out
from arena.tui.play.board_painter import BoardPainter, Cursor
from arena.tui.setup import FirstRace
from arena.tui.themes import Palette
from arena.tui.watch.pane import Pane
from tests.suites import AT_HAND
from tests.tui.driving import playing
from tests.tui.fixed_data import SIX, Climber, Scripted, StillProcess, made_up_table, record_of

BEST_FIRST = ["AAm-2", "AAm", "SSABA", "ASBO", "AA", "IAOA"]


async def test_one_key_races_the_six_and_every_cell_is_in_view_at_80_by_24(six):
    executor = Scripted()
    async with playing(executor=executor, save=False) as user:
        await user.race()
        await user.sees("AAm-2 wins, but 0.3 points over AAm may be chance.", "540 runs in")
        assert user.ranking == BEST_FIRST
        shown = re.findall(r"\b0\.\d{3}\b", user.screen.split("AAm-2 on Hilly")[0])
        scores = {score.algorithm.name: score for score in user.playground.race.scores}
        assert shown == [f"{test.result:.3f}" for name in BEST_FIRST for test in scores[name].tests]
        assert len(re.findall("[▁-█]{5} ", user.screen.split("AAm-2 on Hilly")[0])) == 54
        assert user.footer == "r Race ⏎ Open w Watch e Export h History esc Line-up z Zoom ? Help q Quit"
    assert [task.number for task in executor.tasks[:55]] == [0] * 54 + [1]


async def test_the_marks_move_along_the_skyline_and_the_fallen_are_named(monkeypatch):
    monkeypatch.setattr("arena.tui.model.ratings.table_with", made_up_table)

    def mark_and_line():
        sky = user.screen.split("Climber on Hilly")[1].splitlines()
        return next(line.index("●") for line in sky if "●" in line), user.line_with("45┃").index("┃")

    executor = Scripted(pause_after=1)
    async with playing(executor=executor, save=False) as user:
        await user.press("r")
        await user.sees("compiling", "in one run", "45┃")
        mark, line = mark_and_line()
        assert mark > line
        assert "Knocked out" not in user.screen
        assert "out" not in user.line_with("● Climber")
        await user.press("s")
        await user.sees("stopped at")
        executor.pause_after = 9
        await user.press("r")
        await user.sees("compiling", "Knocked out: Row45")
        percent = user.playground.race.ranking[0].percent
        place = 76 - int(percent)
        assert f"{percent:.1f}  {place}th" in user.screen
        assert mark_and_line()[0] in range(7 + place - 1, 7 + place + 4)
        await user.press("s")
        await user.sees("stopped at", "this race is not rated")


async def test_a_long_suite_is_a_heat_grid_over_the_chosen_problem_with_the_moved_score(six):
    async with playing(save=False) as user:
        await user.set_tests("classic", runs=1)
        await user.race()
        await user.sees("F1 sphere", "moved")
        grid = user.screen.split("F1 sphere")[0]
        assert [len(re.findall("[▁-█]", line)) for line in grid.splitlines()[3:9]] == [23] * 6
        ssaba = user.playground.race.standings[SIX["SSABA"]]
        assert ssaba.moved_percent == pytest.approx(0.6 * ssaba.percent)
        assert f"↓{ssaba.moved_percent:.1f}" in user.line_with("SSABA")
        assert "↓" not in user.line_with("AAm-2")
        await user.press(*["right"] * 8)
        await user.sees("F9 Rastrigin")
        assert len(re.findall(r"[▁-█]{9} \d", user.screen.split("F9 Rastrigin")[1])) == 18
        await user.press("enter")
        await user.sees("F9, 5 parameters: best value")


async def test_twenty_entrants_get_a_line_each_and_scroll():
    crowd = tuple(Climber(pop_size=size) for size in range(10, 30))
    async with playing(save=False, first_race=FirstRace(crowd, Protocol.of(STAND, runs=1), seed=4)) as user:
        await user.sees("180 runs in", "seed 4", "=10", "↓ 7 more")
        assert "=29" not in user.screen
        await user.press("pagedown", "pagedown")
        await user.sees("=29", "↑ 7 more")


@pytest.mark.parametrize("suite", AT_HAND.values(), ids=AT_HAND)
def test_no_board_is_wider_or_taller_than_its_room(suite):
    for count in (1, 6, 20):
        race = Race([Climber(sigma=0.123456 + number / 100) for number in range(count)], Protocol.of(suite, runs=1))
        for standing in race.standings.values():
            for lane, task in zip(standing.lanes, race.protocol.tasks([standing.algorithm]), strict=True):
                lane.finish(replace(record_of(task), value=-1.23456789e-300))
        for width, height, raw in [(80, 16, False), (80, 16, True), (120, 22, False), (154, 47, True)]:
            painter = BoardPainter(race, Palette(True, None), Cursor(race.ranking[-1], len(race.tests) - 1), None, raw)
            painter.paint(lay_out(race, width, height, with_places=False), width)
            assert len(painter.page) <= height
            assert max(sum(segment.cell_length for segment in line) for line in painter.page.lines) <= width


async def test_a_cell_opens_in_compare_and_in_watch_and_rating_opens_on_the_winner(six, monkeypatch):
    monkeypatch.setattr("arena.tui.watch.pane.SteppingProcess", StillProcess)
    async with playing(save=False) as user:
        await user.press("3")
        await user.sees("ANS")
        await user.press("1")
        await user.set_tests("stand-disguised")
        await user.race()
        await user.press("down", "down", "right", "right", "right", "right", "enter")
        await user.sees("Forest, size 25 (50 parameters): best value")
        await user.press("escape", "right", "w")
        await user.sees("Forest, size 500", "ended")
        assert [str(pane.border_title) for pane in user.app.screen.query(Pane)] == ["★ SSABA", "▲ AAm-2"]
        await user.press("3")
        await user.sees("stand-disguised", "AAm-2 · ")
        await user.press("1")
        await user.click_on(f"{user.playground.race.ranking[-1].lanes[2].result:.3f}", times=2)
        await user.sees("Hilly, size 500 (1000 parameters): best value")


async def test_earlier_races_are_listed_and_opened_after_a_restart_without_a_run(home):
    async with playing() as user:
        await user.press("p", "left")
        await user.set_tests(runs=2, seed=11)
        await user.race()
        board = user.screen.splitlines()[1:15]
        await user.press("x")
        await user.set_tests("classic", sizes=2, runs=1, seed=12)
        await user.race()
    saved = json.loads((home / "races.json").read_text())
    (home / "races.json").write_text(json.dumps({"races": [7, {"ended": "never"}, *saved["races"]]}))
    executor = Scripted()
    async with playing(executor=executor) as user:
        await user.press("h")
        await user.sees("seed 11", "over Climber:sigma=0.09")
        assert user.screen.index("seed 12") < user.screen.index("seed 11")
        await user.press("down", "enter")
        await user.sees("36 runs from the store", "stand · seed 11", "45┃")
        assert user.screen.splitlines()[1:15] == board
        assert user.playground.roster.picked == [Climber(), Climber(sigma=0.09)]
        with Store() as store:
            store.remove_entries([entry.key for entry in store.entries()])
        await user.press("h", "enter")
        await user.sees("The runs of Climber were removed")
    assert executor.tasks == []


async def test_a_tab_is_laid_out_afresh_after_a_resize_on_another():
    async with playing(save=False) as user:
        await user.race()
        await user.press("3")
        await user.pilot.resize_terminal(200, 60)
        await user.press("1")
        await user.sees("╭─ Line-up", "Megacity", "45┃")
        await user.press("z")
        assert "╭─ Line-up" not in user.screen
        await user.press("z", "z", "3")
        await user.sees("ranks: the places")
        await user.press("1")
        await user.pilot.resize_terminal(80, 24)
        await user.press("3")
        await user.until(lambda: "ranks: the places" not in user.screen and "Quit" in user.screen)


async def test_a_variant_keeps_its_value_in_view_at_80_columns(real_catalogue):
    async with playing(save=False) as user:
        await user.press("down", "x", "p", "left", "left")
        await user.race()
        await user.sees("inhPr…0.3")
