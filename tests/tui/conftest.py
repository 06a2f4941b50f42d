import asyncio
import inspect

import pytest

from arena.algorithms.lookup import available_algorithms
from arena.lab.spawning import prepare_spawning
from tests.tui.fixed_data import SIX, Climber, Drifter


@pytest.hookimpl(tryfirst=True)
def pytest_pyfunc_call(pyfuncitem):
    if not inspect.iscoroutinefunction(test := pyfuncitem.obj):
        return None
    prepare_spawning()  # as `launch` does
    asyncio.run(test(**{name: pyfuncitem.funcargs[name] for name in inspect.signature(test).parameters}))
    return True


@pytest.fixture(autouse=True)
def fixed_world(tmp_path, monkeypatch):
    """Two algorithms, and no shipped runs: the stand's table starts as the published one."""
    monkeypatch.setattr("arena.tui.model.roster.available_algorithms", lambda: {"a": Climber(), "b": Drifter()})
    monkeypatch.setattr("arena.rating.table.shipped_folder", lambda: tmp_path / "no ratings")
    monkeypatch.setattr("textual.constants.TEXTUAL_ANIMATIONS", "none")
    monkeypatch.delenv("NO_COLOR", raising=False)
    monkeypatch.setattr("textual.constants.COLOR_SYSTEM", "truecolor")  # whatever the terminal that runs the tests
    monkeypatch.chdir(tmp_path)


@pytest.fixture
def six(fixed_world, monkeypatch):
    """The main race's names are on offer too."""
    offered = SIX | {"a": Climber(), "b": Drifter()}
    monkeypatch.setattr("arena.tui.model.roster.available_algorithms", lambda: offered)


@pytest.fixture
def real_catalogue(fixed_world, monkeypatch):
    monkeypatch.setattr("arena.tui.model.roster.available_algorithms", available_algorithms)
