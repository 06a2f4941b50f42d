"""The runs behind the tables in ratings/, as `regenerate` writes them and the package carries them."""

import json
import math
import platform
from dataclasses import dataclass, field, replace
from importlib.metadata import version
from pathlib import Path
from typing import Any

import arena
from arena.core import InputError
from arena.lab.entry import Entry
from arena.lab.store import Samples
from arena.lab.task import Record
from arena.problems.benchmark import Test
from arena.problems.engineering import Design
from arena.problems.suites import Suite
from arena.rating.scores import Score

RUNS_FOLDER = "runs"


@dataclass(frozen=True)
class Measured:
    """One algorithm's runs of a suite, under one seed."""

    entry: Entry
    samples: Samples
    seed: int
    versions: dict[str, str] = field(default_factory=dict)

    @classmethod
    def of(cls, score: Score) -> "Measured":
        """Rounded as in the file, so that a table is the same before and after it is written."""
        samples: Samples = {
            test.test: {(score.seed, number): _rounded(record) for number, record in enumerate(test.records)}
            for test in score.tests
        }
        versions = {"arena": arena.__version__, "python": platform.python_version()}
        versions |= {package: version(package) for package in ("numpy", "numba")}
        return cls(
            replace(Entry.of(score.algorithm), label=score.algorithm.label, files={}), samples, score.seed, versions
        )


def shipped_folder() -> Path:
    """A wheel carries the runs inside the package; a checkout has them in ratings/."""
    packaged = Path(__file__).parent
    return packaged if (packaged / RUNS_FOLDER).is_dir() else packaged.parent.parent / "ratings"


def runs_file(folder: Path, suite: Suite, retired: bool = False) -> Path:
    """The runs of a revision are retired when those of a later one take their place."""
    return folder / RUNS_FOLDER / ("retired" if retired else "") / f"{suite.name}.jsonl"


def read_runs(folder: Path, suite: Suite, retired: bool = False) -> list[Measured]:
    """What the folder has for this suite, less runs of problems that have since been revised."""
    path = runs_file(folder, suite, retired)
    if not path.is_file():
        return []
    try:
        lines = [json.loads(line) for line in path.read_text(encoding="utf-8-sig").splitlines() if line.strip()]
        keys = {test: _key(test) for test in suite.tests}
        return [
            _from_json(line, keys)
            for line in lines
            if line["budget"] == suite.budget and line["tests"].keys() >= set(keys.values())
        ]
    except (OSError, ValueError, KeyError, TypeError, AttributeError) as error:
        raise InputError(f"{path} is damaged ({type(error).__name__}: {error}); move it away") from None


def runs_text(measured: list[Measured], suite: Suite) -> str:
    """A line of JSON for each algorithm."""
    return "".join(
        json.dumps(_to_json(each, suite), separators=(",", ":"), allow_nan=False) + "\n" for each in measured
    )


def _rounded(record: Record) -> tuple[float, float | None]:
    return round(record.result, 6), float(f"{record.value:.6g}") if record.feasible else None


def _key(test: Test) -> str:
    return f"{test.benchmark.key} r{test.benchmark.revision} {test.size}"


def _to_json(measured: Measured, suite: Suite) -> dict[str, Any]:
    entry = measured.entry
    tests = {
        _key(test): {
            "runs": [result for result, _ in runs.values()],
            "values": [value if value is not None and math.isfinite(value) else None for _, value in runs.values()],
        }
        for test, runs in measured.samples.items()
    }
    return {
        "label": entry.label,
        "name": entry.name,
        "params": entry.params,
        "revision": entry.revision,
        "budget": suite.budget,
        "seed": measured.seed,
        "versions": measured.versions,
        "tests": tests,
    }


def _from_json(line: dict[str, Any], keys: dict[Test, str]) -> Measured:
    samples: Samples = {}
    for test, key in keys.items():
        pairs = zip(line["tests"][key]["runs"], line["tests"][key]["values"], strict=True)
        # JSON has null for a value that is not finite. A design's cost always is, so there it is an infeasible run.
        missing = None if isinstance(test.benchmark, Design) else math.nan
        samples[test] = {
            (line["seed"], number): (float(result), missing if value is None else value)
            for number, (result, value) in enumerate(pairs)
        }
    entry = Entry(line["name"], line["params"], line["revision"], line["label"])
    return Measured(entry, samples, line["seed"], line["versions"])
