"""Run the tests on Python for Windows, under Wine. Arguments go to pytest.

It needs x86-64 Linux with Wine (on Debian: `apt-get install wine wine64`) and micromamba. The first run puts
conda-forge's Python for Windows and PyPI's Windows wheels into ~/.cache/arena-wine, or the folder that ARENA_WINE
names. That takes about 2 GB, and is safe to delete.
"""

import hashlib
import os
import shutil
import subprocess
import sys
from pathlib import Path
from subprocess import DEVNULL, PIPE, STDOUT

from environment import ROOT

PYTHON_VERSION = "3.12"
FOLDER = Path(os.environ.get("ARENA_WINE") or "~/.cache/arena-wine").expanduser().resolve()
WINDOWS_PYTHON = FOLDER / "python"
PACKAGES = WINDOWS_PYTHON / "Lib" / "site-packages"


def main() -> None:
    if missing := [program for program in ("wine", "micromamba") if not shutil.which(program)]:
        sys.exit(f"install {' and '.join(missing)} first")
    try:
        _set_up()
    except subprocess.CalledProcessError as error:
        sys.exit(f"could not set up {FOLDER}: `{' '.join(error.cmd)}` failed")
    sys.exit(_test(sys.argv[1:]))


def _test(arguments: list[str]) -> int:
    # Wine shows the whole file system as the drive Z.
    (PACKAGES / "arena.pth").write_text(f"Z:{ROOT}\n", encoding="utf-8-sig")
    settings = {
        "LC_ALL": "C.UTF-8",  # for the names of files; the code page is still Windows-1252
        "WINEPREFIX": str(FOLDER / "prefix"),
        "WINEDEBUG": "-all",
        # Wine's own C library lacks functions that NumPy calls. The other two would offer to download .NET and Gecko.
        "WINEDLLOVERRIDES": "ucrtbase=n,b;mscoree,mshtml=",
        "ARENA_CACHE": f"Z:{FOLDER / 'cache'}",
    }
    # Under Wine, Dask's own scheduler can spin without ever answering.
    left_out = "--deselect=tests/lab/test_cluster.py"
    command = ["wine", str(WINDOWS_PYTHON / "python.exe"), "-m", "pytest", "-q", left_out, *arguments]
    # Under Wine, Python fails to start if a standard stream is a file.
    with subprocess.Popen(
        command, cwd=ROOT, env=os.environ | settings, stdin=DEVNULL, stdout=PIPE, stderr=STDOUT, bufsize=0
    ) as tests:
        while tests.stdout and (printed := tests.stdout.read(4096)):
            sys.stdout.buffer.write(printed)
            sys.stdout.flush()
    return tests.returncode


def _set_up() -> None:
    """Install Python for Windows and the test extra, unless that was done for this very pyproject.toml."""
    project, stamp = ROOT / "pyproject.toml", FOLDER / "stamp"
    state = hashlib.sha256(project.read_bytes()).hexdigest()
    if stamp.exists() and stamp.read_text() == state:
        return
    print(f"setting up {FOLDER}", file=sys.stderr)
    if not (WINDOWS_PYTHON / "python.exe").exists():
        source = ("--override-channels", "--channel=conda-forge", "--platform=win-64")
        _run(
            "micromamba", "create", "--yes", "--quiet", "--prefix", WINDOWS_PYTHON, *source, f"python={PYTHON_VERSION}"
        )
    # `platform` asks Windows about itself through this module, which hangs or crashes under Wine.
    (WINDOWS_PYTHON / "DLLs" / "_wmi.pyd").unlink(missing_ok=True)
    # pip would choose the dependencies that Linux needs, even when told to fetch wheels for Windows.
    uv = FOLDER / "tools" / "bin" / "uv"
    if not uv.exists():
        _run(sys.executable, "-m", "venv", FOLDER / "tools")
        _run(uv.with_name("pip"), "install", "--quiet", "uv")
    target = ("--python-platform=windows", f"--python-version={PYTHON_VERSION}", f"--target={PACKAGES}")
    _run(uv, "pip", "install", "--quiet", "--only-binary=:all:", *target, "--requirements", project, "--extra=test")
    stamp.write_text(state)


def _run(*command: object) -> None:
    # conda-forge's packages for Windows ask for its version, which micromamba can't see from here.
    subprocess.run(list(map(str, command)), check=True, env=os.environ | {"CONDA_OVERRIDE_WIN": "10"})


if __name__ == "__main__":
    main()
