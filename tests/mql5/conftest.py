import pytest

from tests.mql5.programs import SOURCES, copy_of


@pytest.fixture
def swarm(tmp_path, monkeypatch):
    """A copy of the folder that has Climber.mqh, as the current one."""
    folder = copy_of(SOURCES, tmp_path / "MQL5") / "Include" / "Swarm"
    monkeypatch.chdir(folder)
    return folder
