"""Which runs make up a measured row."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import replace
from statistics import fmean

from arena.algorithms.catalogue import catalogue
from arena.lab.store import Entry, Samples
from arena.problems.suites import Suite
from arena.rating.intervals import estimate
from arena.rating.row import Row
from arena.rating.scores import mean_feasible_value
from arena.rating.shipped import Measured


def measured_rows(suite: Suite, shipped: list[Measured], stored: Iterable[tuple[Entry, Samples]]) -> list[Row]:
    """A row for each entry with a full protocol, oldest first. Each (seed, run) counts once."""
    entries = {measured.entry.key: measured.entry for measured in shipped}
    pools = {measured.entry.key: measured.samples for measured in shipped}
    shipped_keys = set(entries)
    for entry, samples in stored:
        entries[entry.key] = entry
        known = pools.get(entry.key, {})
        pools[entry.key] = {test: samples.get(test, {}) | known.get(test, {}) for test in suite.tests}

    # Of the revisions of a user's algorithm, the one that was run last stands for it.
    rows: dict[str, tuple[float, Row]] = {}
    for key, entry in entries.items():
        pool = _full_protocols(pools[key], suite)
        if pool and is_current(entry) and entry.used >= rows.get(entry.label, (0.0,))[0]:
            rows[entry.label] = entry.used, _row(entry, pool, suite, key in shipped_keys)
    return [row for _, row in rows.values()]


def is_current(entry: Entry) -> bool:
    """False for runs of the catalogue's algorithms that have since been revised."""
    kind = catalogue().get(entry.name)
    return kind is None or str(kind.revision) == entry.revision


def _full_protocols(samples: Samples, suite: Suite) -> Samples:
    """The runs of those seeds that have enough runs of every test."""
    counts = [Counter(seed for seed, _ in samples[test]) for test in suite.tests]
    seeds = {seed for seed in counts[0] if all(count[seed] >= suite.runs for count in counts)}
    if not seeds:
        return {}
    return {test: {run: pair for run, pair in sorted(samples[test].items()) if run[0] in seeds} for test in suite.tests}


def _row(entry: Entry, pool: Samples, suite: Suite, is_shipped: bool) -> Row:
    kind = catalogue().get(entry.name)
    if kind is not None:
        entry = replace(entry, title=kind.title, origin=kind.origin, description=kind.description())
    runs = tuple(tuple(result for result, _ in pool[test].values()) for test in suite.tests)
    results = tuple(map(fmean, runs))
    return Row(
        algorithm=entry.label,
        name=entry.name,
        title=entry.title,
        source="measured",
        results=results,
        score=sum(results),
        percent=100 * fmean(results),
        params=entry.params,
        origin=entry.origin,
        description=entry.description,
        own=not is_shipped,
        since=0.0 if is_shipped else entry.created,
        stand_in=kind is not None and kind.stand_in,
        revision=entry.revision,
        runs=runs,
        values=tuple(mean_feasible_value(value for _, value in pool[test].values()) for test in suite.tests),
        estimate=estimate(runs),
    )
