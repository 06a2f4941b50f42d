import pytest

from arena.core import InputError, extras

INSTALL = '-m pip install "dask[distributed]"'


@pytest.mark.parametrize(
    ("system", "python", "uv", "command"),
    [
        ("Linux", "/opt/env/bin/python", None, f"/opt/env/bin/python {INSTALL}"),
        ("Darwin", "/opt/my $env/python", None, f"'/opt/my $env/python' {INSTALL}"),
        ("Linux", "/opt/python", "/bin/uv", 'uv pip install "dask[distributed]" --python "/opt/python"'),
        ("Windows", r"C:\Рой\.venv\python.exe", None, rf"C:\Рой\.venv\python.exe {INSTALL}"),
        (
            "Windows",
            r"C:\It's mine\python.exe",
            None,
            rf"""& 'C:\It''s mine\python.exe' {INSTALL} in PowerShell, or "C:\It's mine\python.exe" {INSTALL} in cmd""",
        ),
    ],
)
def test_the_hint_suits_the_shell(monkeypatch, system, python, uv, command):
    monkeypatch.setattr(extras, "find_spec", lambda name: None)
    monkeypatch.setattr("platform.system", lambda: system)
    monkeypatch.setattr("shutil.which", lambda name: uv)
    monkeypatch.setattr("sys.executable", python)
    with pytest.raises(InputError) as refusal:
        extras.require_extra("dask", "a cluster")
    assert str(refusal.value) == f"a cluster needs the dask extra: run {command}"
