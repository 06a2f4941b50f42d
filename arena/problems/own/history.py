"""The evaluations of a run, kept within a limit on memory."""

from collections.abc import Mapping, Sequence
from functools import cached_property
from typing import Any, overload

import numpy as np

from arena.kernels import Array
from arena.problems.own.domain import Domain

MAX_ROWS = 100_000
MAX_NUMBERS = 4_000_000  # 32 MB
_LONGEST_ERROR = 200
_EVALUATION, _VALUE, _VIOLATION, _POINT = range(4)  # the columns of a table


class History(Sequence[dict[str, Any]]):
    """A dict for each evaluation, in the order that they were asked for. `pandas.DataFrame(history)` makes a table.

    The keys are `evaluation`, which counts from 1, the name of each parameter that was searched, and `value`. With
    constraints there is `violation`, and once an evaluation has failed, `error`. If a parameter has one of these names,
    that key gets a leading underscore.

    It holds at most 100,000 rows and 4 million numbers (32 MB). Past that it has the best evaluation and every second
    one, then every fourth, and so on.

    Attributes:
        every: It has one evaluation in this many. 1 means all of them.
    """

    def __init__(
        self, domain: Domain, table: Array, best: Array, errors: Mapping[int, str] | None, constrained: bool, every: int
    ) -> None:
        self.every = every
        self._domain, self._regular, self._best = domain, table, best
        self._errors, self._constrained = errors, constrained

    @cached_property
    def _names(self) -> list[str]:
        return self._domain.names

    @cached_property
    def _table(self) -> Array:
        """It may take a copy, so it is only made for a history that is read."""
        for row in self._best:
            place, past = divmod(int(row[_EVALUATION]) - 1, self.every)
            if past:
                return np.insert(self._regular, place + 1, row, axis=0)
        return self._regular

    def __len__(self) -> int:
        return len(self._table)

    @overload
    def __getitem__(self, index: int) -> dict[str, Any]: ...
    @overload
    def __getitem__(self, index: slice) -> list[dict[str, Any]]: ...
    def __getitem__(self, index: int | slice) -> dict[str, Any] | list[dict[str, Any]]:
        if isinstance(index, slice):
            return [self[place] for place in range(len(self))[index]]
        row = self._table[index]
        evaluation = int(row[_EVALUATION])
        entry = {self.key("evaluation"): evaluation}
        entry.update(zip(self._names, self._domain.values(row[_POINT:]), strict=True))
        figures: dict[str, Any] = {"value": float(row[_VALUE])}
        if self._constrained:
            figures["violation"] = float(row[_VIOLATION])
        if self._errors is not None:
            figures["error"] = self._errors.get(evaluation)
        return entry | {self.key(name): figure for name, figure in figures.items()}

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, History):
            return isinstance(other, list) and list(self) == other
        return self._names == other._names and np.array_equal(self._table, other._table, equal_nan=True)

    def __repr__(self) -> str:
        return f"<History of {len(self):,} evaluations{f', one in {self.every}' * (self.every > 1)}>"

    def key(self, name: str) -> str:
        """The key under which a row has `evaluation`, `value`, `violation` or `error`: one that no parameter has."""
        return self.key(f"_{name}") if name in self._domain.named else name

    def arrays(self) -> tuple[Array, Array, Array]:
        """The points, in the form of `Result.x` and a row each; their values; and their violations."""
        points = self._table[:, _POINT:]
        x = np.array([self._domain.x(point) for point in points]) if self._domain.named else points.copy()
        return x.reshape(points.shape), self._table[:, _VALUE].copy(), self._table[:, _VIOLATION].copy()


class Recorder:
    """Rows are never changed once written, so a `History` costs no copy."""

    def __init__(self, domain: Domain, budget: int) -> None:
        width = _POINT + domain.space.dimension
        self._domain = domain
        self._table = np.empty((min(budget, MAX_ROWS, MAX_NUMBERS // width), width))
        self._last = self._best = self._table[:0]  # batches
        self._errors: dict[int, str] | None = None
        self._count = self._rows = 0
        self._every = 1
        self._constrained = False

    def add(self, points: Array, values: Array, violations: Array | None, errors: Mapping[int, str]) -> None:
        """`errors` are by row."""
        batch = np.empty((len(points), self._table.shape[1]))
        batch[:, _EVALUATION] = np.arange(self._count + 1, self._count + len(points) + 1)
        batch[:, _VALUE], batch[:, _POINT:] = values, points
        batch[:, _VIOLATION] = 0 if violations is None else violations
        while self._rows + len(kept := batch[-self._count % self._every :: self._every]) > len(self._table):
            self._thin()
        self._table[self._rows : self._rows + len(kept)] = kept
        if errors:
            self._errors = self._errors or {}
            self._errors |= self._kept({self._count + row + 1: text for row, text in errors.items()})
        self._last, self._rows, self._count = batch, self._rows + len(kept), self._count + len(points)
        self._constrained = violations is not None

    def note_best(self) -> None:
        """The last batch had the best point so far."""
        self._best = self._last

    def history(self, best_point: Array, best_value: float) -> History:
        batch = self._best[: None if self._every > 1 else 0]
        best = batch[(batch[:, _VALUE] == best_value) & (batch[:, _POINT:] == best_point).all(axis=1)][:1]
        return History(self._domain, self._table[: self._rows], best, self._errors, self._constrained, self._every)

    def _thin(self) -> None:
        kept, table = self._table[: self._rows : 2], np.empty_like(self._table)
        table[: len(kept)] = kept
        self._table, self._rows, self._every = table, len(kept), 2 * self._every
        self._errors = self._errors and self._kept(self._errors)

    def _kept(self, errors: Mapping[int, str]) -> dict[int, str]:
        return {number: text[:_LONGEST_ERROR] for number, text in errors.items() if (number - 1) % self._every == 0}
