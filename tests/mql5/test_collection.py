import subprocess
import sys
from pathlib import Path

SCRIPT = """
import gc
import numpy as np
from arena.mql5.jit import Program
from arena.mql5.machine import Machine
from tests.mql5.programs import translated

def search(program):
    with Machine(program, np.random.default_rng(0)) as machine:
        machine.call("Test")
        yield

cycle = [search(Program(translated("double x[];", "void Test() { ArrayResize(x, 9); }")))]
next(cycle[0])
cycle.append(cycle)
del cycle
gc.collect()
"""


def test_a_run_that_was_left_open_can_be_collected_with_its_program():
    assert subprocess.call([sys.executable, "-c", SCRIPT], cwd=Path(__file__).parents[2]) == 0
