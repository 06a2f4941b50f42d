"""Results in the shape of the log of A. Dik's test stand."""

from collections.abc import Iterable
from itertools import groupby

from arena.core.parameters import Value
from arena.formats.document import printable
from arena.formats.logs.placement import place_by_megacity
from arena.problems.benchmark import Test
from arena.problems.stand import Surface
from arena.problems.suites import STAND, STAND_2026
from arena.rating.row import Row
from arena.rating.scores import Score
from arena.rating.table import Table

_RULE = "=" * 29


def scores_log(scores: Iterable[Score]) -> str:
    return "\n".join(
        _block(
            _header(score.algorithm.name, score.algorithm.title, _settings(score.algorithm.params.values())),
            {test.test: test.result for test in score.tests},
            score.budget,
        )
        for score in scores
    )


def table_log(table: Table, rows: Iterable[Row]) -> str:
    return "\n".join(
        _block(
            _header(row.name, row.title, row.settings or _settings(row.params.values())),
            dict(zip(table.suite.tests, row.results, strict=True)),
            table.suite.budget,
        )
        for row in rows
    )


def _settings(values: Iterable[Value]) -> str:
    return "|".join(value.replace("|", "/") if isinstance(value, str) else repr(float(value)) for value in values)


def _header(name: str, title: str, settings: str) -> str:
    fields = [name.replace("|", "/"), (title or name).replace("|", "/"), *filter(None, [settings])]
    return printable("|".join(fields) + "|")


def _block(header: str, results: dict[Test, float], budget: int) -> str:
    lines = [header, _RULE]
    for _, tests in groupby(results, key=lambda test: test.problem):
        lines += [
            f"{test.size} {logged_name(test)}'s; Func runs: {budget}; result: {results[test]!r}" for test in tests
        ]
        lines.append(_RULE)
    # Pooled runs need not fit their stand's steps, and the log must still import into its own table.
    for stand in (STAND, STAND_2026):
        if tuple(results) == stand.tests and place_by_megacity(list(map(repr, results.values()))).suite is not stand:
            lines.append(f"Suite: {stand.name}")
    total = sum(results.values())
    return "\n".join([*lines, f"All score: {total:.5f} ({100 * total / len(results):.2f}%)\n"])


def logged_name(test: Test) -> str:
    """Both stands have the author's names, but a disguised one must not read back as his."""
    return test.problem if isinstance(test.benchmark, Surface) else test.benchmark.key.replace("/", "-")
