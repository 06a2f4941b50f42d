"""What the store knows of an algorithm."""

import json
from dataclasses import dataclass, field

from arena.algorithms.namesakes import file_spec_of, plain_label
from arena.core import Algorithm
from arena.core.parameters import Value

Key = tuple[str, str, str]


@dataclass(frozen=True)
class Entry:
    """An algorithm with its parameters, as it was when it ran. Its code need not be at hand any more."""

    name: str
    params: dict[str, Value]
    revision: str
    label: str
    title: str = ""
    origin: str = ""
    description: str = ""
    created: float = 0.0
    used: float = 0.0  # when a full protocol last asked for it
    # `used` for each FILE:NAME that it came from. There are several if a file was copied or moved.
    files: dict[str, float] = field(default_factory=dict)
    on_earlier_problems: bool = False  # the runs that come with it are of problems that have since been revised

    @classmethod
    def of(cls, algorithm: Algorithm, now: float = 0.0) -> "Entry":
        described = plain_label(algorithm), algorithm.title, algorithm.origin, algorithm.description()
        files = {spec: now} if (spec := file_spec_of(algorithm)) else {}
        return cls(algorithm.name, algorithm.params, str(algorithm.revision), *described, now, now, files)

    @property
    def key(self) -> Key:
        return self.name, json.dumps(self.params, sort_keys=True), self.revision
