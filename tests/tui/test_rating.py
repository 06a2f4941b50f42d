import csv
from pathlib import Path

import pytest

from arena.formats.table_sheet import table_sheet
from arena.lab.plan import plan
from arena.lab.store import Imported, Store
from arena.problems.suites import STAND
from arena.rating.scores import scores_of
from arena.rating.table import current_table, table_with
from arena.tui.rating.sheet_layout import VIEWS, lay_out
from arena.tui.rating.table_view import TableView
from arena.tui.themes import Palette
from tests.suites import AT_HAND
from tests.tui.driving import playing
from tests.tui.fixed_data import Climber, record_of


def row_under_cursor(user):
    return user.app.screen.query_one(TableView).current


async def test_sorting_by_key_and_by_mouse_and_filtering():
    rows = current_table().rows
    async with playing() as user:
        await user.press("3")
        await user.sees("ANS", "score", "parameters  10/50/1000")
        await user.press("right", "right")
        assert row_under_cursor(user).results[0] == max(row.results[0] for row in rows)
        await user.press("o")
        assert row_under_cursor(user).results[0] == min(row.results[0] for row in rows)
        await user.pilot.click("#heading", offset=(6, 1))
        assert row_under_cursor(user).algorithm == "(P+O)ES"
        await user.press("/", *"whale")
        await user.sees("WOAm")
        assert "ANS" not in user.screen
        await user.press("z")
        await user.sees("No row matches")


async def test_intervals_the_disguise_an_entry_and_the_other_tables():
    async with playing() as user:
        await user.race()
        await user.set_tests("stand-disguised")
        await user.race()
        await user.press("3")
        await user.sees("stand-disguised", "▶1 Climber")
        await user.press("t", "up", "enter", "v")
        await user.sees("interval", "ranks", "disguised")
        row = current_table().find("Climber")
        await user.sees("{:.1f}-{:.1f}".format(*row.interval), f"{row.cross_check.percent:.2f}")
        await user.press("/", "c", "l", "i", "m", "b", "enter", "enter")
        await user.sees("Gaussian steps", "Source: a textbook", "sigma", "the runs")
        await user.press("escape", "v")
        await user.sees("histogram", "███")
        await user.press("p")
        await user.sees("as published")
        assert "No row matches" in user.screen


async def test_an_own_row_stays_plain_text_and_can_be_removed():
    name = "[b]<i>=Ёж[/"
    with Store() as store:
        store.add_import(Imported("stand", name, "[red]1", (0.9,) * 9, title="[/x] \x1b[2J"))
    async with playing() as user:
        await user.press("3")
        await user.sees(f"{name} · [/x]  [2J · imported")
        await user.press("enter")
        await user.sees(f"{name}: [/x]", "[red]1")
        await user.press("escape", "down", "x")
        assert "Remove" not in user.screen
        await user.press("up", "x", "n")
        assert current_table().find(name)
        await user.press("x", "y")
        await user.until(lambda: name not in user.screen and "ANS" in user.screen)
    assert current_table(STAND).find(name) is None


async def test_export_writes_a_file_and_asks_before_replacing_one():
    Path("stand-table.csv").write_text("mine")
    async with playing() as user:
        await user.press("3", "e", "enter")
        await user.sees("Wrote")
        assert "<table" in Path("stand-table.html").read_text(encoding="utf-8")
        await user.press("e", "down", "enter")
        await user.sees("stand-table.csv exists")
        assert Path("stand-table.csv").read_text() == "mine"
        await user.press("enter")
        await user.until(lambda: "Export the table" not in user.screen)
        with Path("stand-table.csv").open(encoding="utf-8") as file:
            assert len(list(csv.DictReader(file))) == 45
        await user.press("e")
        user.app.screen.query_one("Input").value = "stand-table.csv/inside.html"
        await user.press("enter")
        await user.sees("can't write")


@pytest.mark.parametrize("suite", AT_HAND.values(), ids=AT_HAND)
def test_every_suites_table_fits_a_narrow_window_with_results_for_each_block(suite):
    tasks = plan([Climber(sigma=0.123456789)], suite.tests, runs=suite.runs, budget=suite.budget)
    table = table_with(suite, scores_of({task: record_of(task) for task in tasks}, suite))
    sheet = table_sheet(table, table.rows)
    grids = {view: lay_out(sheet, view, 79) for view in VIEWS}
    assert max(grid.line(0, 50, Palette(True, None), False).cell_len for grid in grids.values()) <= 79
    groups = {sheet.columns[index].group for index in grids["results"].widths}
    assert groups == {column.group for column in sheet.columns}
    assert "95%" in grids["intervals"].heading(0).plain
