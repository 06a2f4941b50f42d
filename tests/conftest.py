import io
import json
import os
import signal
import subprocess
import sys
from contextlib import redirect_stderr, redirect_stdout
from dataclasses import dataclass

import pytest
from hypothesis import settings

from arena.cli.app import dispatch

os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
# A shell starts a background job with Ctrl-C ignored, and the commands under test would inherit that.
signal.signal(signal.SIGINT, signal.default_int_handler)
settings.register_profile("quick", max_examples=60, deadline=None, derandomize=True, database=None)
settings.load_profile("quick")


@pytest.fixture(autouse=True)
def home(tmp_path, monkeypatch):
    """Every test has a store of its own."""
    monkeypatch.setenv("ARENA_HOME", str(tmp_path / "home"))
    monkeypatch.delenv("FORCE_COLOR", raising=False)
    return tmp_path / "home"


@dataclass
class Reply:
    status: int
    out: str
    err: str

    def json(self):
        assert self.status == 0, self.err
        return json.loads(self.out, parse_constant=pytest.fail)

    def refusal(self):
        """The one line with which bad input was turned down."""
        assert (self.status, self.out) == (2, ""), self.err
        (line,) = self.err.splitlines()
        return line


@pytest.fixture
def cli():
    """The command line, in this process; its workers are real."""

    def call(*arguments):
        out, err = (io.TextIOWrapper(io.BytesIO(), encoding="utf-8", write_through=True) for _ in range(2))
        with redirect_stdout(out), redirect_stderr(err):
            status = dispatch([str(argument) for argument in arguments])
        return Reply(status, out.buffer.getvalue().decode(), err.buffer.getvalue().decode())

    return call


@pytest.fixture
def cli_process():
    """The command line, in a process of its own."""

    def call(*arguments, env=None, **options):
        command = [sys.executable, "-m", "arena", *map(str, arguments)]
        done = subprocess.run(command, capture_output=True, env=os.environ | (env or {}), timeout=300, **options)
        return Reply(done.returncode, done.stdout.decode(errors="replace"), done.stderr.decode(errors="replace"))

    return call
