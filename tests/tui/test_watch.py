import multiprocessing

import numpy as np
import pytest

from arena.lab.stepping import SteppedRun
from arena.lab.task import Task, perform
from arena.problems.suites import SUITES
from arena.tui.watch.pane import Pane
from tests.tui.driving import playing
from tests.tui.fixed_data import Climber, Drifter


@pytest.mark.parametrize(
    ("suite", "problem", "size", "spots"),
    [
        ("stand", "Hilly", 5, 250),
        ("stand-disguised", "Hilly", 5, 50),
        ("classic", "F7", 3, 50),  # whose noise comes from the run's generator
        ("classic", "F1", 1, 50),
        ("engineering", SUITES["engineering"].problems[0].name, 1, 50),
    ],
)
def test_watching_does_not_change_the_result(suite, problem, size, spots):
    task = Task(Climber(), SUITES[suite].select([problem], [size])[0], 300, seed=3, number=0)
    run = SteppedRun(task)
    heights = run.landscape().heights
    frames = [run.advance(evaluations) for evaluations in range(50, 350, 50)]
    while not frames[-1].done:
        frames.append(run.advance(300))
    record = perform(task)
    assert (frames[-1].value, frames[-1].result) == (record.value, record.result)
    assert frames[-1].population.shape == (spots, 2)
    assert 0 <= np.nanmin(heights) < np.nanmax(heights) <= 1
    assert np.isnan(heights).any() == (suite == "engineering")


def test_the_summit_is_marked_where_the_map_is_highest():
    landscape = SteppedRun(Task(Climber(), SUITES["stand"].tests[0], 100, 0, 0)).landscape()
    row, column = np.unravel_index(landscape.heights.argmax(), landscape.heights.shape)
    assert np.array([column, row]) / len(landscape.heights) == pytest.approx(landscape.summit[0], abs=0.03)


async def test_two_runs_are_paused_stepped_sped_up_and_restarted():
    others = multiprocessing.active_children()
    async with playing() as user:
        await user.press("down", "space")
        await user.set_tests(budget=1000, seed=5)
        await user.press("w", "space")
        await user.sees(" 50/1,000", "paused", "◆", "● Climber", "■ Drifter", "seed 5")
        await user.press(".")
        await user.sees("100/1,000", "paused")
        await user.press("+", "+", "+", "-", "space")
        await user.sees("1,000/1,000", "ended")
        for pane, algorithm in zip(user.app.screen.query(Pane), (Climber(), Drifter()), strict=True):
            assert pane.frame.value == perform(Task(algorithm, SUITES["stand"].tests[0], 1000, 5, 0)).value
        await user.press("space", "r")
        await user.sees(" 50/1,000", "paused")
        await user.press("b")
        await user.sees("no rival")
        await user.press("home", "enter")
        await user.until(lambda: "Drifter" not in user.screen)
    assert multiprocessing.active_children() == others
