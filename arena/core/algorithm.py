"""The base class of every optimiser."""

import inspect
from collections.abc import Generator, Mapping
from dataclasses import dataclass, fields, replace
from typing import Any, ClassVar, Self

import numpy as np

from arena.core.errors import InputError
from arena.core.hints import Hints
from arena.core.limits import MAX_COORDINATES
from arena.core.names import fold, look_up
from arena.core.parameters import Parameter, Value, show
from arena.core.space import Space
from arena.kernels import Array

# What a search returns, if it is text, tells the user why it ended before the budget did.
Search = Generator[Array, Array, Any]


@dataclass(frozen=True)
class Algorithm:
    """A frozen dataclass whose fields are its parameters, with one generator, `search`."""

    name: ClassVar[str] = ""  # the class's own name, unless it gives another
    title: ClassVar[str] = ""  # the name spelt out
    origin: ClassVar[str] = ""  # who made it, and where it is published
    revision: ClassVar[int | str] = 1  # changes whenever its results do, so that stale runs are not reused
    stand_in: ClassVar[bool] = False  # not the code behind the published row of this name

    def __init_subclass__(cls, **options: Any) -> None:
        super().__init_subclass__(**options)
        if "name" not in vars(cls):
            cls.name = cls.__name__

    def __post_init__(self) -> None:
        try:
            for parameter in self.parameters():
                object.__setattr__(self, parameter.attribute, parameter.accept(getattr(self, parameter.attribute)))
            self.check()
        except InputError as error:
            raise InputError(f"{self.name}: {error}") from None

    def search(self, space: Space, budget: int, rng: np.random.Generator) -> Search:
        """Yield batches of points, a row each, and be sent their fitness, which is finite and better if higher."""
        raise NotImplementedError(f"{self.name} has no search method")

    def search_with_hints(self, space: Space, budget: int, rng: np.random.Generator, hints: Hints) -> Search:
        """What the run loop calls. Override it to use the user's first points, or the values of constraints."""
        return self.search(space, budget, rng)

    def check(self) -> None:
        """Raise InputError if the parameters, each within its range, do not suit each other."""

    def check_memory(self, dimension: int, budget: int) -> None:
        """Raise InputError if a run of this size would be past a limit."""
        if self.population * dimension > MAX_COORDINATES:
            raise InputError(
                f"{self.name}: a population of {self.population:,} with {dimension:,} parameters"
                f" is past the limit of {MAX_COORDINATES:,} coordinates"
            )

    @property
    def evaluations_per_iteration(self) -> int:
        return self.population

    @property
    def population(self) -> int:
        """How many points it starts with."""
        return getattr(self, "pop_size", 1)

    def epochs(self, budget: int) -> int:
        """T on the stand, where the first population is epoch 1."""
        return -(-budget // self.evaluations_per_iteration)

    def iterations(self, budget: int) -> int:
        """T in the papers, where the iterations come after the first population."""
        return max(1, -((self.population - budget) // self.evaluations_per_iteration))

    def budget_for(self, iterations: int) -> int:
        return self.population + iterations * self.evaluations_per_iteration

    @classmethod
    def parameters(cls) -> tuple[Parameter, ...]:
        return tuple(Parameter.of(declared) for declared in fields(cls))

    @classmethod
    def description(cls) -> str:
        return inspect.cleandoc(cls.__doc__ or "") if not (cls.__doc__ or "").startswith(f"{cls.__name__}(") else ""

    @property
    def params(self) -> dict[str, Value]:
        """The values, under the names that users see."""
        return {parameter.name: getattr(self, parameter.attribute) for parameter in self.parameters()}

    @property
    def label(self) -> str:
        """The name, with the parameters that differ from their defaults: `AAm:inhProbab=0.3`."""
        values = self.params
        changed = [f"{p.name}={show(values[p.name])}" for p in self.parameters() if values[p.name] != p.default]
        return f"{self.name}:{','.join(changed)}" if changed else self.name

    def with_params(self, given: Mapping[str, object]) -> Self:
        """A copy with other values, which may be text, under any spelling of their names."""
        known = {parameter.name: parameter for parameter in self.parameters()}
        known |= {parameter.attribute: parameter for parameter in known.values() if _is_renamed(parameter)}
        changes: dict[str, object] = {}
        for name, value in given.items():
            parameter = look_up(f"parameter of {self.name}", name, known)
            if parameter.attribute in changes:
                raise InputError(f"{self.name}: {parameter.name} is given twice")
            changes[parameter.attribute] = value
        return replace(self, **changes)


def _is_renamed(parameter: Parameter) -> bool:
    return fold(parameter.attribute) != fold(parameter.name)
