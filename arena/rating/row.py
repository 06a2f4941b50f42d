"""A row of the knockout table."""

from dataclasses import dataclass, field
from typing import Literal

from arena.core.parameters import Value
from arena.lab.entry import Entry
from arena.rating.intervals import Estimate

Source = Literal["measured", "published", "imported"]


@dataclass(frozen=True)
class Row:
    algorithm: str  # its label, which no other row of the table has
    name: str
    title: str
    source: Source
    results: tuple[float, ...]  # in the order of the suite's tests
    score: float
    percent: float
    params: dict[str, Value] = field(default_factory=dict)
    settings: str = ""  # an imported row's parameters, as its log has them
    import_label: str = ""  # an imported row's label in the store, which a later measured row may have taken
    origin: str = ""
    description: str = ""
    own: bool = False  # it is in the table only through the user's store
    since: float = 0.0  # when it came into the store, if it is the user's own
    stand_in: bool = False
    published_percent: float | None = None
    earlier_scale: bool = False  # the published figure, its own or the one beside it, is on the stand's earlier scale

    # Measured rows only.
    revision: str = ""
    entry: Entry | None = None
    file: str = ""  # FILE:NAME, if it is known to come from a user's file
    is_earlier: bool = False  # the algorithm or a problem has been revised since these runs
    is_replaced: bool = False  # by another revision's row, so that it takes no place
    protocols: int = 0  # how many it pools, each under a seed of its own
    runs: tuple[tuple[float, ...], ...] = ()  # for each test, the results of all pooled runs
    values: tuple[float | None, ...] = ()  # for each test, the mean raw value of the feasible runs
    estimate: Estimate | None = None
    cross_check: Estimate | None = None  # in the suite with the same landscapes in other coordinates
    drops: bool = False  # it loses clearly more there than random search does

    rank: int | None = None  # the floor and a replaced row have none
    rank_range: tuple[int, int] | None = None

    @property
    def interval(self) -> tuple[float, float] | None:
        return self.estimate.interval if self.estimate else None
