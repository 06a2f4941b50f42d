"""Sets up the checkout's `.venv` for the scripts beside this one. It needs only Python, and talks on stderr only."""

import hashlib
import os
import signal
import subprocess
import sys
import sysconfig
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
VENV = ROOT / ".venv"
TOOLS = VENV / ("Scripts" if os.name == "nt" else "bin")
PYTHON = TOOLS / ("python.exe" if os.name == "nt" else "python")
OLDEST_PYTHON = (3, 11)

# Under PYTHONDONTWRITEBYTECODE every start would compile Numba anew. So bytecode then goes into `.venv` alone.
_KEEP_BYTECODE = (
    "import os, sys; sys.dont_write_bytecode and vars(sys).update("
    "dont_write_bytecode=False, pycache_prefix=os.path.join(sys.prefix, 'bytecode'))\n"
)


def prepare(extra: str = "") -> None:
    """Make `.venv`, or bring it up to date, unless it was last set up here from this very pyproject.toml."""
    state = hashlib.sha256((ROOT / "pyproject.toml").read_bytes() + os.fsencode(ROOT)).hexdigest()
    stamps = {VENV / f"arena-{part}.stamp" for part in ("base", extra or "base")}
    if PYTHON.exists() and all(stamp.exists() and stamp.read_text() == state for stamp in stamps):
        return
    if sys.version_info < OLDEST_PYTHON:
        sys.exit(f"arena needs Python 3.11 or later, not {sys.version.split()[0]}")
    print("arena: setting up .venv, which takes up to a minute", file=sys.stderr)
    # pip would compile every module of every package. Python compiles the few that are used, when they first are.
    install = ("install", "--quiet", "--no-compile", "--editable", f".[{extra}]" if extra else ".")
    if _has_pip(PYTHON):
        _require(PYTHON, "-m", "pip", *install)
    elif _has_pip(sys.executable):  # which saves setting up a pip only to run it once
        _require(sys.executable, "-m", "venv", "--clear", "--without-pip", VENV)
        _require(sys.executable, "-m", "pip", "--python", PYTHON, *install, "pip")
    else:
        _require(sys.executable, "-m", "venv", "--clear", VENV)
        _require(PYTHON, "-m", "pip", *install)
    packages = sysconfig.get_path("purelib", "venv", {"base": str(VENV)})
    Path(packages, "arena-bytecode.pth").write_text(_KEEP_BYTECODE)
    for stamp in stamps:
        stamp.write_text(state)


def hand_over(*arguments: str) -> None:
    """Become `.venv`'s Python with these arguments."""
    command = [str(PYTHON), "-P", *arguments]
    if os.name != "nt":
        os.execv(PYTHON, command)
    signal.signal(signal.SIGINT, lambda *_: None)  # Windows has no exec, and Ctrl-C is the child's to answer
    sys.exit(subprocess.call(command))


def run_command(name: str) -> None:
    """Run one of arena's commands: in this Python if it has arena, and otherwise in `.venv`."""
    try:
        from arena.cli import main
    except ImportError:
        prepare()
        hand_over("-m", "arena", name, *sys.argv[1:])
    else:
        main([name, *sys.argv[1:]])


def _has_pip(python: str | Path) -> bool:
    return Path(python).exists() and subprocess.call([python, "-c", "import pip"], stderr=subprocess.DEVNULL) == 0


def _require(*command: object) -> None:
    parts = [str(part) for part in command]
    if subprocess.call(parts, cwd=ROOT, stdin=subprocess.DEVNULL, stdout=sys.stderr):
        sys.exit(f"arena: could not set up .venv: `{' '.join(parts)}` failed")
