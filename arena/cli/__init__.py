"""The command line: a module for each command."""

import os
import sys
from collections.abc import Sequence


def main(arguments: Sequence[str] | None = None) -> None:
    """Exit with 0; 1 for a run that failed; 2 for bad input; 128 plus its number on a signal: 130 on Ctrl-C."""
    # Runs are spread over processes, so threads in NumPy's linear algebra would only slow its start.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    try:
        # Imported late, as each spawned worker imports this module too.
        from arena.cli.app import dispatch

        status = dispatch(sys.argv[1:] if arguments is None else arguments)
    except KeyboardInterrupt as interrupt:
        print("arena: interrupted", file=sys.stderr)
        status = getattr(interrupt, "status", 130)
    sys.exit(status)
