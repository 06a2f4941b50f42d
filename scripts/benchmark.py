#!/usr/bin/env python3
"""Measure arena's speed and memory as ratios within one run, and print them as Markdown.

Name sections to run only those. It needs an idle machine and the extra `benchmark`; `catalogue` takes minutes.
"""

import argparse
import os
import sys
import tempfile

os.environ["OPENBLAS_NUM_THREADS"] = "1"

from arena.formats.document import Cell, Column, Document, Sheet
from arena.formats.markdown import to_markdown
from arena.lab.spawning import tune_process

from benchmarks import catalogue, libraries, playground, protocol, scaling
from benchmarks.measures import Measure


def playground_measures() -> list[Measure]:
    (first_frame, empty_app), (live, blind) = playground.first_frame(), playground.live_updates()
    play, empty_again = playground.first_frame(showing="inhProbab")
    return [
        Measure("first frame, against an empty Textual app", first_frame, empty_app, at_most=2),
        Measure("the whole Play screen, against the same", play, empty_again),
        Measure("a job with live updates, against the same with no display", live, blind, at_most=1.15),
    ]


SECTIONS = {
    "protocol": protocol.measures,
    "libraries": libraries.measures,
    "scaling": scaling.measures,
    "playground": playground_measures,
    "catalogue": catalogue.measures,
}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("sections", nargs="*", metavar="SECTION", help=", ".join(SECTIONS))
    names = parser.parse_args().sections or list(SECTIONS)
    if unknown := [name for name in names if name not in SECTIONS]:
        parser.error(f"unknown section {unknown[0]!r}: choose from {', '.join(SECTIONS)}")
    tune_process()
    measures: list[Measure] = []
    with tempfile.TemporaryDirectory() as home:
        os.environ["ARENA_HOME"] = home
        for name in names:
            print(f"measuring {name}", file=sys.stderr)
            measures += SECTIONS[name]()
    columns = [Column("measure", numeric=False), *map(Column, ("ours", "against", "ratio", "target", "met"))]
    rows = [[Cell(text) for text in measure.texts()] for measure in measures]
    sys.stdout.buffer.write(to_markdown(Document("", [Sheet("", columns, rows)])).encode())


if __name__ == "__main__":
    main()
