import codecs
import errno
import io
import os
import subprocess
import sys
from contextlib import redirect_stdout
from pathlib import Path

import pytest

from arena.cli import streams
from arena.cli.app import dispatch

ARENA = [sys.executable, "-m", "arena"]
LOG = Path(__file__).parent.parent / "data" / "logs" / "printed.txt"


@pytest.fixture
def closed_pipe():
    read, write = os.pipe()
    os.close(read)
    yield write
    os.close(write)


@pytest.mark.parametrize("arguments", [["--help"], ["list", "--format", "json"], ["new", "Mine"]])
def test_a_closed_pipe_is_no_error(arguments, closed_pipe, tmp_path):
    arguments = [tmp_path / each if each == "Mine" else each for each in arguments]
    done = subprocess.run([*ARENA, *arguments], stdout=closed_pipe, stderr=subprocess.PIPE)
    assert (done.returncode, done.stderr) == (0, b"")


def test_a_closed_pipe_does_not_change_the_status_of_bad_input(closed_pipe):
    assert subprocess.call([*ARENA, "tabel"], stdout=closed_pipe, stderr=closed_pipe) == 2


def test_a_closed_pipe_as_windows_reports_it(closed_pipe):
    class Windows(io.FileIO):
        def write(self, content):
            raise OSError(errno.EINVAL, "Invalid argument")

    class Outlet(streams._Outlet, Windows):
        pass

    assert Outlet(closed_pipe, "w", closefd=False).write(b"abc") == 3


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux has /dev/full")
def test_a_full_disk_is_one_line():
    with Path("/dev/full").open("wb") as full:
        done = subprocess.run([*ARENA, "list"], stdout=full, stderr=subprocess.PIPE)
    assert (done.returncode, done.stderr) == (1, b"arena: [Errno 28] No space left on device\n")


@pytest.fixture
def foreign_name(cli, tmp_path):
    results = LOG.read_text(encoding="utf-8").partition("\n")[2]
    (tmp_path / "a.log").write_text(f"Рой群|Swarm|50.0|\n{results}", encoding="utf-8")
    assert cli("import", tmp_path / "a.log").status == 0


def test_piped_output_is_utf_8_with_no_mark_whatever_the_code_page(cli_process, foreign_name):
    legacy = {"PYTHONIOENCODING": "cp1252"}
    for format in ("table", "csv"):
        printed = cli_process("table", "--all", "--format", format, env=legacy).out
        assert "Рой群" in printed
        assert not {"\ufeff", "\r"} & set(printed)
    assert "Рой群" in cli_process("Рой群", env=legacy).refusal()


@pytest.mark.parametrize(
    ("command", "marks"),
    [("table --all --format csv", 1), ("table --all --format json", 0), ("list suites --format csv", 0)],
)
def test_a_csv_sent_to_a_file_starts_with_a_mark_if_excel_needs_one(foreign_name, tmp_path, command, marks):
    path = tmp_path / "out"
    for _ in range(2):
        with path.open("a", encoding="cp1252") as file, redirect_stdout(file):
            assert dispatch(command.split()) == 0
    assert path.read_bytes().count(codecs.BOM_UTF8) == path.read_bytes().startswith(codecs.BOM_UTF8) == marks
