"""Whole commands against those of another revision, in processor time. POSIX only."""

import compileall
import io
import os
import shutil
import subprocess
import sys
import tarfile
import tempfile
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial
from pathlib import Path

from arena.problems.suites import SUITES
from arena.tui.model.roster import FIRST_LINE_UP

from benchmarks.measures import Measure, side_by_side
from environment import ROOT

_PARTS = 4  # a race on `classic` is cut up by problem, so that the two sides can take turns


def commands(revision: str) -> list[Measure]:
    with _both_trees(revision) as trees:
        for tree in trees:
            compileall.compile_dir(tree / "arena", quiet=1)

        def timed(work: Callable[[Path], None], rounds: int) -> list[float]:
            return side_by_side(*(partial(work, tree) for tree in trees), rounds=rounds, warm_up=False)

        found = {"`score AAm` with an empty cache": timed(_cold_score, 3)}
        found["`score AAm`"] = timed(partial(_score, ["AAm"]), 5)
        for suite in ("stand", "classic"):  # fills the cache
            timed(partial(_score, [*FIRST_LINE_UP, "--suite", suite, "--runs", "1", "--budget", "300"]), 1)
        found["the six on `stand`"] = timed(partial(_score, [*FIRST_LINE_UP]), 2)
        timed(partial(_score, ["Scout", "--runs", "1"]), 1)
        found["`score Scout`"] = timed(partial(_score, ["Scout"]), 2)
        problems = [f"--problem={problem.name}" for problem in SUITES["classic"].problems]
        parts = [timed(partial(_score, [*FIRST_LINE_UP, *problems[part::_PARTS]]), 1) for part in range(_PARTS)]
        found["the six on `classic`"] = [sum(side) for side in zip(*parts, strict=True)]
    return [Measure(f"{what}, against {revision}", ours, old, True) for what, (ours, old) in found.items()]


def set_up(revision: str) -> list[Measure]:
    with _both_trees(revision) as trees:
        _set_up(trees[0])  # fills pip's cache
        ours, theirs = side_by_side(*(partial(_set_up, tree) for tree in trees), rounds=1, warm_up=False)
    return [Measure(f"a fresh clone's set-up, against {revision}", ours, theirs, faster=True)]


@contextmanager
def _both_trees(revision: str) -> Iterator[tuple[Path, Path]]:
    """Copies of the working tree and of the revision."""
    with tempfile.TemporaryDirectory() as folder:
        ours, theirs = Path(folder, "ours"), Path(folder, "theirs")
        with tarfile.open(fileobj=io.BytesIO(_git("archive", revision))) as archive:
            archive.extractall(theirs, filter="data")
        for name in os.fsdecode(_git("ls-files", "-z", "--cached", "--others", "--exclude-standard")).split("\0"):
            if (ROOT / name).is_file():
                (ours / name).parent.mkdir(parents=True, exist_ok=True)
                shutil.copy(ROOT / name, ours / name)
        yield ours, theirs


def _git(*arguments: str) -> bytes:
    return _output(["git", *arguments], cwd=ROOT)


def _score(arguments: list[str], tree: Path) -> None:
    command = [sys.executable, "-m", "arena", "score", *arguments, "--jobs", "1", "--no-save"]
    _output(command, tree, PYTHONPATH=str(tree), ARENA_CACHE=str(tree / "cache"), ARENA_HOME=str(tree / "home"))


def _cold_score(tree: Path) -> None:
    shutil.rmtree(tree / "cache", ignore_errors=True)
    _score(["AAm"], tree)


def _set_up(tree: Path) -> None:
    """Up to the end of its first command, with the Python that a user would have outside any environment."""
    shutil.rmtree(tree / ".venv", ignore_errors=True)
    _output([str(Path(sys.executable).resolve()), "scripts/arena", "--version"], tree, PYTHONPATH="")


def _output(command: list[str], cwd: Path, **settings: str) -> bytes:
    done = subprocess.run(command, cwd=cwd, env=os.environ | settings, capture_output=True)
    if done.returncode:
        sys.exit(f"`{' '.join(command)}` failed:\n{done.stderr.decode(errors='replace')}")
    return done.stdout
