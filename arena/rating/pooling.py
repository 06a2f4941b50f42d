"""Which runs make up a measured row."""

import math
from collections import Counter, defaultdict
from collections.abc import Iterable
from dataclasses import replace
from statistics import fmean

from arena.algorithms.catalogue import catalogue
from arena.lab.entry import Entry
from arena.lab.protocol import is_covered
from arena.lab.store import Samples
from arena.problems.benchmark import Test
from arena.problems.suites import Suite
from arena.rating.intervals import estimate
from arena.rating.revisions import Status, is_earlier, statuses
from arena.rating.row import Row
from arena.rating.scores import mean_feasible_value
from arena.rating.shipped import Measured


def measured_rows(
    suite: Suite, shipped: list[Measured], stored: Iterable[tuple[Entry, Samples]], retired: Iterable[Measured] = ()
) -> list[Row]:
    """A row for each entry with a full protocol, oldest first. Each (seed, run) counts once.

    `retired` are the shipped runs of earlier revisions. They make no row, but stay in a user's row that pooled them.
    """
    found = {(each.entry.key, False): (each.entry, each.samples) for each in shipped}
    shipped_keys, stored = set(found), list(stored)
    has_earlier = any(is_earlier(entry) for entry, _ in stored)
    once_shipped = {(each.entry.key, False): each.samples for each in retired} if has_earlier else {}
    for entry, samples in stored:
        key = entry.key, entry.on_earlier_problems
        if key in shipped_keys or _full_protocols(samples, suite):
            known = found[key][1] if key in shipped_keys else once_shipped.get(key, {})
            found[key] = entry, {test: samples.get(test, {}) | known.get(test, {}) for test in suite.tests}
    pools = {key: pool for key, (_, samples) in found.items() if (pool := _full_protocols(samples, suite))}
    entries = [found[key][0] for key in pools]
    return [
        _row(entry, status, pool, suite, key in shipped_keys)
        for entry, status, (key, pool) in zip(entries, statuses(entries), pools.items(), strict=True)
    ]


def _full_protocols(samples: Samples, suite: Suite) -> Samples:
    """The runs of those seeds that have enough runs of every test."""
    counts: dict[int, Counter[Test]] = defaultdict(Counter)
    for test, runs in samples.items():
        for seed, _ in runs:
            counts[seed][test] += 1
    seeds = {seed for seed, runs in counts.items() if is_covered(suite, runs)}
    if not seeds:
        return {}
    return {test: {run: pair for run, pair in sorted(samples[test].items()) if run[0] in seeds} for test in suite.tests}


def _row(entry: Entry, status: Status, pool: Samples, suite: Suite, is_shipped: bool) -> Row:
    kind = catalogue().get(entry.name)
    if kind is not None:
        entry = replace(entry, title=kind.title, origin=kind.origin, description=kind.description())
    runs = tuple(tuple(result for result, _ in pool[test].values()) for test in suite.tests)
    results = tuple(map(fmean, runs))
    return Row(
        algorithm=status.label,
        name=entry.name,
        title=entry.title,
        source="measured",
        results=results,
        score=math.fsum(results),  # `sum` rounds otherwise from Python 3.12 on
        percent=100 * fmean(results),
        params=entry.params,
        origin=entry.origin,
        description=entry.description,
        own=not is_shipped,
        since=0.0 if is_shipped else entry.created,
        stand_in=kind is not None and kind.stand_in,
        revision=entry.revision,
        entry=entry,
        file=status.file,
        is_earlier=status.is_earlier,
        is_replaced=status.is_replaced,
        protocols=len({seed for seed, _ in pool[suite.tests[0]]}),
        runs=runs,
        values=tuple(mean_feasible_value(value for _, value in pool[test].values()) for test in suite.tests),
        estimate=estimate(runs),
    )
