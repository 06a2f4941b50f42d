"""`arena check`"""

from collections.abc import Callable
from typing import Any

from arena.algorithms.contract import CLAUSES, BreachError
from arena.algorithms.user_files import load_algorithms, split_algorithm_file
from arena.cli.format_options import PlainFormat
from arena.cli.options import Algorithms, find_algorithms
from arena.cli.output import show
from arena.core import Algorithm, RunError
from arena.core.printing import prints_diverted
from arena.formats.document import Cell, Column, Document, Paragraph, Part, Sheet
from arena.formats.report import Report
from arena.lab.faults import explain

_COLUMNS = Column("verdict", numeric=False), Column("clause", numeric=False)


def command(*algorithms: Algorithms, format: PlainFormat = "table") -> None:
    """Hold algorithms to the contract that the catalogue keeps. A bare file means all that are in it."""
    entrants = [each for text in algorithms for each in _named_by(text)] or find_algorithms(())
    with prints_diverted():
        verdicts = {algorithm: [_verdict(algorithm, clause) for clause in CLAUSES] for algorithm in entrants}
    records = [record for own in verdicts.values() for record in own]
    parts = [part for algorithm, own in verdicts.items() for part in _parts(algorithm, own)]
    show(Report(Document("", parts), records, records), format)
    if broken := dict.fromkeys(record["algorithm"] for record in records if not record["passed"]):
        raise RunError(f"the contract is broken by {', '.join(broken)}")


def _named_by(text: str) -> list[Algorithm]:
    file = split_algorithm_file(text)
    return load_algorithms(file[0]) if file and not file[1] and "=" not in text else find_algorithms([text])


def _verdict(algorithm: Algorithm, clause: Callable[[Algorithm], None]) -> dict[str, Any]:
    fault = None
    try:
        clause(algorithm)
    except (Exception, SystemExit) as error:
        cause = str(error) if isinstance(error, BreachError) else explain(error)
        # The contract runs it inside a witness, whose name means nothing to the user.
        fault = "\n".join([cause.replace("_Witness", algorithm.name), *getattr(error, "__notes__", ())])
    return {
        "algorithm": algorithm.label,
        "name": clause.__name__,
        "clause": clause.__doc__ or clause.__name__,
        "passed": fault is None,
        "fault": fault,
    }


def _parts(algorithm: Algorithm, verdicts: list[dict[str, Any]]) -> list[Part]:
    rows = [[Cell("ok" if each["passed"] else "FAILED"), Cell(each["clause"])] for each in verdicts]
    # One slip often breaks every clause, and is told once.
    faults = {each["fault"]: each["clause"] for each in reversed(verdicts) if each["fault"]}
    lines = [line for fault, clause in reversed(faults.items()) for line in f"{clause}: {fault}".splitlines()]
    return [
        Sheet(algorithm.label, _COLUMNS, rows),
        *map(Paragraph, lines or [f"{algorithm.label} keeps the contract."]),
    ]
