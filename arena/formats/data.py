"""Results for programs and spreadsheets: strict JSON, and CSV."""

import csv
import io
import json
import math
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from arena.formats.document import printable

_FORMULA_STARTS = ("=", "+", "-", "@")


def to_json(data: Any) -> str:
    """What is not finite becomes null."""
    return json.dumps(_strict(data), indent=2, allow_nan=False) + "\n"


def to_csv(records: Sequence[Mapping[str, Any]]) -> str:
    """A line for each flat record. Text that a spreadsheet would run as a formula gets a leading apostrophe."""
    text = io.StringIO()
    writer = csv.writer(text, lineterminator="\n")
    keys = list(dict.fromkeys(key for record in records for key in record))
    writer.writerow(map(_csv_field, keys))
    writer.writerows([_csv_field(_strict(record.get(key))) for key in keys] for record in records)
    return text.getvalue()


def _strict(data: Any) -> Any:
    if isinstance(data, np.ndarray | np.generic):
        data = data.tolist()
    if isinstance(data, Mapping):
        return {key: _strict(value) for key, value in data.items()}
    if isinstance(data, list | tuple):
        return [_strict(value) for value in data]
    return None if isinstance(data, float) and not math.isfinite(data) else data


def _csv_field(value: Any) -> Any:
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, str):
        text = printable(value)
        return f"'{text}" if text.lstrip().startswith(_FORMULA_STARTS) else text
    return value
