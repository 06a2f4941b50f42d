"""The stated limits on what a run or a job may ask for."""

from numbers import Integral

from arena.core.errors import InputError

MAX_SIZE = 10_000
MAX_BUDGET = 100_000_000
MAX_RUNS = 10_000
MAX_SEED = 2**63 - 1
MAX_WORKERS = 1024
MAX_POPULATION = 10_000
MAX_COORDINATES = 50_000_000  # population × parameters: 400 MB an array
MAX_JOB_RUNS = 2_000_000


def check_count(what: str, value: int, highest: int, lowest: int = 1) -> int:
    """Refuse anything but a whole number within the limits."""
    if isinstance(value, bool) or not isinstance(value, Integral) or not lowest <= value <= highest:
        raise InputError(f"{what} must be a whole number from {lowest} to {highest:,}, not {value!r}")
    return int(value)
