"""Seeded changes to the tests' sources: each is refused with its line, or gives valid code that ends cleanly."""

import random
import re
from contextlib import suppress

import llvmlite.binding as llvm
import numpy as np
import pytest

from arena import InputError, RunError
from arena.mql5.jit import Program
from arena.mql5.machine import Machine
from tests.mql5 import test_builtins, test_language
from tests.mql5.programs import SOURCES, translated

PIECE = re.compile(r'"[^"\n]*"|\w+|\n|\S')
SPARE = ("\0", "\\", "'", '"', "#", "/*", "0", "-1", "2147483647", "1e999", "void", "const", "static", "&", "[]", "::")


def samples():
    """Each has a function `string test()`."""
    files = ("Tools/Draws.mqh", "Swarm/#Base.mqh", "Swarm/Climber.mqh")
    climber = re.sub("#include.*", "", "".join((SOURCES / "Include" / name).read_text("utf-8") for name in files))
    use = "Climber c; double l[] = {0, 1}, h[] = {2, 3}; c.Init(l, h, l); c.Moving(); c.Revision(); c.Moving();"
    groups = [(climber, [use]), *((each.SHARED, list(each.CASES)) for each in (test_language, test_builtins))]
    return [[(shared, f"string test() {{ {body} }}") for body in bodies] for shared, bodies in groups]


def mutated(text, rng):
    pieces = list(PIECE.finditer(text))
    piece, other = rng.choice(pieces), rng.choice(pieces)
    akin = rng.choice([each for each in pieces if each[0][0].isalpha() == piece[0][0].isalpha()])
    stretch = text[other.start() : other.start() + rng.randrange(40)]
    new = rng.choice(["", akin[0], akin[0], akin[0], f"{piece[0]} {other[0]}", stretch, rng.choice(SPARE)])
    return text[: piece.start()] + new + text[piece.end() :]


def trial(groups, seed, execute):
    """Whether the changed source compiled."""
    rng = random.Random(seed)
    parts = list(rng.choice(rng.choice(groups)))
    for _ in range(rng.choice([1, 1, 1, 2, 5])):
        place = rng.randrange(2)
        parts[place] = mutated(parts[place], rng)
    try:
        translation = translated("\n".join(parts), "void Test() { test(); }")
    except InputError as error:
        assert re.fullmatch(r"(test\.mqh|driver):\d+: .+", str(error)), seed  # noqa: PT017
        return False
    llvm.parse_assembly(translation.ir, llvm.create_context()).verify()
    if execute:
        with suppress(RunError), Machine(Program(translation), np.random.default_rng(0), 10**8) as machine:
            machine.call("Test")
    return True


@pytest.mark.parametrize("first", [0, 200])
def test_a_changed_source_gets_a_result_or_a_clear_error(first):
    groups = samples()
    compiled = [trial(groups, seed, execute=seed % 4 == 0) for seed in range(first, first + 200)]
    assert 10 < sum(compiled) < 190
