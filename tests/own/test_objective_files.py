"""An objective's file meets Python as it does when the user runs it."""

import os
import subprocess
import sys

import pytest

from tests.processes import start

ONCE = "Random", "--bounds", "0:1", "--budget", 1, "--format", "json"


def test_it_imports_its_neighbours_and_the_current_folder_as_they_are_now(cli, write):
    write("code/beside.py", "TENS = 10")
    write(
        "code/uses.py", "import beside\ndef f(x):\n    from common.rates import UNITS\n    return beside.TENS + UNITS"
    )
    for units in (1, 2):
        write("common/rates.py", f"UNITS = {units}")
        assert cli("optimize", "code/uses.py:f", *ONCE).json()[0]["fun"] == 10 + units


@pytest.mark.parametrize(("name", "imports"), [("json", "import json, nearby"), ("relative", "from . import nearby")])
def test_a_file_that_cannot_have_its_own_name_still_loads(cli, write, name, imports):
    write("nearby.py", "VALUE = 4")
    write(f"{name}.py", f"{imports}\ndef f(x): return nearby.VALUE")
    assert cli("optimize", f"{name}.py:f", *ONCE).json()[0]["fun"] == 4
    assert hasattr(sys.modules["json"], "dumps")


def test_a_constraint_from_another_folder_keeps_its_own_helpers(cli, write):
    for place, value in (("first", 3), ("second", -1)):
        write(f"{place}/helping.py", f"VALUE = {value}")
        write(f"{place}/{place}_part.py", "def f(x):\n    import helping\n    return helping.VALUE")
    (found,) = cli("optimize", "first/first_part.py", "--constraint", "second/second_part.py", *ONCE).json()
    assert (found["fun"], found["feasible"]) == (3, True)


def test_pickles_compiled_caches_spawned_pools_and_prints_from_c_work(write):
    write("parts.py", "class Model:\n    pass\ndef double(value):\n    return 2 * value")
    text = """
        import ctypes, multiprocessing, os, pickle, numba, parts

        @numba.njit(cache=True)
        def three():
            return 3

        def f(x):
            assert isinstance(pickle.loads(b"cparts\\nModel\\n)R."), parts.Model)
            ctypes.CDLL("ucrtbase" if os.name == "nt" else None).puts(b"from C")
            with multiprocessing.get_context("spawn").Pool(1) as pool:
                return pool.apply(parts.double, [three()])
    """
    write("model.py", text)
    buffered = {name: value for name, value in os.environ.items() if name != "PYTHONUNBUFFERED"}
    out, err = start("optimize", "model.py:f", *ONCE, env=buffered).communicate(timeout=200)
    assert ('"fun": 6.0' in out, "from C" in out, "from C" in err) == (True, False, True), err
    assert subprocess.check_output([sys.executable, "-c", "import model; print(model.three())"]).strip() == b"3"
