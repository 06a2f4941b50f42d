from dataclasses import dataclass

import numpy as np
import pytest

from arena.algorithms import contract
from arena.algorithms.catalogue import catalogue
from arena.core import Algorithm, InputError, param

every_algorithm = pytest.mark.parametrize("name", catalogue())


@every_algorithm
def test_keeps_the_contract(name):
    for clause in contract.CLAUSES:
        clause(catalogue()[name]())


@every_algorithm
def test_is_described(name):
    kind = catalogue()[name]
    assert kind.description()
    assert kind.origin
    for parameter in kind.parameters():
        assert parameter.help
        assert parameter.kind is bool or parameter.low <= parameter.default <= parameter.high


@every_algorithm
def test_too_small_a_population_is_refused_with_its_minimum(name):
    algorithm = catalogue()[name]()
    for parameter in algorithm.parameters():
        if parameter.attribute == "pop_size":
            with pytest.raises(InputError, match=f"from {parameter.low} to"):
                algorithm.with_params({"pop_size": parameter.low - 1})


@dataclass(frozen=True)
class Faulty(Algorithm):
    fault: str = "none"
    divisor: float = param(1.0, low=0.0, high=1.0)

    def search(self, space, budget, rng):
        while True:
            points = space.sample(np.random.default_rng() if self.fault == "unseeded" else rng, 10)
            if self.fault == "nan":
                points[0, 0] = np.nan
            if self.fault == "second coordinate":
                points[:, 1] = 0
            if self.fault == "span":
                points = points / space.span
            if self.fault == "parameter":
                points = points / self.divisor
            fitness = yield points
            if self.fault == "flat":
                fitness /= np.ptp(fitness)


@pytest.mark.parametrize(
    ("fault", "clause", "error"),
    [
        ("unseeded", contract.repeatable, contract.BreachError),
        ("nan", contract.budgets, contract.BreachError),
        ("second coordinate", contract.few_dimensions, IndexError),
        ("span", contract.fixed_coordinates, RuntimeWarning),
        ("flat", contract.awkward_values, RuntimeWarning),
        ("parameter", contract.parameter_ends, RuntimeWarning),
    ],
)
def test_the_contract_finds_faults(fault, clause, error):
    clause(Faulty())
    with pytest.raises(error):
        clause(Faulty(fault))
