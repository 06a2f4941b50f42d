import codecs
import errno
import os
import sys
from pathlib import Path

import pytest

from arena.core import InputError, RunError
from arena.formats.files import prepare_folder, write_together


def contents(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir()}


@pytest.fixture
def open_in_excel(monkeypatch):
    """Holds a file open. Only Windows then refuses to replace it, so elsewhere that is imitated."""
    held, replace = {}, os.replace

    def refuse(source, target):
        if Path(target) in held:
            raise PermissionError(errno.EACCES, "Access is denied")
        replace(source, target)

    if sys.platform != "win32":
        monkeypatch.setattr(os, "replace", refuse)
    yield lambda path: held.update({path: path.open("rb")})
    for file in held.values():
        file.close()


@pytest.mark.parametrize("held", ["a.md", "c.csv", "d.html"])
def test_a_file_in_use_leaves_every_file_as_it_was(tmp_path, open_in_excel, held):
    write_together({tmp_path / name: f"old {name}" for name in ("a.md", "c.csv", "d.html")})
    before = contents(tmp_path)
    open_in_excel(tmp_path / held)
    with pytest.raises(RunError, match=f"{held}.*close it"):
        write_together({tmp_path / name: "new" for name in ("a.md", "b.svg", "c.csv", "d.html")})
    assert contents(tmp_path) == before


def test_regenerate_changes_nothing_while_its_csv_is_open(cli, tmp_path, open_in_excel):
    out = tmp_path / "out"
    out.mkdir()
    (out / "engineering.csv").write_bytes(b"old")
    open_in_excel(out / "engineering.csv")
    reply = cli("regenerate", "Random", "--suite", "engineering", "--runs", 10, "--jobs", 1, "--out", out)
    assert (reply.status, "engineering.csv" in reply.err) == (1, True)
    assert {path.name: path.read_bytes() for path in out.rglob("*") if path.is_file()} == {"engineering.csv": b"old"}


def test_a_folder_in_the_way_leaves_every_file_as_it_was(tmp_path):
    (tmp_path / "a").write_bytes(b"old")
    (tmp_path / "b").mkdir()
    with pytest.raises(RunError, match="can't write"):
        write_together({tmp_path / "a": "new", tmp_path / "b": "new"})
    assert (tmp_path / "a").read_bytes() == b"old"
    assert sorted(path.name for path in tmp_path.iterdir()) == ["a", "b"]


def test_only_a_csv_file_gets_a_byte_order_mark(tmp_path):
    for _ in range(2):
        write_together({tmp_path / "a.CSV": "Рой\n", tmp_path / "b.json": "Рой\n", tmp_path / "c.gif": b"\xff"})
    text = "Рой\n".encode()
    assert contents(tmp_path) == {"a.CSV": codecs.BOM_UTF8 + text, "b.json": text, "c.gif": b"\xff"}


def test_a_folder_that_cannot_be_written_is_refused_at_the_first_try(tmp_path, monkeypatch):
    """As on Windows, where `os.access` says that any folder can be written."""
    tries = []

    def refuse(path, *arguments):
        tries.append(path)
        assert len(tries) == 1
        raise PermissionError(errno.EACCES, "Permission denied")

    prepare_folder(tmp_path / "new")
    assert contents(tmp_path / "new") == {}
    with monkeypatch.context() as patch:
        patch.setattr(os, "open", refuse)
        with pytest.raises(InputError, match="Permission denied"):
            prepare_folder(tmp_path)
