"""Packages that are optional."""

import platform
import re
import shlex
import shutil
import sys
from importlib.util import find_spec

from arena.core.errors import InputError

_NEEDS_NO_QUOTES_ON_WINDOWS = re.compile(r"[\w:\\.~-]+")


def require_extra(extra: str, purpose: str, module: str | None = None) -> None:
    """Refuse, with the command that mends it, if the extra's module is not installed."""
    if find_spec(module or extra) is None:
        package = "dask[distributed]" if extra == "dask" else extra
        raise InputError(f"{purpose} needs the {extra} extra: run {_install_command(package)}")


def _install_command(package: str) -> str:
    """It names this very Python, as the `pip` on the path may belong to another."""
    python, install = sys.executable, f'pip install "{package}"'
    if find_spec("pip") is None and shutil.which("uv"):  # uv's environments have no pip
        return f'uv {install} --python "{python}"'
    if platform.system() != "Windows":
        return f"{shlex.quote(python)} -m {install}"
    if _NEEDS_NO_QUOTES_ON_WINDOWS.fullmatch(python):
        return f"{python} -m {install}"
    # PowerShell takes a quoted path for text unless & comes before it, and cmd refuses that &.
    literal = python.replace("'", "''")
    return f"""& '{literal}' -m {install} in PowerShell, or "{python}" -m {install} in cmd"""
