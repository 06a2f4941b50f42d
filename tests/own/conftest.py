import sys
from textwrap import dedent

import pytest


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    """The user's own folder, which is the current one."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(sys, "path", list(sys.path))
    return tmp_path


@pytest.fixture
def write(folder):
    def call(name, text):
        path = folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(dedent(text).lstrip("\n"), encoding="utf-8")
        return path

    return call
