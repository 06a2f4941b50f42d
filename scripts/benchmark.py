#!/usr/bin/env python3
"""Measure arena's speed and memory as ratios within one run, and print them as Markdown.

Name sections to run only those. It needs an idle machine and the extra `benchmark`; all of it takes half an hour.
"""

import argparse
import os
import sys
import tempfile
from collections.abc import Callable

os.environ["OPENBLAS_NUM_THREADS"] = "1"

from arena.formats.document import Cell, Column, Document, Sheet
from arena.formats.markdown import to_markdown
from arena.lab.spawning import tune_process

from benchmarks import catalogue, libraries, overhead, playground, protocol, release, scaling
from benchmarks.measures import Measure

SECTIONS: dict[str, Callable[[], list[Measure]]] = {
    "protocol": protocol.measures,
    "libraries": libraries.measures,
    "overhead": overhead.measures,
    "scaling": scaling.measures,
    "playground": playground.measures,
    "catalogue": catalogue.measures,
}
AGAINST_A_COMMIT = {"commands": release.commands, "set-up": release.set_up}


def main() -> None:
    known = [*SECTIONS, *AGAINST_A_COMMIT]
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("sections", nargs="*", metavar="SECTION", help=", ".join(known))
    parser.add_argument("--against", metavar="COMMIT", help=f"an earlier commit, for {' and '.join(AGAINST_A_COMMIT)}")
    options = parser.parse_args()
    names = options.sections or (known if options.against else list(SECTIONS))
    for name in names:
        if name not in known:
            parser.error(f"unknown section {name!r}: choose from {', '.join(known)}")
        if name in AGAINST_A_COMMIT and not options.against:
            parser.error(f"the section {name} needs --against COMMIT")
    tune_process()
    measures: list[Measure] = []
    with tempfile.TemporaryDirectory() as home:
        os.environ["ARENA_HOME"] = home
        for name in names:
            print(f"measuring {name}", file=sys.stderr)
            measures += SECTIONS[name]() if name in SECTIONS else AGAINST_A_COMMIT[name](options.against)
    columns = [Column("measure", numeric=False), *map(Column, ("ours", "against", "ratio"))]
    rows = [[Cell(text) for text in measure.texts()] for measure in measures]
    sys.stdout.buffer.write(to_markdown(Document("", [Sheet("", columns, rows)])).encode())


if __name__ == "__main__":
    main()
