"""Print the tables of docs/scout.md as Markdown. Name tables to print only those. It needs the extras `benchmark` and
`minionpy`, and takes about 20 minutes."""

import argparse
import sys

from arena.formats.document import Cell, Column, Document, Sheet
from arena.formats.markdown import to_markdown
from arena.lab.threads import one_thread

from .tables import TABLES


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("tables", nargs="*", metavar="TABLE", help=", ".join(TABLES))
    names = parser.parse_args().tables or list(TABLES)
    if unknown := [name for name in names if name not in TABLES]:
        parser.error(f"unknown table {unknown[0]!r}: choose from {', '.join(TABLES)}")
    for name in names:
        with one_thread:
            head, *rows = TABLES[name]()
        columns = [Column(head[0], numeric=False), *map(Column, head[1:])]
        sheet = Sheet(name, columns, [[Cell(text) for text in row] for row in rows])
        sys.stdout.buffer.write(to_markdown(Document("", [sheet])).encode() + b"\n")
        sys.stdout.flush()


if __name__ == "__main__":
    main()
