"""Compiling and running small programs."""

import shutil
from pathlib import Path
from textwrap import dedent

import numpy as np

from arena.mql5.codegen import translate
from arena.mql5.errors import Position
from arena.mql5.jit import Program
from arena.mql5.machine import Machine
from arena.mql5.parser import parse
from arena.mql5.preprocessor import File, preprocess_alone

SOURCES = Path(__file__).parent / "sources"


def tree(text, path="test.mqh"):
    return parse(preprocess_alone(File(path, text)))


def translated(text, driver=""):
    return translate(tree(text), tree(driver, "driver"), Position("test.mqh", 1))


class Cases:
    """Bodies of functions that return a string, in one program, as compiling is the slow part."""

    def __init__(self, shared, bodies):
        self.entries = {body: f"run{place}" for place, body in enumerate(bodies)}
        functions = [f"string _{entry}() {{ {body} }}" for body, entry in self.entries.items()]
        driver = [f"void {entry}() {{ result = _{entry}(); }}" for entry in self.entries.values()]
        self.text = "\n".join([dedent(shared), *functions])
        self.program = Program(translated(self.text, "\n".join(["string result;", *driver])))

    def __call__(self, body, seed=0):
        with Machine(self.program, np.random.default_rng(seed)) as machine:
            machine.call(self.entries[body])
            return machine["result"]

    def line_of(self, text):
        return self.text[: self.text.index(text)].count("\n") + 1


def copy_of(folder, target):
    return shutil.copytree(folder, target, copy_function=shutil.copyfile)  # Wine 8 lacks what the default calls
