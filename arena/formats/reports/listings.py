"""The lists of algorithms, problems and suites."""

from typing import Any

from arena.algorithms.catalogue import catalogue, family_of, shell_safe
from arena.algorithms.entry_points import registered
from arena.algorithms.libraries import listed_names
from arena.core import Algorithm
from arena.core.parameters import show
from arena.formats.document import Cell, Column, Document, Sheet
from arena.formats.report import Report
from arena.problems.benchmark import Benchmark, Test
from arena.problems.suites import SUITES, Suite


def algorithms_report() -> Report:
    kinds = catalogue().values()
    records = [
        {
            "name": kind.name,
            "title": kind.title,
            "family": family_of(kind),
            "stand_in": kind.stand_in,
            "defaults": ",".join(f"{each.name}={show(each.default)}" for each in kind.parameters()),
            "alias": shell_safe(kind.name),
            "origin": kind.origin,
        }
        for kind in kinds
    ]
    aliases = ", ".join(f"{shell_safe(name)} for {name}" for name in catalogue() if shell_safe(name) != name)
    sheet = _sheet(
        {"name": 0, "title": 0, "family": 2, "defaults": 1},
        [
            record | {"title": f"{'stand-in: ' * kind.stand_in}{kind.title}"}
            for record, kind in zip(records, kinds, strict=True)
        ],
        "A stand-in follows the original paper, not the code behind the published row of that name.",
        f"In a shell, write {aliases}.",
        f"Also by name: {', '.join([*registered(), *listed_names()])}, and your own as FILE.py:NAME or FILE.mqh.",
    )
    data = [record | _algorithm_details(kind) for record, kind in zip(records, kinds, strict=True)]
    return Report(Document("", [sheet]), data, records)


def problems_report() -> Report:
    homes: dict[str, list[tuple[Suite, Benchmark]]] = {}
    for suite in SUITES.values():
        for benchmark in suite.problems + suite.spare_problems:
            homes.setdefault(benchmark.name, []).append((suite, benchmark))
    data, records = [], []
    for name, forms in homes.items():
        suite, benchmark = forms[0]
        common = {"name": name, "title": benchmark.title, "goal": "maximise" if benchmark.maximise else "minimise"}
        suites, tests = [each.name for each, _ in forms], [Test(benchmark, size) for size in suite.sizes]
        data.append(
            common | {"suites": suites, "sizes": suite.sizes, "parameters": [test.parameters for test in tests]}
        )
        records.append(common | {"sizes": ", ".join(test.size_label for test in tests), "suites": ", ".join(suites)})
    sheet = _sheet({"name": 0, "title": 0, "goal": 2, "sizes": 0, "suites": 1}, records, "p: parameters")
    return Report(Document("", [sheet]), data, records)


def suites_report() -> Report:
    data, records = [], []
    for suite in SUITES.values():
        common = {
            "name": suite.name,
            "title": suite.title,
            "budget": suite.budget,
            "runs": suite.runs,
            "result": suite.scoring,
        }
        data.append(common | {"problems": [problem.name for problem in suite.problems], "sizes": suite.sizes})
        records.append(common | {"tests": len(suite.tests)})
    sheet = _sheet({"name": 0, "title": 0, "tests": 0, "budget": 1, "runs": 1, "result": 2}, records)
    return Report(Document("", [sheet]), data, records)


def _algorithm_details(kind: type[Algorithm]) -> dict[str, Any]:
    parameters = [
        {"name": each.name, "default": each.default, "low": each.low, "high": each.high, "help": each.help}
        for each in kind.parameters()
    ]
    return {"description": kind.description(), "params": kind().params, "parameters": parameters}


def _sheet(expendability: dict[str, int], records: list[dict[str, Any]], *notes: str) -> Sheet:
    columns = [
        Column(key, numeric=isinstance(records[0][key], int), expendable=level) for key, level in expendability.items()
    ]
    return Sheet("", columns, [[Cell(str(record[key])) for key in expendability] for record in records], notes)
